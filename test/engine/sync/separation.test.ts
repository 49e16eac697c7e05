import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { EngineOptions } from '../../../src/engine/engine.js';
import { findRepository } from '../../../src/engine/find-repository.js';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { cloneOf, git, repoWith } from '../../support/corpus.js';
import { fileWith, jsonLines, userSettings, withEngine } from '../../support/engine.js';

const repo = repoWith({ 'auth.py': 'def check_password(): pass\n' });
const base = repo.head;
repo.commit({ 'auth.py': 'def check_password(salt): pass\n' }, { message: 'Salt it\n\nFixes #1' });
const BARE = { issue_number: 1, title: 'Login fails', created_at: '2023-12-01T10:00:00Z' };
const FULL = { ...BARE, body: 'Always', author: 'ada', labels: ['bug'], closed_at: '2024-02-01' };
const FOREIGN = { issue_number: 1, title: 'The walrus is grumpy', created_at: '2020-05-05' };

function newUser(directory = repo.directory) {
  const settings = userSettings();
  return {
    settings,
    sync: (rows: object[], reset = false) =>
      syncTracker(directory, settings, { issuesFile: fileWith(jsonLines(rows)), reset }),
    stored: (options?: EngineOptions) =>
      withEngine(
        directory,
        settings,
        async (engine) => {
          const { facts } = (await engine.tracker())!;
          return { ...(await facts.issues.get(1)), posterior: await facts.posterior() };
        },
        options,
      ),
  };
}

describe("a checkout's remotes", () => {
  const find = (remotes: Record<string, string>) => {
    const { directory } = cloneOf(repo);
    git(directory, 'remote', 'remove', 'origin');
    for (const [name, url] of Object.entries(remotes)) git(directory, 'remote', 'add', name, url);
    return findRepository(directory, userSettings());
  };

  it("lead to a fork's source, and not to a project that it only pulls in", async () => {
    const { addresses } = await find({
      origin: 'git@example.com:me/widgets.git',
      zlib: 'https://example.com/madler/zlib',
      acme: 'https://example.com/acme/Widgets',
    });
    expect(addresses).toContain('example.com/acme/widgets');
    expect(addresses).not.toContain('example.com/madler/zlib');
  });

  it.each<Record<string, string>>([
    { github: 'https://github.com/acme/widgets', fork: 'https://github.com/me/widgets' },
    { origin: 'ssh://git@ssh.github.com:443/acme/widgets.git' },
    { origin: 'https://www.GitHub.com/acme/widgets/' },
  ])('%j say where to sync from', async (remotes) => {
    expect(await find(remotes)).toMatchObject({
      name: 'acme/widgets',
      webUrl: 'https://github.com/acme/widgets',
    });
  });
});

describe('a synced tracker', () => {
  it("refuses another tracker's file, until it is reset", async () => {
    const { sync, stored } = newUser();
    await sync([FULL]);
    await expect(sync([FOREIGN])).rejects.toThrow(/#1 .*another tracker.*--reset/);
    expect(await stored()).toMatchObject({ title: FULL.title, fix: { files: ['auth.py'] } });
    expect(await sync([FOREIGN], true)).toMatchObject({ issues: 1, fixes: 0, learned: 0 });
    expect(await stored()).toMatchObject({ title: FOREIGN.title, posterior: undefined });
  });

  it('keeps the fields that a later file lacks, and drops those that it empties', async () => {
    const { sync, stored } = newUser();
    await sync([{ ...FULL, closed_at: null }]);
    await sync([{ ...BARE, title: 'Login hangs' }]);
    expect(await stored()).toMatchObject({
      title: 'Login hangs',
      body: 'Always',
      author: 'ada',
      labels: ['bug'],
    });
    await sync([{ ...BARE, body: null, labels: [] }]);
    expect(await stored()).toMatchObject({ body: null, labels: [] });
  });

  it('says how to mend it when it is damaged', async () => {
    const { sync, stored, settings } = newUser();
    await sync([BARE]);
    const folder = join(settings.dataDirectory, 'trackers');
    const file = readdirSync(folder).find((name) => name.endsWith('.sqlite'))!;
    await expect.poll(() => readdirSync(folder)).not.toContain(`${file}-wal`);
    writeFileSync(join(folder, file), 'no database'.repeat(10));
    await expect(stored()).rejects.toThrow(new RegExp(`${file}.*delete it and sync again`));
  });

  it('says that a shallow clone hides fixes', async () => {
    const { sync } = newUser(cloneOf(repo, '--depth=1').directory);
    expect(await sync([FULL])).toMatchObject({
      fixes: 0,
      warnings: [expect.stringContaining('--unshallow')],
    });
  });
});

describe('a file that stands in for the tracker', () => {
  it('has no fix from after the revision, whatever was asked before', async () => {
    const { stored } = newUser();
    const issuesFile = fileWith(jsonLines([FULL]));
    expect((await stored({ issuesFile })).fix).toBeDefined();
    expect((await stored({ issuesFile, rev: base })).fix).toBeUndefined();
  });

  it('is learned from once for all revisions, if it states its fixes', async () => {
    const { stored } = newUser();
    const issuesFile = fileWith(jsonLines([{ ...FULL, files: ['auth.py'], base_commit: base }]));
    await stored({ issuesFile });
    const stages: string[] = [];
    await stored({ issuesFile, rev: base, progress: (stage) => stages.push(stage) });
    expect(stages).toContain('Reading issues');
    expect(stages).not.toContain('Learning from past fixes');
  });

  it('teaches what it says now', async () => {
    const { stored } = newUser();
    const row = { ...FULL, files: ['auth.py'], base_commit: base };
    const issuesFile = fileWith(jsonLines([row]));
    await stored({ issuesFile });
    writeFileSync(issuesFile, jsonLines([{ ...row, fixed_at: '2024-03-01T00:00:00Z' }]));
    expect((await stored({ issuesFile })).fix?.landedAt).toBe(Date.UTC(2024, 2, 1));
  });
});
