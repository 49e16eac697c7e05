import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { packagedFile } from '../../src/support/package.js';
import { repoWith, SHOP } from './corpus.js';
import { temporaryDirectory } from './git-repo.js';

function node(cwd: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, HUNCH_DATA_DIR: temporaryDirectory() };
  return spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
}

describe('Hunch as a dependency whose install scripts were blocked', () => {
  const project = realpathSync(temporaryDirectory());
  const modules = join(project, 'node_modules');
  const advice = `better-sqlite3 was not built, as happens when install scripts are blocked. In ${project}, run "npm rebuild better-sqlite3 --ignore-scripts=false" (with npm 12, after "npm approve-scripts better-sqlite3").`;
  const copy = (from: string, to: string, names: string[]) =>
    names.forEach((name) =>
      cpSync(packagedFile(join(from, name)), join(modules, to, name), { recursive: true }),
    );
  const run = (script: string) => node(project, '--input-type=module', '--eval', script).stdout;
  let repo: string;

  beforeAll(() => {
    repo = repoWith(SHOP).directory;
    mkdirSync(modules);
    for (const name of readdirSync(packagedFile('node_modules'))) {
      if (!name.startsWith('better-sqlite3'))
        symlinkSync(packagedFile(`node_modules/${name}`), join(modules, name));
    }
    copy('node_modules/better-sqlite3', 'better-sqlite3', ['package.json', 'lib']);
    copy('.', 'hunch-triage', ['package.json', 'dist', 'data']);
  });

  it('says in one line what to run, as a command', () => {
    const main = join(modules, 'hunch-triage/dist/cli/main.js');
    const { status, stderr } = node(project, main, 'rank', '--repo', repo, '--title', 'x');
    expect({ status, stderr }).toEqual({ status: 2, stderr: `hunch: ${advice}\n` });
  });

  it('says the same as a library', () => {
    const script = `import { rank, UserError } from 'hunch-triage';
      await rank({ repo: ${JSON.stringify(repo)}, title: 'x' })
        .catch((error) => console.log(error instanceof UserError, error.message));`;
    expect(run(script)).toBe(`true ${advice}\n`);
  });

  it('takes version 13, which needs no script, on Node 22 and later alone', () => {
    // Whichever version works on this Node stands in for it.
    const working = `better-sqlite3${parseInt(process.versions.node) >= 22 ? '-13' : ''}`;
    symlinkSync(packagedFile(`node_modules/${working}`), join(modules, 'better-sqlite3-13'));
    const script = `import { connectSqlite } from './node_modules/hunch-triage/dist/support/sqlite.js';
      for (const value of ['20.20.0', '24.19.0']) {
        Object.defineProperty(process.versions, 'node', { value });
        try { console.log(connectSqlite(':memory:').open); } catch { console.log(false); }
      }`;
    expect(run(script)).toBe('false\ntrue\n');
  });
});

// Version 12, compiled for Node 24.19, aborts here.
it.runIf(parseInt(process.versions.node) >= 24)('outlives the collection of statements', () => {
  const script = `import { connectSqlite } from './dist/support/sqlite.js';
    const database = connectSqlite(':memory:');
    let litter = [];
    for (let at = 0; at < 200_000; at++) {
      database.prepare('select 1');
      if (litter.push({ at, text: 'x' + at }) > 1000) litter = [];
    }`;
  const { status, signal } = node(packagedFile('.'), '--input-type=module', '--eval', script);
  expect(status ?? signal).toBe(0);
});
