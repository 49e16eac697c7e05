import type { Hunk } from '../../git/patches.js';
import { quote } from '../../signals/shared/wording.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import type { LikelyFile } from './likely-code.js';

const DEPENDENCY_FILE =
  /(?:^|\/)(?:package(?:-lock)?\.json|composer\.json|go\.mod|Gemfile|Pipfile|pom\.xml|setup\.(?:py|cfg)|(?:Cargo|pyproject|libs\.versions)\.toml|build\.gradle(?:\.kts)?|(?:requirements|constraints|deps)[^/]*\.txt|[^/]*(?:\.lock|-lock\.yaml|\.gemspec|\.csproj))$/;
const NAME_AND_VERSION =
  /^[+]\s*(?:(?:gem|require|api|implementation|\w+\.add_\w+)[ (]+)?["'<]?(@?[a-z][\w@./:-]{0,100}?)(?:[._-](?:version|url))?(?:["'>\s=~^<(:,[]|\{ version)[^\n]{0,120}?(?:\d\.\d|[\da-f]{20})/i;
const BUMP_SUBJECT =
  /\b(?:bump|upgrade|update)[sd]? (?:dependency |module |crate )?[`"']?([\w@./:-]{2,100})[`"']? (?:from|to) v?[\d^~]/i;
const NO_DEPENDENCY =
  /^(?:version|resolved|integrity|checksum|source|revision|reference|url|hash|file)$/i;

const IMPORTING_FILES = 3;
const MAX_NAMES = 100;

export function listsDependencies(path: string): boolean {
  return DEPENDENCY_FILE.test(path);
}

/** The dependency that a subject such as "Bump yaml from 2.1 to 2.2" names. */
export function bumpedIn(subject: string): string[] {
  const name = BUMP_SUBJECT.exec(subject)?.[1];
  return name && !NO_DEPENDENCY.test(name) ? [name] : [];
}

/** The dependencies to which a commit gives another version. */
export function bumpedBy(subject: string, hunks: readonly Hunk[]): string[] {
  const listed = hunks
    .filter(({ path }) => listsDependencies(path) && !/lock/.test(path))
    .flatMap(({ lines }) => lines.flatMap((line) => NAME_AND_VERSION.exec(line)?.[1] ?? []))
    .filter((name) => !NO_DEPENDENCY.test(name));
  return [...new Set([...bumpedIn(subject), ...listed])].slice(0, MAX_NAMES);
}

/** Of these dependencies, one that the issue names, or else one that a likely file imports. */
export function blamedDependency(
  names: readonly string[],
  { title, prose, body, frames }: ParsedIssue,
  likely: readonly LikelyFile[],
): { name: string; strength: number; reason: string } | undefined {
  if (names.length === 0) return undefined;
  // One bump among many is a lesser suspect.
  const share = names.length ** -0.25;
  const places: [text: string, weight: number][] = [
    [`${title}\n${frames[0]?.path ?? ''}`, 1],
    [prose, 0.5],
    [body, 0.2],
  ];
  for (const [text, weight] of places) {
    const named = names.find((name) => namesDependency(text, name));
    if (named)
      return {
        name: named,
        strength: share * weight,
        reason: `updated ${quote(named)}, which the issue names`,
      };
  }
  for (const { path, probability, imports } of likely.slice(0, IMPORTING_FILES)) {
    const used = names.find((name) => namesDependency(imports.join('\n'), name));
    if (used)
      return {
        name: used,
        strength: (share * probability) / 2,
        reason: `updated ${quote(used)}, which ${quote(path)} imports`,
      };
  }
  return undefined;
}

/** Whether a text holds a dependency's name, or the last part of it, as a whole word. */
function namesDependency(text: string, dependency: string): boolean {
  const name = dependency
    .replace(/\/v\d+$/, '')
    .split(/[/:]/)
    .at(-1)!;
  const spelt = name.replace(/[^a-z\d]+/gi, '[-_.]?');
  return name.length > 1 && new RegExp(`(?<![a-z\\d])${spelt}(?![a-z\\d])`, 'i').test(text);
}
