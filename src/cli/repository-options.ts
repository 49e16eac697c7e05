import type { Command } from 'commander';
import type { Settings } from '../config/settings.js';
import type { Revision } from '../engine/code-source.js';
import { type Engine, type EngineOptions, withEngines } from '../engine/engine.js';
import { warn, withProgress } from './terminal.js';

export interface RepositoryOptions {
  repo?: string;
  rev: string;
  worktree?: boolean;
}

export function addRepositoryOptions(command: Command): Command {
  return command
    .option('--repo <repository>', 'a local path, owner/name or a git URL (default: ".")')
    .option('--rev <revision>', 'the branch, tag or commit to read', 'HEAD');
}

export const WORKTREE_OPTION = ['--worktree', 'also read uncommitted and untracked files'] as const;

/** Runs `work` on the repository's engine, with a progress bar, and prints its warnings. */
export async function withEngine<T extends { warnings: string[] }>(
  {
    repo = '.',
    rev,
    worktree,
    configFile,
    issuesFile,
    needsTracker,
  }: RepositoryOptions & EngineOptions,
  settings: Settings,
  work: (engine: Engine, revision: Revision) => Promise<T>,
): Promise<T> {
  const result = await withProgress((progress) => {
    progress('Opening the repository', 0, 1);
    const opening = { configFile, issuesFile, needsTracker, rev, progress, notify: warn };
    return withEngines(
      [repo],
      settings,
      ([engine]) => work(engine!, { rev, worktree, progress }),
      opening,
    );
  });
  result.warnings.forEach(warn);
  return result;
}
