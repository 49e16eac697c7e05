import { expect, it, vi } from 'vitest';
import { MINUTE_MS } from '../../src/support/time.js';
import { crashIn } from '../support/behaviour.js';
import type { FakeRepository } from '../support/github/repository.js';
import { fix, log } from '../support/job-runners.js';
import { served } from '../support/ways-in.js';

const DECLINED = { title: 'The invoice total has the wrong tax', body: 'It adds too much.' };
const FIXED = { title: 'The weekly email fails to go out', body: 'The digest is lost.' };

/** What is logged about the event that `hear` hears. */
async function logOf(hear: () => Promise<unknown>) {
  const logged = vi.spyOn(log, 'info');
  await hear();
  return (logged.mock.lastCall as unknown[] | undefined)?.[0] as Record<string, unknown>;
}

/** Two kinds of issue in turn, of which one is always fixed. */
function history(count: number, released?: string) {
  return (repo: FakeRepository) => {
    repo.github.advance(-10 * MINUTE_MS);
    const issues = Array.from({ length: count }, (_, at) =>
      repo.addIssue(at % 3 ? DECLINED : FIXED),
    );
    repo.github.advance(5 * MINUTE_MS);
    for (const issue of issues) {
      if (issue.title === DECLINED.title) {
        issue.label('billing');
        issue.close('not_planned');
        continue;
      }
      issue.label('bug');
      fix(issue, 'src/mailer.py');
      if (released) issue.label(released, 'releases[bot]');
    }
    repo.github.advance(5 * MINUTE_MS);
  };
}

it('stores who reported each past issue, its first labels, when it closed and what is unclear', async () => {
  const { repo, facts, hear } = await served('App', {}, (repo) => {
    repo.github.advance(-5 * MINUTE_MS);
    const mentioned = repo.addIssue({ ...FIXED, author: 'maintainer', labels: ['bug'] });
    const declined = repo.addIssue(DECLINED);
    repo.github.advance(5 * MINUTE_MS);
    repo.mergePullRequest({ files: { 'src/mailer.py': '' }, body: 'See also #1' });
    mentioned.unlabel('bug', 'stale[bot]');
    mentioned.label('stale', 'stale[bot]');
    for (const issue of [mentioned, declined]) issue.close('not_planned');
  });
  // A later change brings no history with it, and must take none away.
  repo.issues[0]!.label('question');
  await hear();
  const closedAt = Date.parse(repo.issues[0]!.closedAt!);
  expect([await facts!.issues.get(1), await facts!.issues.get(2)]).toMatchObject([
    {
      association: expect.stringMatching(/MEMBER|COLLABORATOR/),
      arrivalLabels: ['bug'],
      closedAt,
      isOutcomeUnclear: true,
    },
    {
      association: 'NONE',
      arrivalLabels: [],
      closedAt: expect.any(Number),
      isOutcomeUnclear: undefined,
    },
  ]);
});

it('learns from imported issues where to list no files, and still labels and relates', async () => {
  const { repo, hear, said } = await served('App', {}, history(36));
  const declined = repo.openIssue({ ...DECLINED, author: 'newcomer' });
  const silent = await logOf(hear);
  expect(silent).toMatchObject({
    files: [],
    silence: expect.stringMatching(/^a fix here has a chance/),
  });
  expect(declined.labels).toEqual(['billing']);
  expect(said(declined)).toContain('closed as not planned');
  expect(said(declined)).not.toContain('billing.py');

  const fixed = repo.openIssue({ ...FIXED, author: 'newcomer' });
  const listed = await logOf(hear);
  expect(listed.fixChance).toBeGreaterThan(2 * (silent.fixChance as number));
  expect(said(fixed)).toContain('Where the fix probably goes');
});

it('does not learn from a label that a bot gives to what was fixed', async () => {
  const chanceWith = async (released?: string) => {
    const { repo, hear } = await served('App', {}, history(2, released));
    repo.openIssue(FIXED);
    return (await logOf(hear)).fixChance as number;
  };
  expect(await chanceWith('released')).toBeCloseTo(await chanceWith(), 6);
});

it('logs why it leaves an issue alone', async () => {
  const { repo, hear, ownComments } = await served('App');
  const issue = repo.openIssue(crashIn('parser'));
  issue.comment('<!-- hunch -->\n<sub>Hunch is off for this issue.</sub>', repo.github.botLogin);
  expect(await logOf(() => hear(repo.events.at(-2)))).toEqual({
    issue: 1,
    reason: 'it is switched off',
  });
  expect(ownComments(issue)).toHaveLength(1);

  repo.push({ '.github/hunch.yml': 'enabled: false' });
  repo.openIssue(crashIn('parser'));
  expect(await logOf(hear)).toEqual({ issue: 2, reason: 'enabled: false in .github/hunch.yml' });
});
