import { isNamedOutright } from '../signals/file-name.js';
import { linkedFiles } from '../signals/permalink.js';
import { SIGNALS } from '../signals/registry.js';
import { groupFiles, type Inquiry } from '../signals/shared/inquiry.js';
import { frameHits } from '../signals/trace.js';

export const CANDIDATES = 200;

export function nominations(inquiry: Inquiry): number[][] {
  return SIGNALS.flatMap((signal) => signal.nominate?.(inquiry) ?? []);
}

/** Takes the signals' nominees in turn, each list at the pace of its length, and fills up with other files. */
export function chooseCandidates(
  inquiry: Inquiry,
  count: number,
  ignore?: (path: string) => boolean,
  otherNominees: number[] = [],
): number[] {
  const nominees = [...inquiry.once(nominations), otherNominees]
    .flatMap((list) =>
      list.map((file, place) => ({ file, turn: place / Math.max(list.length, 20) })),
    )
    .sort((a, b) => a.turn - b.turn)
    .map(({ file }) => file);
  const { source, other, test } = inquiry.snapshot.once(groupFiles);
  const chosen = new Set<number>();
  const consider = (files: number[], limit: number): void => {
    for (const file of files) {
      if (chosen.size >= limit) return;
      if (maySuggest(inquiry, file) && !ignore?.(inquiry.files[file]!.path)) chosen.add(file);
    }
  };
  consider(nominees, count);
  for (const files of [source, other, test]) consider(files, count - CANDIDATES / 2);
  return [...chosen];
}

function maySuggest(inquiry: Inquiry, file: number): boolean {
  const { kind } = inquiry.files[file]!;
  if (kind !== 'generated' && kind !== 'vendored' && kind !== 'changelog') return true;
  return (
    isNamedOutright(inquiry, file) ||
    inquiry.once(linkedFiles).has(file) ||
    inquiry.once(frameHits).has(file)
  );
}
