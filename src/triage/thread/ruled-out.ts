/** The files that a name stands for, by the first of these readings that fits any. */
const READINGS: ((path: string, name: string) => boolean)[] = [
  (path, name) => path === name,
  (path, name) => path.endsWith(`/${name}`),
  (path, name) => `/${path.toLowerCase()}`.endsWith(`/${name.toLowerCase()}`),
  (path, name) => path.startsWith(name.endsWith('/') ? name : `${name}/`),
  // A path on someone's machine, or a link through a branch with a slash in its name.
  (path, name) => path.includes('/') && name.endsWith(`/${path}`),
  (path, name) => `/${path.replace(/\.\w+$/, '')}`.endsWith(`/${name}`),
];

/** For each name that a thread rules out, its files. A name that fits none is left out. */
export function filesNamed(
  names: readonly string[],
  files: readonly { path: string }[],
): Map<string, string[]> {
  const named = new Map<string, string[]>();
  for (const name of names) {
    const written = name.replaceAll('\\', '/');
    for (const fits of READINGS) {
      const paths = files.filter(({ path }) => fits(path, written)).map(({ path }) => path);
      if (paths.length === 0) continue;
      named.set(name, paths);
      break;
    }
  }
  return named;
}
