import { rmSync } from 'node:fs';
import { isDamage } from '../../corpus/database.js';
import { acquireLock } from '../../support/file-lock.js';
import { connectSqlite, isSqliteError, type SqliteConnection } from '../../support/sqlite.js';
import type { Assessment } from '../../triage/backlog/assessment.js';
import { type Background, hasDrifted } from './grounds.js';

/** Raise it whenever an assessment would come out differently. */
const FORMAT = 2;
const SCHEMA = `
  pragma synchronous = off;
  pragma secure_delete = on;
  create table if not exists background (format integer not null, value text not null);
  create table if not exists assessments (number integer primary key, value text not null)`;

export interface KeptAssessment {
  assessment: Assessment;
  /** As `Grounds.stampOf` gave it. */
  stamp: string;
  /** The newest commit that was searched for its fix. Absent before the first search. */
  searchedAt?: string;
  rankedAt: string;
  warnings: string[];
}

/** The assessments of earlier runs, in a file that may be deleted. One run holds it at a time. */
export class AssessmentCache {
  warnings: string[] = [];
  private database?: SqliteConnection;

  private constructor(
    private readonly file: string | undefined,
    private readonly release?: () => void,
  ) {}

  /** Without a file, nothing outlasts the run. */
  static async open(file: string | undefined): Promise<AssessmentCache> {
    return new AssessmentCache(file, file ? await acquireLock(`${file}.lock`) : undefined);
  }

  /** Gives what was kept, by issue. It starts anew if the background has drifted or the file is damaged. */
  load(background: Background, anew = false): Map<number, KeptAssessment> {
    try {
      const kept = anew ? undefined : this.read(background);
      if (kept) return kept;
    } catch (error) {
      if (!isDamage(error) && !(error instanceof SyntaxError)) throw error;
    }
    this.database?.close();
    if (this.file) rmSync(this.file, { force: true });
    this.connect()
      .prepare('insert into background values (?, ?)')
      .run(FORMAT, JSON.stringify(background));
    return new Map();
  }

  save(entries: Iterable<[number, KeptAssessment]>): void {
    this.runEach(
      'insert or replace into assessments values (?, ?)',
      Array.from(entries, ([number, kept]) => [number, JSON.stringify(kept)]),
    );
  }

  delete(numbers: readonly number[]): void {
    this.runEach(
      'delete from assessments where number = ?',
      numbers.map((number) => [number]),
    );
  }

  close(): void {
    this.database?.close();
    this.release?.();
  }

  private read(background: Background): Map<number, KeptAssessment> | undefined {
    const database = this.connect();
    const then = database.prepare('select value from background where format = ?').pluck();
    const value = then.get(FORMAT) as string | undefined;
    if (!value || hasDrifted(JSON.parse(value) as Background, background)) return undefined;
    const rows = database.prepare('select number, value from assessments').raw().all();
    return new Map(
      (rows as [number, string][]).map(([number, kept]) => [
        number,
        JSON.parse(kept) as KeptAssessment,
      ]),
    );
  }

  private connect(): SqliteConnection {
    this.database = connectSqlite(this.file ?? ':memory:');
    return this.database.exec(SCHEMA);
  }

  /** A full disk or a deleted file must not cost the answers of a long run. */
  private runEach(query: string, rows: unknown[][]): void {
    try {
      const statement = this.database!.prepare(query);
      this.database!.transaction(() => rows.forEach((row) => statement.run(row)))();
    } catch (error) {
      if (!isSqliteError(error)) throw error;
      this.warnings = [`not all results could be kept for the next run (${error.message}).`];
    }
  }
}
