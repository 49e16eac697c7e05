import { rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { load as loadVectorExtension } from 'sqlite-vec';
import { makePrivateFolder } from '../support/folders.js';
import { DamagedDataError } from '../support/packed-arrays.js';
import {
  connectSqlite,
  isSqliteError,
  type SqliteConnection,
  type SqliteStatement,
} from '../support/sqlite.js';

/** Raised whenever the schema or any analysis changes. A corpus of another format is rebuilt. */
const FORMAT = 3;

const BUSY_TIMEOUT_MS = 30_000;
const MAX_MAPPED_BYTES = 64 * 2 ** 20;

const SCHEMA = `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value ANY) STRICT;
  CREATE TABLE files (id INTEGER PRIMARY KEY, path TEXT, blob TEXT, kind TEXT);
  CREATE TABLE analyses (key TEXT PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE details (key TEXT PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE embeddings (key TEXT PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE commits (sha TEXT PRIMARY KEY, parents TEXT, time INTEGER, data BLOB NOT NULL, wording BLOB NOT NULL);
  PRAGMA user_version = ${FORMAT};
`;

/** One corpus's SQLite file. It is a cache: whatever is wrong with it, deleting it is the cure. */
export class CorpusDatabase {
  private readonly connection: SqliteConnection;
  private readonly statements = new Map<string, SqliteStatement>();

  private readonly inode: bigint | undefined;

  /** With `anew`, whatever the file held is thrown away. */
  constructor(
    private readonly file: string,
    anew = false,
  ) {
    makePrivateFolder(dirname(file));
    // Two processes that made or replaced the file at once would spoil each other's work.
    const turn = connectSqlite(`${file}.opening`, { timeout: BUSY_TIMEOUT_MS });
    try {
      turn.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
      this.connection = (anew ? undefined : connect(file)) ?? connect(removeDatabase(file))!;
      this.inode = inodeOf(file);
    } finally {
      turn.close();
    }
  }

  /** Whether the file was deleted, or made anew by another process, since it was opened. */
  get isReplaced(): boolean {
    return inodeOf(this.file) !== this.inode;
  }

  statement(sql: string): SqliteStatement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.connection.prepare(sql)));
    return statement;
  }

  execute(sql: string): void {
    this.connection.exec(sql);
  }

  transaction<T>(work: () => T): T {
    return this.connection.transaction(work).immediate();
  }

  /** Many small reads cost half as much under one lock as under one each. */
  reading<T>(work: () => T): T {
    return this.connection.transaction(work).deferred();
  }

  /** Like `reading`, for megabytes at once. Mapping the file is faster, and is undone to give the memory back. */
  scanning<T>(work: () => T): T {
    this.connection.pragma(`mmap_size = ${MAX_MAPPED_BYTES}`);
    try {
      return this.reading(work);
    } finally {
      this.connection.pragma('mmap_size = 0');
    }
  }

  setting<T extends string | Uint8Array = string>(name: string): T | undefined {
    return this.statement('SELECT value FROM settings WHERE name = ?').pluck().get(name) as
      T | undefined;
  }

  largeSetting<T extends string | Uint8Array = string>(name: string): T | undefined {
    return this.scanning(() => this.setting<T>(name));
  }

  set(name: string, value: string | Uint8Array): void {
    this.statement('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(name, value);
  }

  close(): void {
    this.connection.close();
  }
}

/** Our statements are fixed, so even SQLite's plain error, such as a missing table, means damage. */
export function isDamage(error: unknown): boolean {
  return (
    error instanceof DamagedDataError ||
    (isSqliteError(error) && /^SQLITE_(?:CORRUPT|NOTADB|ERROR$)/.test(error.code))
  );
}

function inodeOf(file: string): bigint | undefined {
  return statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;
}

export function removeDatabase(file: string): string {
  for (const suffix of ['', '-wal', '-shm']) rmSync(file + suffix, { force: true });
  return file;
}

/** Gives nothing if the file is damaged or has another format. */
function connect(file: string): SqliteConnection | undefined {
  const connection = connectSqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    connection.pragma('page_size = 8192');
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = NORMAL');
    connection.pragma('cache_size = -4096');
    loadVectorExtension(connection);
    const format = (): unknown => connection.pragma('user_version', { simple: true });
    const create = connection.transaction(() => format() === 0 && connection.exec(SCHEMA));
    if (format() === 0) create.immediate();
    if (format() === FORMAT) return connection;
  } catch (error) {
    if (!isDamage(error)) {
      connection.close();
      throw error;
    }
  }
  connection.close();
  return undefined;
}
