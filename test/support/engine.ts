import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSettings, type Settings } from '../../src/config/settings.js';
import { type Engine, type EngineOptions, withEngines } from '../../src/engine/engine.js';
import { temporaryDirectory } from './git-repo.js';
import type { FakeGitHub } from './github/index.js';

/** The variables of a user with an empty data directory, and a token if there is a GitHub. */
export function userEnvironment(github?: FakeGitHub): Record<string, string> {
  const { GHE_HOST, GHE_PROTOCOL } = github?.env ?? {};
  return {
    HUNCH_DATA_DIR: temporaryDirectory(),
    ...(github && { GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN: github.issueToken() }),
  } as Record<string, string>;
}

export const userSettings = (github?: FakeGitHub) => loadSettings(userEnvironment(github));

export function withEngine<T>(
  spec: string,
  settings: Settings,
  work: (engine: Engine) => Promise<T>,
  options?: EngineOptions,
) {
  return withEngines([spec], settings, ([engine]) => work(engine!), options);
}

export function fileWith(text: string, name = 'file') {
  const file = join(temporaryDirectory(), name);
  writeFileSync(file, text);
  return file;
}

export const jsonLines = (rows: object[]) => rows.map((row) => JSON.stringify(row)).join('\n');
