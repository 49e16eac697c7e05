import { z } from 'zod';
import { sumOf } from '../../support/collections.js';
import { expandBraces } from '../../support/glob.js';

/** How the values of one sort of option are read, checked and combined. */
export interface Kind<T> {
  schema: z.ZodType<T>;
  /** Completes "must be …". */
  expects: string;
  /** Scalars arrive as typed, so that a label named `1.10` or `no` keeps its name. */
  fromYaml(typed: unknown): unknown;
  /** The value under which Hunch does nothing that it would not do under both. */
  quieter(before: T, now: T): T;
  /** Stands in for a value that cannot be read, which may have been meant to turn Hunch off. */
  silent?: T;
  /** Without it, a file's own value replaces the inherited one. */
  inherit?(inherited: T, own: T): T;
}

const MAX_ITEMS = 200;
const MAX_ITEM_LENGTH = 256;

const isEmpty = (typed: unknown): boolean => typed === null || typed === '';
const wordOf = (typed: unknown): string =>
  typeof typed === 'string' ? typed.trim().toLowerCase() : '';
const union = (first: string[], second: string[]): string[] => [...first, ...second];
const common = (first: string[], second: string[]): string[] =>
  first.filter((item) => second.includes(item));

export const toggle: Kind<boolean> = {
  schema: z.boolean(),
  expects: '`true` or `false`',
  fromYaml(typed) {
    if (/^(?:true|yes|on)$/.test(wordOf(typed))) return true;
    return /^(?:false|no|off)$/.test(wordOf(typed)) ? false : typed;
  },
  quieter: (before, now) => before && now,
  silent: false,
};

/** From the loudest to the quietest. */
const MODES = ['auto', 'files-on-request', 'on-request', 'labels-only', 'dry-run'] as const;

export const mode: Kind<(typeof MODES)[number]> = {
  schema: z.enum(MODES),
  expects: '`auto`, `files-on-request`, `on-request`, `labels-only` or `dry-run`',
  fromYaml: (typed) => wordOf(typed).replace(/[_ ]/g, '-'),
  quieter(before, now) {
    const both = [before, now];
    if (both.includes('on-request') && both.includes('labels-only')) return 'dry-run';
    return MODES.findLast((each) => both.includes(each))!;
  },
  silent: 'dry-run',
};

const ROUTES = ['off', 'assign', 'mention'] as const;

export const route: Kind<(typeof ROUTES)[number]> = {
  schema: z.enum(ROUTES),
  expects: '`off`, `assign` or `mention`',
  fromYaml: (typed) => wordOf(typed).replace(/^(?:false|no|none)$/, 'off'),
  quieter: (before, now) => (before === now ? now : 'off'),
  silent: 'off',
};

const numberOf = (typed: unknown): unknown =>
  /^\+?(?:\d+|\d*\.\d+)$/.test(wordOf(typed)) ? Number(typed) : typed;

export function count(least: number, most: number): Kind<number> {
  return {
    schema: z.int().min(least).max(most),
    expects: `a whole number from ${least} to ${most}`,
    fromYaml: numberOf,
    quieter: Math.min,
  };
}

export function threshold(least: number, most: number): Kind<number> {
  return {
    schema: z.number().min(least).max(most),
    expects: `a number from ${least} to ${most}`,
    fromYaml: numberOf,
    quieter: Math.max,
  };
}

/** A chance, or `auto` for one that follows the repository's history. */
export const chanceOrAuto: Kind<number | 'auto'> = {
  schema: z.union([z.literal('auto'), z.number().min(0).max(1)]),
  expects: '`auto` or a number from 0 to 1',
  fromYaml: (typed) => (wordOf(typed) === 'auto' ? 'auto' : numberOf(typed)),
  quieter(before, now) {
    if (before === 'auto' || now === 'auto') return before === 0 ? now : before;
    return Math.max(before, now);
  },
};

/** One item may stand alone, but `a, b` could be one item or two, so it is refused. */
function listOf(typed: unknown): unknown {
  if (isEmpty(typed) || typed === '~' || typed === 'null') return [];
  if (typeof typed !== 'string') return typed;
  return typed.replace(/\{[^{}]*\}/g, '').includes(',') ? typed : [typed];
}

const item = z.string().trim().min(1).max(MAX_ITEM_LENGTH);

/** Names or phrases that hold Hunch back. */
export const blockList: Kind<string[]> = {
  schema: z.array(item).max(MAX_ITEMS),
  expects: 'a list such as `["a", "b"]`',
  fromYaml: listOf,
  quieter: union,
  inherit: union,
};

export const allowList: Kind<string[]> = { ...blockList, quieter: common };

/** Names of which one is needed. An empty list asks for none, so it is the loudest. */
export const requiredList: Kind<string[]> = {
  ...blockList,
  quieter: (before, now) => [common(before, now), before].find(({ length }) => length > 0) ?? now,
};

const glob = item
  .refine((text) => !/\\(?![[\]])/.test(text), 'Write folders with `/`.')
  .overwrite((text) => text.replace(/^(!?)\.\//, '$1/'));

export const globList: Kind<string[]> = {
  ...blockList,
  schema: z
    .array(glob)
    .max(MAX_ITEMS)
    .refine(
      (globs) => sumOf(globs, (text) => expandBraces(text)?.length ?? Infinity) <= MAX_ITEMS,
      'Use fewer `{a,b}`.',
    ),
  expects: 'a list of patterns such as `["docs/", "*.snap"]`',
  quieter: (before, now) => [...before, ...now.filter((text) => !text.startsWith('!'))],
};

export const globsByLabel: Kind<Record<string, string[]>> = {
  schema: z.record(z.string().min(1).max(50), globList.schema),
  expects: 'a map such as `{ docs: ["docs/"] }`',
  fromYaml(typed) {
    if (isEmpty(typed)) return {};
    if (typeof typed !== 'object' || Array.isArray(typed)) return typed;
    return Object.fromEntries(Object.entries(typed!).map(([label, of]) => [label, listOf(of)]));
  },
  quieter: (before, now) =>
    Object.fromEntries(Object.entries(before).filter(([label]) => Object.hasOwn(now, label))),
  inherit(inherited, own) {
    const merged = new Map(Object.entries(inherited));
    for (const [label, globs] of Object.entries(own)) {
      merged.set(label, union(merged.get(label) ?? [], globs));
    }
    return Object.fromEntries(merged);
  },
};
