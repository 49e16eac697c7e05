import { computed, signal } from '@preact/signals';
import type { Change, Mark, Row } from '../../api.js';
import { date, issueCount, nameOf } from '../format.js';
import { replaceRows, rowsByNumber } from './backlog.js';
import { isWriting, runBatch } from './batch.js';
import { write } from './client.js';
import { listed } from './listing.js';
import { notify, notifyFailure } from './notices.js';
import { keepingPlace, moveTo, select, selected } from './selection.js';

/** What was done in this tab, oldest first, with the server's ids for taking it back. */
const done = signal<{ text: string; ids: number[] }[]>([]);
export const canUndo = computed(() => done.value.length > 0 && !isWriting.value);
let marking: Promise<void> = Promise.resolve();

function report(text: string, ids: number[], failure?: string): void {
  if (ids.length > 0) done.value = [...done.value, { text, ids }];
  notify({
    text: [text, failure].filter(Boolean).join(' '),
    tone: failure ? 'failed' : 'done',
    action: ids.length > 0 ? { title: 'Undo', run: () => void undo() } : undefined,
  });
}

/** The list changes at once, so that the next key already meets the next issue. */
export function setMark(rows: Row[], mark: Mark | null): void {
  if (rows.length === 0) return;
  const verb = !mark ? 'Restored' : mark.kind === 'dismissed' ? 'Dismissed' : 'Snoozed';
  const end = mark?.kind === 'snoozed' ? ` until ${date(mark.until)}` : '';
  keepingPlace(() => replaceRows(rows.map((row) => ({ ...row, mark, isBack: false }))));
  select(selected.value);
  marking = marking
    .then(() => write('mark', { numbers: rows.map(({ number }) => number), mark }))
    .then(
      (change) => report(`${verb} ${nameOf(rows)}${end}.`, [change.undo!]),
      (error) => {
        replaceRows(rows);
        notifyFailure(error);
      },
    );
}

async function writeEach(
  [doing, verb]: [string, string],
  rows: Row[],
  send: (row: Row) => Promise<Change>,
): Promise<void> {
  if (isWriting.value) return;
  const changed: { number: number; id: number }[] = [];
  const { left, failure } = await runBatch(doing, rows, async (row) => {
    const change = await send(row);
    keepingPlace(() => replaceRows(change.rows));
    if (change.undo !== null) changed.push({ number: row.number, id: change.undo });
  });
  if (selected.value.some(({ number }) => rows.some((row) => row.number === number))) select(left);
  const sentences = [
    changed.length > 0 && `${verb} ${nameOf(changed)} on GitHub.`,
    changed.length + left.length === 0 && 'GitHub had that already.',
    rows.length > 1 && left.length > 0 && `Not done: ${issueCount(left.length)}.`,
  ];
  const ids = changed.map(({ id }) => id);
  report(sentences.filter(Boolean).join(' '), ids, failure);
}

/** Without `only`, each issue gets all that are suggested for it. */
export function applyLabels(rows: Row[], only?: string): Promise<void> {
  return writeEach(['Labelling', 'Labelled'], rows, ({ number, suggestedLabels }) =>
    write('label', { number, labels: only ? [only] : suggestedLabels.map(({ name }) => name) }),
  );
}

export function assign(rows: Row[], loginFor: (row: Row) => string): Promise<void> {
  return writeEach(['Assigning', 'Assigned'], rows, (row) =>
    write('assign', { number: row.number, login: loginFor(row) }),
  );
}

export async function undo(): Promise<void> {
  await marking;
  if (isWriting.value) return;
  const last = done.value.at(-1);
  if (!last) return notify({ text: 'There is nothing to undo.', tone: 'done' });
  done.value = done.value.slice(0, -1);
  let first: Row | undefined;
  const { left, failure } = await runBatch('Undoing', last.ids, async (id) => {
    const { rows } = await write('undo', { id });
    keepingPlace(() => replaceRows(rows));
    first ??= rows[0];
  });
  const back = first && rowsByNumber.value.get(first.number);
  if (back && listed.value.includes(back)) moveTo(back);
  if (left.length === 0) return report(`Undone: ${last.text}`, []);
  report(`Still to undo: ${issueCount(left.length)}.`, left, failure);
}
