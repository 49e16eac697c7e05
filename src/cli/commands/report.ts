import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { loadSettings } from '../../config/settings.js';
import type { ReportData } from '../../web/report/data.js';
import { messageOf, UserError } from '../../support/errors.js';
import { loadAppSettings } from '../app-settings.js';
import { refuseToOverwrite } from '../output-file.js';
import { printJson } from '../terminal.js';

interface Options {
  repo?: string;
  eval?: string[];
  out: string;
  json?: boolean;
}

async function gather({ repo, eval: runs }: Options): Promise<ReportData> {
  if (runs) {
    const { reportFromEval } = await import('../../web/report/from-eval.js');
    return reportFromEval(runs, repo, loadSettings().github.webUrl);
  }
  const { withExistingDatabase } = await import('../../state/database/open.js');
  const { Facts } = await import('../../state/facts/facts.js');
  const { reportFromState } = await import('../../web/report/from-state.js');
  const settings = loadAppSettings();
  return withExistingDatabase(settings, (database) =>
    reportFromState(new Facts(database), { repo, webUrl: settings.github.webUrl }),
  );
}

function writePage(file: string, page: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, page);
  } catch (error) {
    throw new UserError(
      `Cannot write the page (${messageOf(error)}). Give --out a file that may be written.`,
    );
  }
}

export function define(command: Command): void {
  command
    .summary('Write the scorecard as one HTML page.')
    .description(
      "Write one HTML page on how often Hunch was right, from the App's state or from an evaluation.",
    )
    .option('--repo <owner/name>', 'only this repository (default: all, pooled)')
    .option('--eval <file...>', 'what "hunch eval --json" printed, in place of the App\'s state')
    .option('--out <file>', 'the page to write', 'hunch-report.html')
    .action(async (options: Options) => {
      const file = resolve(options.out);
      refuseToOverwrite(file, options.eval ?? []);
      const data = await gather(options);
      const { reportPage } = await import('../../web/report/page.js');
      const { summarise } = await import('../../web/report/summary.js');
      writePage(file, reportPage(data));
      if (options.json) printJson({ file, ...summarise(data) });
      else console.log(`Wrote ${file}`);
    });
}
