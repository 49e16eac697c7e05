import { basename, dirname } from 'node:path';
import type { Snapshot } from '../../corpus/snapshot.js';
import { decodeText } from '../../text/decode.js';

const MANIFEST = /^(?:package\.json|composer\.json|Cargo\.toml|pyproject\.toml|setup\.(?:py|cfg))$/;
const DECLARED_NAME = /(?:^|\bsetup\()[ \t]*"?name"?\s*[:=]\s*["']?([\w@./-]+)/m;
const README_TITLE = /^(?:# +)?([\w.-]+)(?: \w+)?$/m;
const PACKAGE_FOLDER = /^(?:(?:src|lib|cmd|packages|crates)\/([^/]+)\/|([^/]+)\/__init__\.py$)/;
/** A folder with one of these names holds code for that platform, whose versions are not ours. */
const PLATFORM =
  /^(?:python|node|nodejs|java|go|ruby|php|rust|lua|linux|windows|macos|android|ios|qt|react|vue|angular|docker|kubernetes|chrome|firefox|safari)$/;

/** `@scope/Foo.js` and `foojs` are one name. */
export function plainName(name: string): string {
  return basename(name.toLowerCase()).replace(/[^a-z\d]/g, '');
}

/** The names by which a reporter may call the project, or a package of it. */
export async function ownNames(snapshot: Snapshot): Promise<Set<string>> {
  const { files, repository } = snapshot;
  const { commonDirectory } = repository;
  const folder = basename(commonDirectory) === '.git' ? dirname(commonDirectory) : commonDirectory;
  const names = basename(folder, '.git').split('__');
  for (const { path } of files) {
    const [, inFolder, atRoot] = PACKAGE_FOLDER.exec(path) ?? [];
    const name = inFolder ?? atRoot;
    if (name && !PLATFORM.test(name)) names.push(name);
  }
  const telling = files.filter(
    ({ path }) => MANIFEST.test(path) || /^readme(?:\.\w+)?$/i.test(path),
  );
  let at = 0;
  for await (const { content } of repository.readBlobs(telling.map(({ blob }) => blob))) {
    const name = nameIn(telling[at++]!.path, content ? decodeText(content) : '');
    if (name) names.push(name);
  }
  return new Set(names.map(plainName));
}

function nameIn(path: string, text: string): string | undefined {
  if (!MANIFEST.test(path)) return README_TITLE.exec(text.split('\n', 1)[0]!)?.[1];
  if (!path.endsWith('.json')) return DECLARED_NAME.exec(text)?.[1];
  try {
    const { name } = JSON.parse(text) as { name?: unknown };
    return typeof name === 'string' ? name : undefined;
  } catch {
    return undefined;
  }
}
