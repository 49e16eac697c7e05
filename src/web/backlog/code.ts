import { unlessGitFails } from '../../git/process.js';
import type { GitRepository } from '../../git/repository.js';
import { decodeText } from '../../text/decode.js';
import type { BacklogFile, BacklogIssue } from '../../triage/backlog/types.js';
import { type Code, type Excerpt, type Patch, SHOWN_FILES } from './api.js';

const MAX_EXCERPT_LINES = 40;
const CONTEXT_LINES = 2;
const MAX_PATCH_LINES = 300;
const MAX_LINE_LENGTH = 400;

const shortened = (line: string): string =>
  line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;

export async function codeOf(
  { files, fixedBy, suspects }: BacklogIssue,
  repository: GitRepository,
  commit: string,
): Promise<Code> {
  const commits = [...(fixedBy ? [fixedBy] : []), ...suspects];
  const [excerpts, patches] = await Promise.all([
    Promise.all(files.slice(0, SHOWN_FILES).map((file) => excerptOf(file, repository, commit))),
    Promise.all(commits.map((each) => patchOf(each.commit, repository))),
  ]);
  return { excerpts: excerpts.flat(), patches: patches.flat() };
}

async function excerptOf(
  { path, lines: [from, to] }: BacklogFile,
  repository: GitRepository,
  commit: string,
): Promise<Excerpt[]> {
  const content = await unlessGitFails(repository.readFile(commit, path));
  if (!content) return [];
  const firstLine = Math.max(1, from - CONTEXT_LINES);
  const lines = decodeText(content)
    .trimEnd()
    .split(/\r?\n/)
    .slice(firstLine - 1, Math.min(to + CONTEXT_LINES, from - 1 + MAX_EXCERPT_LINES));
  return [{ path, firstLine, likely: [from, to], lines: lines.map(shortened) }];
}

async function patchOf(commit: string, repository: GitRepository): Promise<Patch[]> {
  // Plumbing, with these flags, runs no program that a repository's configuration names.
  const flags = ['--no-ext-diff', '--no-textconv', '--root', '--diff-merges=first-parent'];
  const output = await unlessGitFails(
    repository.run(['diff-tree', '--patch', '--always', '--format=%cs', ...flags, commit, '--']),
  );
  if (!output) return [];
  const [date = '', ...all] = output
    .toString('utf8', 0, 2 ** 20)
    .trimEnd()
    .split(/\r?\n/);
  const lines = all.filter((line) => line && !line.startsWith('index '));
  const isCut = lines.length > MAX_PATCH_LINES;
  return [{ commit, date, lines: lines.slice(0, MAX_PATCH_LINES).map(shortened), isCut }];
}
