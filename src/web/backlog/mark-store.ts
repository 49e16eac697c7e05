import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { digestOf } from '../../support/digest.js';
import { messageOf, UserError } from '../../support/errors.js';
import { acquireLock } from '../../support/file-lock.js';
import type { BacklogIssue } from '../../triage/backlog/types.js';
import type { Mark } from './api.js';

const FORMAT = 1;

export const markShape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('dismissed') }),
  z.object({ kind: z.literal('snoozed'), until: z.number() }),
]) satisfies z.ZodType<Mark>;

const storedMark = z.object({
  mark: markShape,
  at: z.number(),
  digest: z.string(),
  labels: z.array(z.string()),
});
const fileShape = z.object({
  format: z.literal(FORMAT),
  marks: z.record(z.string().regex(/^\d+$/), storedMark),
});

/** A mark, with how its issue stood. */
export type StoredMark = z.infer<typeof storedMark>;
export type Marks = Map<number, StoredMark | undefined>;

export function markOn(issue: BacklogIssue, mark: Mark): StoredMark {
  // To accept a suggestion later is no news to the one who does it.
  const labels = [...issue.labels, ...issue.suggestedLabels.map(({ name }) => name)];
  return { mark, at: Math.max(Date.now(), issue.updatedAt), digest: issue.digest, labels };
}

/** A file of issues may have no times of update, so text and labels are compared as well. */
export function hasChangedSince(issue: BacklogIssue, { at, digest, labels }: StoredMark): boolean {
  return (
    issue.updatedAt > at ||
    issue.digest !== digest ||
    issue.labels.some((label) => !labels.includes(label))
  );
}

/** One repository's dismissals and snoozes. They are the user's work, so a bad file is never replaced. */
export class MarkStore {
  readonly file: string;

  constructor(dataDirectory: string, address: string) {
    this.file = join(dataDirectory, 'marks', `${digestOf(address)}.json`);
  }

  read(): Marks {
    if (!existsSync(this.file)) return new Map();
    const unreadable = (cause: string): UserError =>
      new UserError(
        `Cannot read the dismissals and snoozes in ${this.file} (${cause}). Restore the file, or delete it to start without them.`,
      );
    let content: { format?: unknown } | null;
    try {
      content = JSON.parse(readFileSync(this.file, 'utf8')) as typeof content;
    } catch (error) {
      throw unreadable(messageOf(error));
    }
    if (Number(content?.format) > FORMAT)
      throw new UserError(`${this.file} was written by a later release. Upgrade Hunch.`);
    const { data } = fileShape.safeParse(content);
    if (!data) throw unreadable('it has another shape');
    return new Map(Object.entries(data.marks).map(([number, mark]) => [Number(number), mark]));
  }

  /** Sets or clears these marks, and gives the ones that they replace. With `over`, only where that still stands. */
  async write(wanted: Marks, over?: Marks): Promise<Marks> {
    // A second server may have the same repository open.
    const release = await acquireLock(`${this.file}.lock`);
    try {
      const marks = this.read();
      const changes = new Map(
        [...wanted].filter(([at]) => !over || isDeepStrictEqual(marks.get(at), over.get(at))),
      );
      const content = { format: FORMAT, marks: Object.fromEntries([...marks, ...changes]) };
      const draft = `${this.file}.new`;
      writeFileSync(draft, JSON.stringify(content), { mode: 0o600, flush: true });
      renameSync(draft, this.file);
      return new Map([...changes.keys()].map((number) => [number, marks.get(number)]));
    } finally {
      release();
    }
  }
}
