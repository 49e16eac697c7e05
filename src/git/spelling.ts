import type { GitRepository } from './repository.js';

/** The paths that a fix changed, as a file of cases or issues gives them. */
interface StatedPaths {
  base_commit: string;
  files: string[];
  test_files: string[];
}

const composed = (path: string): string => path.normalize('NFC');

/** Whether one of the paths has accents, which Unicode can spell composed or decomposed. */
export function hasTwoSpellings({ files, test_files }: StatedPaths): boolean {
  return [...files, ...test_files].some((path) => composed(path) !== path.normalize('NFD'));
}

/** The item with its paths spelled as the tree at its base spells them. */
export async function spelledAsIn<Item extends StatedPaths>(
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
