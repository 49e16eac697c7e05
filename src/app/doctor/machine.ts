import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Settings } from '../../config/settings.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { runGit } from '../../git/process.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { messageOf, UserError } from '../../support/errors.js';
import { canDriverAbort, connectSqlite } from '../../support/sqlite.js';
import { freeBytes } from '../disk.js';
import type { Verdict } from './finding.js';

/** The first to take its configuration, and with it our token, from the environment. */
const LEAST_GIT = '2.31';
const GIGABYTE = 2 ** 30;
const LEAST_FREE_BYTES = GIGABYTE / 10;

export async function checkGit(): Promise<Verdict> {
  const version = /\d+(?:\.\d+)+/.exec((await runGit(['--version'])).toString())?.[0] ?? '0';
  if (version.localeCompare(LEAST_GIT, 'en', { numeric: true }) >= 0) return `Version ${version}.`;
  throw new UserError(`git ${version} is too old. Install ${LEAST_GIT} or later.`);
}

export function checkDisk({ dataDirectory }: Settings): Verdict {
  let existing = dataDirectory;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  try {
    accessSync(`${existing}/.`, constants.W_OK | constants.X_OK);
  } catch {
    throw new UserError(
      `${existing} is not a folder that this user may write to. Mend that, or set HUNCH_DATA_DIR.`,
    );
  }
  const free = freeBytes(existing);
  if (free === Infinity) return `${dataDirectory} is writable.`;
  const room = `${dataDirectory} has ${(free / GIGABYTE).toFixed(1)} GB free.`;
  const cure = `${room} Make room, or set HUNCH_DATA_DIR to a larger disk.`;
  if (free < LEAST_FREE_BYTES) throw new UserError(cure);
  return free < GIGABYTE ? { warning: cure } : room;
}

/** Both are native code, which a copied node_modules or another Node version breaks. */
export async function checkSqlite(): Promise<Verdict> {
  const database = connectSqlite(':memory:');
  try {
    (await import('sqlite-vec')).load(database);
    const versions = database
      .prepare('select sqlite_version(), vec_version()')
      .raw()
      .get() as string[];
    if (!canDriverAbort()) return `SQLite ${versions[0]} with sqlite-vec ${versions[1]}.`;
    return {
      warning: `better-sqlite3 13 does not load, and 12 can abort Node ${process.versions.node}. Install Hunch again with its optional dependencies, or use Node 22.`,
    };
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    throw new UserError(
      `sqlite-vec does not load (${cause}). Install Hunch again on this machine, with its optional dependencies.`,
    );
  } finally {
    database.close();
  }
}

export async function checkEmbedder(settings: Settings): Promise<Verdict> {
  const embedder = await createEmbedder(settings);
  if (!embedder) return 'local: learned from each repository.';
  // The time keeps a cached vector from standing in for a server that is down.
  const { length } = await embedder.embedIssue({ title: `A check at ${new Date().toISOString()}` });
  return `${settings.models.embedder.kind}: gave a vector of ${length} dimensions.`;
}

export async function checkRerankers(settings: Settings): Promise<Verdict> {
  await createRerankers(settings);
  const { kinds } = settings.models.rerankers;
  return kinds.length > 0 ? `Loaded ${kinds.join(', ')}.` : 'None is set.';
}
