import type { VersionClaim } from './version-claims.js';

export interface IssueText {
  title: string;
  body?: string | null;
}

export interface Frame {
  /** With forward slashes. For a frame that names a class, the path that its package implies. */
  path: string;
  line?: number;
  /** The bare function or method name. */
  symbol?: string;
  /** The line of source that the trace quotes for it. */
  source?: string;
  /** Which of the issue's traces holds the frame, counted from 0. */
  trace: number;
}

/** A link to a file on a code host. */
export interface FileLink {
  /** `owner/name`. */
  repo: string;
  /** The revision and the path, decoded but unsplit: only the tree can tell where a branch name ends. */
  revisionAndPath: string;
  lines?: [number, number];
}

export interface PathMention {
  /** With forward slashes; may be absolute, partial, or a bare name with an extension. */
  path: string;
  line?: number;
  inTitle: boolean;
}

export interface Identifier {
  /** As written, with qualifiers joined by dots: `Foo::bar` and `Foo#bar` become `Foo.bar`. */
  name: string;
  /** The most prominent place where it stands. */
  place: 'title' | 'prose' | 'code';
  /** Written as code (in backticks, called, qualified, camelCase or snake_case), not a plain word. */
  marked: boolean;
  count: number;
}

export interface ParsedIssue {
  title: string;
  /** The whole body without template leftovers, version dumps, colour codes or repeated log lines. */
  body: string;
  /** The sentences of `body`, inline code included, without code blocks, logs, traces or URLs. */
  prose: string;
  /** The lines of `body` that are code or program output, fenced or not, without trace frames. */
  code: string;
  /** Trace by trace, innermost first. */
  frames: Frame[];
  links: FileLink[];
  /** Paths that stand outside traces and links. */
  paths: PathMention[];
  /** From outside trace frames, in order of first appearance. */
  identifiers: Identifier[];
  /** Modules that the issue's own code imports, as written. */
  imports: string[];
  /** Error and warning lines, and quoted phrases. */
  messages: string[];
  /** The versions in which it is said to work, or to fail. */
  versions: VersionClaim[];
}
