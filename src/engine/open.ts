import type { Settings } from '../config/settings.js';
import { createRerankers } from '../rank/rerank/create-rerankers.js';
import { lazy } from '../support/lazy.js';
import type { EngineParts } from './engine.js';
import type { FoundRepository } from './find-repository.js';
import { indexPath, LocalCode } from './local-code.js';
import { KnownTrackers, type TrackerNeeds } from './tracker/known-trackers.js';
import { KeptPulls, type PullSource } from './open-pulls.js';
import { SyncedTrackers } from './tracker/synced-trackers.js';

export interface LocalParts extends EngineParts {
  found: FoundRepository;
}

interface LocalOptions extends TrackerNeeds {
  configFile?: string;
  /** The only trackers to consider. */
  trackerPaths?: string[];
}

/** The parts of an engine for a repository that a user names. */
export async function localParts(
  spec: string,
  found: FoundRepository,
  settings: Settings,
  { configFile, trackerPaths, ...needs }: LocalOptions = {},
): Promise<LocalParts> {
  const { repository, name, webUrl, isFetched } = found;
  const { rerankers, llm } = settings.models;
  const config = lazy(async () =>
    (await import('./local-config.js')).localConfig(found, settings, configFile),
  );
  // A mistyped path should not come to light only after the indexing.
  if (configFile !== undefined) await config();
  const trackers = trackerPaths
    ? new SyncedTrackers(trackerPaths)
    : new KnownTrackers(found, settings, needs);
  const learnedEmbedder = async (): Promise<Uint8Array | undefined> =>
    (await trackers.find())?.facts.localEmbedder();
  return {
    found,
    code: await LocalCode.open(repository, settings, isFetched ? undefined : spec, learnedEmbedder),
    trackers,
    config: async (snapshot) => (await config())(snapshot),
    rerankers: lazy(() => createRerankers(settings)),
    rerankerModels: [rerankers.builtinFile, rerankers.onnxModel, llm.model],
    name,
    webUrl,
    backlogFile: indexPath(settings, repository, 'backlog'),
    origin: { spec, gitDirectory: repository.gitDirectory, isFetched },
    openPulls: name && webUrl && settings.github.token ? pullSource(name, settings) : undefined,
    // A local path is searched without the network, whatever its remote.
    describe: isFetched && name && webUrl ? () => descriptionOf(name, settings) : undefined,
  };
}

function pullSource(name: string, { github }: Settings): PullSource {
  const kept = new KeptPulls();
  return async (isFresh) => {
    const { tokenClient } = await import('../github/client.js');
    return kept.get(() => tokenClient(github, github.token).openPulls(name), isFresh);
  };
}

async function descriptionOf(name: string, { github }: Settings): Promise<string[]> {
  const { tokenClient } = await import('../github/client.js');
  const { info } = await tokenClient(github, github.token).repositoryByName(name);
  return [info.description ?? '', ...info.topics];
}
