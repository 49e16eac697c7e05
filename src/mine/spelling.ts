import type { GitRepository } from '../git/repository.js';
import type { Case } from './cases.js';

const composed = (path: string): string => path.normalize('NFC');

/** Whether a path in its answer has accents, which Unicode can spell composed or decomposed. */
export function hasTwoSpellings({ files, test_files }: Case): boolean {
  return [...files, ...test_files].some((path) => composed(path) !== path.normalize('NFD'));
}

/** The case with its answer's paths spelled as the tree at its base spells them. */
export async function spelledAsIn<Item extends Case>(
  repository: GitRepository,
  item: Item,
): Promise<Item> {
  const commit = hasTwoSpellings(item) && (await repository.find(item.base_commit));
  if (!commit) return item;
  const paths = new Set((await repository.listTree(commit)).map(({ path }) => path));
  const spellings = new Map([...paths].map((path) => [composed(path), path]));
  const spelled = (path: string): string =>
    paths.has(path) ? path : (spellings.get(composed(path)) ?? path);
  return { ...item, files: item.files.map(spelled), test_files: item.test_files.map(spelled) };
}
