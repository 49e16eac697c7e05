import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UserError } from '../support/errors.js';
import { expandBraces, type Matcher, pathMatcher } from '../support/glob.js';
import type { Scope, Source } from './types.js';

const MAX_PATTERN_LENGTH = 1000;

/** The files that a folder, file or glob means in each source. */
export function scopeOf(pattern: string, sources: readonly Source[]): Scope {
  if (pattern.length > MAX_PATTERN_LENGTH || pattern.includes('\0') || !expandBraces(pattern))
    throw new UserError('The path pattern is too long or malformed. Give a folder, file or glob.');
  const chosen = new Map(
    sources.map((source) => {
      const paths = source.snapshot.files.map(({ path }) => path);
      return [source, new Set(paths.filter(matcherOf(pattern, source)))];
    }),
  );
  return (source, path) => chosen.get(source)!.has(path);
}

/**
 * A pattern is read in several ways, the strictest first, and the first that matches a file counts.
 * With `!` in front, it means all other files.
 */
function matcherOf(pattern: string, source: Source): Matcher {
  const text = pattern.trim();
  const excludes = text.startsWith('!');
  const matches = readingsOf(excludes ? text.slice(1) : text, source)
    .flatMap(matchersOf)
    .find((each) => source.snapshot.files.some(({ path }) => each(path)));
  return (path) => (matches?.(path) ?? false) !== excludes;
}

/** Patterns as in `.gitignore`. */
function readingsOf(text: string, { checkout }: Source): string[] {
  const typed = text.replace(/\\(?![[\]*?])/g, '/').replace(/\/{2,}/g, '/');
  const onDisk = checkout ? fromRoot(checkout.root, resolve(checkout.folder, typed)) : [];
  if (isAbsolute(typed)) return [...onDisk, typed];
  if (/^\.\.?(?:\/|$)/.test(typed)) return [...onDisk, typed.replace(/^\.(?:\/|$)/, '/')];
  return [typed, ...onDisk, `**/${typed}`];
}

/** The literal reading comes first, for names such as `app/[id]/page.tsx`. */
function matchersOf(pattern: string): Matcher[] {
  if (pattern === '/' || pattern === '') return [() => true];
  return [pattern.replace(/[[*?]/g, '\\$&'), pattern].map((each) => pathMatcher([each]));
}

/** Gives nothing for a path outside the root. */
function fromRoot(root: string, path: string): string[] {
  const parts = relative(root, withoutLinks(path)).split(sep);
  return parts[0] === '..' ? [] : [`/${parts.join('/')}`];
}

/** Resolves the part of a path that exists, which a glob's end does not. */
function withoutLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(withoutLinks(dirname(path)), basename(path));
}
