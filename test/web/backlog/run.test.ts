import { expect, it } from 'vitest';
import { syncTracker } from '../../../src/engine/sync/sync.js';
import { runBacklog } from '../../../src/web/backlog/run.js';
import { cloneOf, git } from '../../support/corpus.js';
import { userSettings, withEngine } from '../../support/engine.js';
import { useGitHub } from '../../support/github/setting.js';

const setting = useGitHub();

it("links and writes to upstream, whose issues a fork's clone shows", async () => {
  const { github, repo } = setting;
  repo.addIssue({ title: 'parse fails on an empty file' });
  const settings = userSettings(github);
  await syncTracker('acme/widgets', settings);
  const { directory } = cloneOf(repo.git);
  git(directory, 'remote', 'set-url', 'origin', `${github.host.webUrl}/me/widgets.git`);
  git(directory, 'remote', 'add', 'upstream', `${github.host.webUrl}/acme/widgets.git`);
  const { backlog } = await withEngine(directory, settings, (engine) => runBacklog(engine, {}));
  expect(backlog).toMatchObject({
    name: 'acme/widgets',
    webUrl: `${github.host.webUrl}/acme/widgets`,
    issues: [{ number: 1 }],
  });
});
