import { createRequire } from 'node:module';
import { sep } from 'node:path';
import type Driver from 'better-sqlite3';
import { messageOf, UserError } from './errors.js';

export type SqliteConnection = Driver.Database;
export type SqliteStatement = Driver.Statement;

const require = createRequire(import.meta.url);
let driver: typeof Driver | undefined;

export function connectSqlite(file: string, options?: Driver.Options): SqliteConnection {
  driver ??= loadDriver();
  return new driver(file, options);
}

export function isSqliteError(error: unknown): error is Error & { code: string } {
  return driver !== undefined && error instanceof driver.SqliteError;
}

/**
 * better-sqlite3 13 ships its binaries, so it needs no install script, but it crashes Node 20 and
 * needs glibc 2.34. Version 12 runs there, but can abort if it was compiled for Node 24.19 or later.
 */
function loadDriver(): typeof Driver {
  const names = ['better-sqlite3'];
  if (parseInt(process.versions.node) >= 22) names.unshift('better-sqlite3-13');
  let failure: unknown;
  for (const name of names) {
    try {
      const candidate = require(name) as typeof Driver;
      // The native code is only loaded for the first connection.
      new candidate(':memory:').close();
      return candidate;
    } catch (error) {
      failure = error;
    }
  }
  throw new UserError(adviceOn(failure));
}

function adviceOn(failure: unknown): string {
  const { code } = failure as NodeJS.ErrnoException;
  if (code === 'MODULE_NOT_FOUND') return 'better-sqlite3 is missing. Install Hunch again.';
  const cause =
    code === 'ERR_DLOPEN_FAILED'
      ? `does not load (${messageOf(failure).replace(/\s+/g, ' ')})`
      : 'was not built, as happens when install scripts are blocked';
  const [project] = require.resolve('better-sqlite3').split(`${sep}node_modules${sep}better-`);
  return `better-sqlite3 ${cause}. In ${project}, run "npm rebuild better-sqlite3 --ignore-scripts=false" (with npm 12, after "npm approve-scripts better-sqlite3").`;
}

/** Whether the driver in use is version 12 on a Node whose garbage collector can abort it. */
export function canDriverAbort(): boolean {
  const [major, minor = 0] = process.versions.node.split('.').map(Number);
  return major === 24 && minor >= 19 && driver === require('better-sqlite3');
}
