import type { ConfigFile } from '../config/repo/extends.js';
import { loadRepoConfig } from '../config/repo/load.js';
import { CONFIG_PATH } from '../config/repo/options.js';
import { describeProblem } from '../config/repo/problem.js';
import type { Settings } from '../config/settings.js';
import { messageOf, UserError } from '../support/errors.js';
import { MINUTE_MS } from '../support/time.js';
import { readTextFile } from '../text/read-file.js';
import type { ConfigSource } from './engine.js';
import type { FoundRepository } from './find-repository.js';
import { readSnapshotFile } from './snapshot-file.js';

type Content = Uint8Array | string | undefined;

const INHERITED_LIFETIME_MS = 10 * MINUTE_MS;

/**
 * The configuration as the App would load it, with the repository's own files read from the
 * snapshot, or from `trialFile`. Only a file of another repository needs GitHub.
 */
export function localConfig(
  found: Pick<FoundRepository, 'name' | 'webUrl' | 'isFetched'>,
  settings: Settings,
  trialFile?: string,
): ConfigSource {
  const [owner = '', repo = ''] = found.name?.split('/') ?? [];
  const trial = trialFile === undefined ? undefined : readTextFile(trialFile);
  const readInherited = inheritedReader(found, settings);
  return async (snapshot) => {
    const warnings: string[] = [];
    let hasOwnFile = false;
    const read = async (file: ConfigFile): Promise<Content> => {
      const name = `${file.owner}/${file.repo}`;
      if (name.toLowerCase() === `${owner}/${repo}`.toLowerCase()) {
        const content =
          (file.path === CONFIG_PATH ? trial : undefined) ??
          (snapshot && (await readSnapshotFile(snapshot, file.path)));
        hasOwnFile ||= content !== undefined;
        return content;
      }
      // Looking for the owner's defaults would make every local run wait for the network.
      if (!hasOwnFile && !(found.isFetched && found.webUrl)) return undefined;
      return readInherited(file).catch((error: unknown) => {
        warnings.push(`the options in ${name}:${file.path} are left out: ${messageOf(error)}`);
        return '';
      });
    };
    const loaded = await loadRepoConfig({ owner, repo }, read);
    const mistakes = loaded.problems.map(describeProblem);
    if (trialFile !== undefined && mistakes.length > 0)
      throw new UserError(`${trialFile} has a mistake: ${mistakes.join(' ')}`);
    warnings.push(...mistakes.map((mistake) => `${CONFIG_PATH} has a mistake: ${mistake}`));
    return { ...loaded, warnings };
  };
}

/** Remembers each answer for a while, since an engine may stay open for many calls. */
function inheritedReader(
  { webUrl }: Pick<FoundRepository, 'webUrl'>,
  { github }: Settings,
): (file: ConfigFile) => Promise<Content> {
  const kept = new Map<string, { until: number; content: Promise<Content> }>();
  const fetchFile = async (file: ConfigFile): Promise<Content> => {
    if (!webUrl) throw new UserError(`the repository has no remote at ${github.webUrl}.`);
    const { tokenClient } = await import('../github/client.js');
    return tokenClient(github, github.token).readFile(file);
  };
  return (file) => {
    const key = JSON.stringify(file);
    if ((kept.get(key)?.until ?? 0) < Date.now())
      kept.set(key, { until: Date.now() + INHERITED_LIFETIME_MS, content: fetchFile(file) });
    return kept.get(key)!.content;
  };
}
