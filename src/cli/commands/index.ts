import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { IndexSummary } from '../../corpus/corpus.js';
import { addRepositoryOptions, type RepositoryOptions, withEngine } from '../repository-options.js';
import { printJson } from '../terminal.js';

export function define(command: Command): void {
  addRepositoryOptions(command)
    .description("Build or update a repository's index. Other commands do this when they need to.")
    .addHelpText('after', '\nExample:\n  hunch index --repo pallets/flask')
    .action(async (options: RepositoryOptions & { json?: boolean }) => {
      const { summary } = await withEngine(options, loadSettings(), (engine, revision) =>
        engine.index(revision),
      );
      if (options.json) printJson(summary);
      else console.log(describe(summary));
    });
}

function describe({ commit, files, commits, analysed, skipped, oversized }: IndexSummary): string {
  const skips = Object.entries(skipped).map(([reason, count]) => `${reason} ${count}`);
  return [
    `Indexed ${commit.slice(0, 10)}. Files: ${files} (${analysed} newly read). Commits: ${commits}.`,
    ...(skips.length > 0 ? [`Skipped: ${skips.join(', ')}.`] : []),
    ...(oversized > 0 ? [`Too large to read, so known by path alone: ${oversized}.`] : []),
  ].join(' ');
}
