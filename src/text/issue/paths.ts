import type { PathMention } from './types.js';

const MAX_PATHS = 100;
const MAX_PATH_LENGTH = 300;

/** Without a folder, only these endings tell a file's name from a qualified name such as `os.path`. */
const EXTENSIONS = new Set(
  `adoc asm astro bash bat bazel bzl c cc cfg cjs clj cmake conf cpp cs csproj css csv cts cu cuh cxx
  dart el erb erl ex exs fs gemspec go gradle graphql groovy h hbs hcl hh hpp hs htm html hxx in inc ini
  ipp ipynb java jl js json jsonc jsx kt kts less lock lua m m4 md mdx mjs mk ml mm mod mts nix php pl pm
  po properties proto ps1 pxd pxi py pyi pyx r rake rb rs rst sass scala scss sh sol sql sty svelte svg
  swift tex tf tmpl toml tpl ts tsx twig txt vue xml xsd y yaml yml zig zsh`.split(/\s+/),
);
const BARE_NAMES =
  /^(?:Makefile|Dockerfile|Gemfile|Rakefile|Jenkinsfile|README|CODEOWNERS|LICENSE)$/;
const PRODUCTS = /^(?:node|next|nuxt|vue|react|express|three|d3)\.js$/i;
const PATH_LIKE = /(?:\b[A-Za-z]:(?=[\\/]))?[\p{L}\p{M}\w@~+./\\-]+/gu;
const LINE_SUFFIX = /^(?::|#L|\(|["'`]?,? (?:at |on )?line )(\d{1,7})/;
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}]+/u;

function hasFileExtension(name: string): boolean {
  const dot = name.lastIndexOf('.');
  return dot > 0 && EXTENSIONS.has(name.slice(dot + 1));
}

/** Collects the paths of one line, which must hold no URL, and returns the line without them. */
export function takePaths(text: string, inTitle: boolean, found: Map<string, PathMention>): string {
  if (!/[./\\]\S|file|README|LICENSE|CODEOWNERS/.test(text)) return text;
  return text.replace(PATH_LIKE, (token: string, at: number) => {
    if (token.length > MAX_PATH_LENGTH) return ' ';
    if (!/[./\\]./.test(token) && !BARE_NAMES.test(token)) return token;
    const after = text.slice(at + token.length, at + token.length + 20);
    const paths = readingsOf(token).filter((path) => isPath(path, after));
    const line = LINE_SUFFIX.exec(after)?.[1];
    for (const path of paths) {
      const mention = found.get(path) ?? { path, inTitle };
      if (line) mention.line ??= Number(line);
      if (found.size < MAX_PATHS) found.set(path, mention);
    }
    return paths.some(hasFileExtension) ? ' ' : token;
  });
}

/** Japanese and Chinese put no space around a path, yet a path may be written in them too. */
function readingsOf(token: string): string[] {
  const pieces = token.split(UNSPACED);
  const readings = pieces.length === 1 ? pieces : [/^.*\.[a-z]+/.exec(token)?.[0] ?? '', ...pieces];
  const whole = pieces.length > 1 && /^[\w.-]+\/.*\/|\/$/.test(pieces[0]!) ? 1 : readings.length;
  return readings.slice(0, whole).map((reading) => {
    const path = reading.replace(/\\+/g, '/').replace(/^(?:\.{1,3}\/)+|^[+-]+/, '');
    let end = path.length;
    while (end > 0 && './-'.includes(path[end - 1]!)) end--;
    return path.slice(0, end);
  });
}

function isPath(path: string, after: string): boolean {
  const parts = path.split('/');
  const name = parts.at(-1)!;
  if (!/\p{L}/u.test(name) || /^\((?!\d+[,)])/.test(after)) return false;
  if (BARE_NAMES.test(name)) return true;
  if (parts.length > 1)
    return !/^(?:and\/or|n\/a|i\/o|w\/o)$/i.test(path) && /\w\/|\/.*\./.test(path);
  if (/^\.[a-z][\w.-]*(?:rc|ignore|config|attributes)$/.test(name)) return true;
  return hasFileExtension(name) && !PRODUCTS.test(name) && !/^(?:self|this)\./.test(name);
}
