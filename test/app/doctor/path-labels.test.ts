import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { examineConfigFile } from '../../../src/app/doctor/config-file.js';
import { examineApp } from '../../../src/app/doctor/github-app.js';
import { loadSettings } from '../../../src/config/settings.js';
import { git } from '../../support/corpus.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { useGitHub } from '../../support/github/setting.js';

const setting = useGitHub();
afterEach(() => void vi.unstubAllEnvs());

const CONFIG = 'path_labels:\n  BUG: [src/]\n  bugs: [lib/]\n  docs: [docs/]\n';
const WARNINGS = [/^acme\/widgets: .*`bugs`.*Did you mean `bug`/, /`docs`.*Create it/].map(
  (message) => ({ check: 'labels', status: 'warning', message: expect.stringMatching(message) }),
);

function examineIn(origin: string | undefined, config = CONFIG) {
  const { GHE_HOST, GHE_PROTOCOL } = setting.github.env;
  for (const [name, value] of Object.entries({ GHE_HOST, GHE_PROTOCOL, GITHUB_TOKEN: '' }))
    vi.stubEnv(name, value);
  const checkout = temporaryDirectory();
  git(checkout, 'init', '--quiet');
  if (origin) git(checkout, 'remote', 'add', 'origin', `${setting.github.host.webUrl}/${origin}`);
  writeFileSync(join(checkout, 'hunch.yml'), config);
  return examineConfigFile(join(checkout, 'hunch.yml'));
}

it('warns of the labels that an installed repository lacks', async () => {
  setting.repo.push({ '.github/hunch.yml': CONFIG });
  const findings = await examineApp(loadSettings(setting.github.env));
  expect(findings.filter(({ check }) => check === 'labels')).toEqual(WARNINGS);
});

it("looks for a file's labels in the repository that its checkout came from", async () => {
  setting.repo.isPrivate = false;
  expect((await examineIn('acme/widgets')).slice(1)).toEqual(WARNINGS);
  expect(await examineIn('acme/widgets', 'path_labels: { bug: [src/] }')).toMatchObject([
    { check: 'config', status: 'ok' },
    { check: 'labels', status: 'ok' },
  ]);
});

it('warns of a label in only_labels that no issue can have', async () => {
  setting.repo.isPrivate = false;
  expect((await examineIn('acme/widgets', 'only_labels: bugs'))[1]).toMatchObject({
    status: 'warning',
    message: expect.stringMatching(/`only_labels` names `bugs`.*Did you mean `bug`/),
  });
});

it.each([
  [undefined, /in no clone/],
  ['acme/widgets', /needs GITHUB_TOKEN/],
])('says why it could not look, with the origin %s', async (origin, message) => {
  expect(await examineIn(origin)).toMatchObject([
    { status: 'ok' },
    { status: 'skipped', message: expect.stringMatching(message) },
  ]);
});
