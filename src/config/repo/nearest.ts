const MAX_COMPARED_LENGTH = 40;
/** The share of a name's letters that a slip of the hand may change. */
const MAX_SLIP = 0.3;

const wordsOf = (name: string): string[] =>
  name
    .slice(0, MAX_COMPARED_LENGTH)
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** Two letters in each other's place are one edit. */
function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const row = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const replaced = above[column]! + Number(from[line] !== to[column]);
      const isSwap = line > 0 && from[line] === to[column - 1] && from[line - 1] === to[column];
      const swapped = isSwap ? twoAbove[column - 1]! + 1 : Infinity;
      row.push(Math.min(replaced, swapped, above[column + 1]! + 1, row[column]! + 1));
    }
    [twoAbove, above] = [above, row];
  }
  return above[to.length]!;
}

/**
 * The name most like `typed`, whatever its case, separators and order of words. It is close if a slip
 * explains the gap, and otherwise only near if one of the two holds all the other's words.
 */
export function nearest<Name extends string>(
  typed: string,
  names: readonly Name[],
): { name: Name; isClose: boolean } | undefined {
  const words = wordsOf(typed);
  const [best] = names
    .map((name) => {
      const others = wordsOf(name);
      const edits = Math.min(
        editDistance(words.join(''), others.join('')),
        editDistance(words.toSorted().join(''), others.toSorted().join('')),
      );
      const gap = edits / Math.max(words.join('').length, others.join('').length);
      return { name, gap, isPart: isWithin(words, others) || isWithin(others, words) };
    })
    .filter(({ gap, isPart }) => gap <= MAX_SLIP || isPart)
    .sort((a, b) => a.gap - b.gap);
  return best && { name: best.name, isClose: best.gap <= MAX_SLIP };
}

function isWithin(words: readonly string[], others: readonly string[]): boolean {
  return words.length > 0 && words.every((word) => others.includes(word));
}
