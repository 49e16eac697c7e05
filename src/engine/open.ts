import type { Settings } from '../config/settings.js';
import { createRerankers } from '../rank/rerank/create-rerankers.js';
import { lazy } from '../support/lazy.js';
import type { EngineParts } from './engine.js';
import { findRepository } from './find-repository.js';
import { LocalCode } from './local-code.js';

export interface OpenOptions {
  /** A configuration file to obey in place of the repository's own. */
  configFile?: string;
}

/** The parts of an engine for a repository that a user names. */
export async function localParts(
  spec: string,
  settings: Settings,
  { configFile }: OpenOptions = {},
): Promise<EngineParts> {
  const found = await findRepository(spec, settings);
  const { repository, name, webUrl, isFetched } = found;
  const config = lazy(async () =>
    (await import('./local-config.js')).localConfig(found, settings, configFile),
  );
  return {
    code: await LocalCode.open(repository, settings, isFetched ? undefined : spec),
    config: async (snapshot) => (await config())(snapshot),
    rerankers: lazy(() => createRerankers(settings)),
    name,
    webUrl,
    origin: { spec, gitDirectory: repository.gitDirectory, isFetched },
    // A local path is searched without the network, whatever its remote.
    describe: isFetched && name && webUrl ? () => descriptionOf(name, settings) : undefined,
  };
}

async function descriptionOf(name: string, { github }: Settings): Promise<string[]> {
  const { tokenClient } = await import('../github/client.js');
  const { info } = await tokenClient(github, github.token).repositoryByName(name);
  return [info.description ?? '', ...info.topics];
}
