import type { Hunk } from '../../git/patches.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { sumOf } from '../../support/collections.js';
import { decodeText } from '../../text/decode.js';
import { unitScores } from '../unit-scores.js';
import { fullNameOf, unitsOfFile } from '../units.js';

export interface LikelyFunction {
  path: string;
  name: string | null;
  /** The chance that the fix changes it. */
  probability: number;
}

export interface LikelyFile {
  /** Its position in the snapshot. */
  file: number;
  path: string;
  probability: number;
  imports: string[];
}

/** By the text of each line that only one function has, which finds it in an old patch too. */
type FunctionsByLine = Map<string, LikelyFunction>;
export type FunctionsByPath = Map<string, FunctionsByLine>;

const FILES_WITH_FUNCTIONS = 8;
/** A shorter line, such as `return x`, could stand anywhere. */
const MIN_LINE_LENGTH = 12;

/** The functions of the first few files. */
export async function readFunctions(
  inquiry: Inquiry,
  likely: readonly LikelyFile[],
): Promise<FunctionsByPath> {
  const functions: FunctionsByPath = new Map();
  const blobs = likely.slice(0, FILES_WITH_FUNCTIONS).map(({ file }) => inquiry.files[file]!.blob);
  for await (const { content } of inquiry.snapshot.repository.readBlobs(blobs)) {
    const { file, path, probability } = likely[functions.size]!;
    functions.set(
      path,
      functionsByLine(inquiry, file, probability, content && decodeText(content)),
    );
  }
  return functions;
}

/** The functions that the hunks changed, likeliest first. */
export function likelyFunctionsIn(
  hunks: readonly Hunk[],
  byPath: FunctionsByPath,
): LikelyFunction[] {
  const changed = hunks.flatMap(({ path, lines }) => {
    const functions = byPath.get(path);
    if (!functions) return [];
    const holding = (some: string[]): LikelyFunction[] =>
      some.flatMap((line) => functions.get(line.slice(1).trim()) ?? []);
    const byAdded = holding(lines.filter((line) => line.startsWith('+')));
    if (byAdded.length > 0) return byAdded;
    // Lines that were removed, or have changed since, are placed by the nearest before them.
    const firstChange = lines.findIndex((line) => !line.startsWith(' '));
    return holding(lines.slice(0, firstChange)).slice(-1);
  });
  return [...new Set(changed)].sort((a, b) => b.probability - a.probability);
}

function functionsByLine(
  inquiry: Inquiry,
  file: number,
  chance: number,
  text = '',
): FunctionsByLine {
  const functions: FunctionsByLine = new Map();
  if (!text) return functions;
  const { path, analysis } = inquiry.files[file]!;
  const units = unitsOfFile(inquiry.files[file]!);
  const odds = unitScores(inquiry, file, units).map(Math.exp);
  const total = sumOf(odds, Number);
  const lines = text.split('\n');
  const shared = new Set<string>();
  units.forEach(({ symbol, chunks }, at) => {
    const own = { path, name: fullNameOf(symbol), probability: (chance * odds[at]!) / total };
    for (const [from, to] of chunks.map((chunk) => analysis.linesOfChunk(chunk))) {
      for (const line of lines.slice(from - 1, to).map((each) => each.trim())) {
        if (line.length < MIN_LINE_LENGTH) continue;
        if ((functions.get(line) ?? own) !== own) shared.add(line);
        functions.set(line, own);
      }
    }
  });
  for (const line of shared) functions.delete(line);
  return functions;
}
