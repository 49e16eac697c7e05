import { statSync } from 'node:fs';
import type { Settings } from '../config/settings.js';
import { type EngineOptions, withEngines } from '../engine/engine.js';
import { UserError } from '../support/errors.js';
import { runBacklog } from '../web/backlog/run.js';
import { serveBacklog } from '../web/backlog/server.js';
import { BacklogSession, type Rerun } from '../web/backlog/session.js';
import { type RepositoryOptions, withEngine } from './repository-options.js';
import { printJson } from './terminal.js';

interface Options extends RepositoryOptions, Omit<EngineOptions, 'rev'> {
  fresh?: boolean;
  port?: number;
  json?: boolean;
}

/** The first run comes before the server, so that a mistake ends the command as it would without the page. */
export async function startBacklogPage(options: Options, settings: Settings): Promise<void> {
  const { repo = '.', rev, fresh, configFile, issuesFile } = options;
  const first = await withEngine(options, settings, async (engine, revision) => {
    const run = await runBacklog(engine, { ...revision, fresh });
    return { run, warnings: run.backlog.warnings };
  });
  const rerun: Rerun = async (onProgress) => {
    const spent = [configFile, issuesFile].find(isSpent);
    if (spent) throw new UserError(`${spent} cannot be read again. Start Hunch anew, with a file.`);
    return withEngines(
      [repo],
      settings,
      ([engine]) => runBacklog(engine!, { rev, onProgress }),
      options,
    );
  };
  const session = new BacklogSession(first.run, rerun, settings);
  const { url } = await serveBacklog(session, settings, options.port);
  if (options.json) printJson({ url });
  else
    console.log(`The backlog is at ${url}\nKeep that address to yourself. Ctrl+C stops the page.`);
}

/** A pipe would now seem to hold nothing. */
function isSpent(file: string | undefined): boolean {
  return file !== undefined && !statSync(file, { throwIfNoEntry: false })?.isFile();
}
