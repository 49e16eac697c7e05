import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { syncTracker } from '../../src/engine/sync/sync.js';
import { open, rank, search, triage } from '../../src/index.js';
import { answerCall } from '../../src/mcp/answer-call.js';
import { EnginePool } from '../../src/mcp/engine-pool.js';
import type { ToolCall } from '../../src/mcp/tools.js';
import { repoWith } from '../support/corpus.js';
import { fileWith, jsonLines, userSettings, withEngine } from '../support/engine.js';
import { temporaryDirectory } from '../support/git-repo.js';

const { directory } = repoWith({ 'auth.py': 'def check_password(): pass\n' });
const settings = userSettings();
const request = {
  repo: directory,
  dataDirectory: settings.dataDirectory,
  title: 'check_password fails',
};

describe('the API', () => {
  it("ranks an issue as GitHub's API gives it, whatever its other fields", async () => {
    const issue = { ...request, number: 7, labels: [{ name: 'bug' }] };
    expect((await rank(issue)).files[0]!.path).toBe('auth.py');
  });

  it('refuses a missing configuration before it indexes', async () => {
    const dataDirectory = temporaryDirectory();
    await expect(open({ repo: directory, dataDirectory, config: 'absent.yml' })).rejects.toThrow(
      'absent.yml does not exist',
    );
    expect(existsSync(join(dataDirectory, 'indexes'))).toBe(false);
  });

  it('warns of a file of issues that is empty, as a failed export is', async () => {
    const { warnings } = await triage({ ...request, issues: fileWith('') });
    expect(warnings).toEqual([expect.stringContaining('holds no issues')]);
  });

  it('refuses to search no repository', async () => {
    await expect(search({ query: 'password', repo: [] })).rejects.toThrow('empty list');
  });

  it("is as silent as the App on a bot's issue", async () => {
    expect(await triage({ ...request, author: 'renovate[bot]' })).toMatchObject({
      listed: false,
      silence: 'its author, which is a bot',
      comment: null,
    });
  });
});

it('opens no tracker once it is closed', async () => {
  const own = userSettings();
  const rows = [{ issue_number: 1, title: 'Crash', created_at: '2024-01-01' }];
  await syncTracker(directory, own, { issuesFile: fileWith(jsonLines(rows)) });
  const closed = await withEngine(directory, own, async (engine) => {
    expect(await engine.tracker()).toBeDefined();
    return engine;
  });
  expect(await closed.tracker()).toBeUndefined();
});

describe('an agent', () => {
  async function ask(repo: string, call: ToolCall) {
    const pool = new EnginePool(settings);
    onTestFinished(() => pool.close());
    return (await answerCall(pool, repo, call, () => undefined)).text;
  }
  const SEARCH = { name: 'search_code', query: 'password', top: 1 } as const;

  it('may name a repository under ~', async () => {
    vi.stubEnv('HOME', dirname(directory));
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await ask(`~/${basename(directory)}`, SEARCH)).toContain('1. auth.py');
  });

  it('is not sent to try other words when its path is wrong', async () => {
    const text = await ask(directory, { ...SEARCH, path: 'absent' });
    expect(text).toContain('No file matches the path');
    expect(text).not.toContain('other words');
  });

  it('gets a command for syncing that it can run as it stands', async () => {
    expect(await ask(directory, { name: 'similar_issues', issue: 'Crash', top: 5 })).toMatch(
      /gh issue list --state all .*--json number,title,\S+ \| hunch sync --repo \S+ --issues -$/,
    );
  });
});
