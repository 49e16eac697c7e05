import type { Inquiry } from '../signals/shared/inquiry.js';
import { locate } from '../signals/shared/locate.js';
import { appendTo } from '../support/collections.js';
import { decodeText } from '../text/decode.js';
import type { RankedFile } from './types.js';

/** A reporter may have cut a long line short. */
const CUT_END = /(?:\.{3}|…)$/;

/** Indentation and wrapping change from paste to paste, and with a formatter. */
const withoutSpaces = (text: string): string => text.replace(/\s+/g, '');

/** A frame that could be several files, or a compiled form of one, proves nothing about any. */
function quotedLines(inquiry: Inquiry, among: readonly number[]): Map<number, string[]> {
  const quoted = new Map<number, string[]>();
  for (const { path, symbol, source } of inquiry.issue.frames) {
    if (source === undefined) continue;
    const [file, other] = locate(inquiry, path, symbol).files;
    if (file === undefined || other !== undefined || !among.includes(file)) continue;
    if (path.endsWith(inquiry.files[file]!.extension)) appendTo(quoted, file, source);
  }
  return quoted;
}

/** For each of these files, the innermost line that a trace quotes from it and that it does not hold. */
export async function staleLines(
  inquiry: Inquiry,
  among: readonly number[],
): Promise<Map<number, string>> {
  const quoted = [...quotedLines(inquiry, among)];
  const blobs = quoted.map(([file]) => inquiry.files[file]!.blob);
  const stale = new Map<number, string>();
  let next = 0;
  for await (const { content } of inquiry.snapshot.repository.readBlobs(blobs)) {
    const [file, lines] = quoted[next++]!;
    if (!content) continue;
    const text = withoutSpaces(decodeText(content));
    const missing = lines.find((line) => !text.includes(withoutSpaces(line.replace(CUT_END, ''))));
    if (missing !== undefined) stale.set(file, missing);
  }
  return stale;
}

/** The note for a list of files, with the first one that a trace misquotes. `mark` sets off their text. */
export function describeStaleTrace(
  files: readonly RankedFile[],
  mark: (text: string) => string,
): string | undefined {
  const file = files.find(({ stale_line }) => stale_line !== undefined);
  return (
    file &&
    `The trace seems to come from another version: it quotes ${mark(file.stale_line!)}, which is not in ${mark(file.path)} at this commit.`
  );
}
