import { describe, expect, it } from 'vitest';
import { HELP } from '../../src/triage/comment/controls.js';
import { OFF_COMMENT } from '../../src/triage/comment/render.js';
import { crashIn } from '../support/behaviour.js';
import { served, WAYS_IN } from '../support/ways-in.js';

const rowsOf = (body: string) => [...body.matchAll(/% \| \[`([^`]+)`/g)].map(([, path]) => path);

describe.each(WAYS_IN)('the %s', (way) => {
  it('gives the list of commands in its one comment, which is no answer yet', async () => {
    const config = { '.github/hunch.yml': 'only_labels: [bug]' };
    const { repo, hear, catchUp, said } = await served(way, config);
    const issue = repo.openIssue(crashIn('parser'));
    await hear();
    const stranger = issue.comment('/hunch help', 'passer-by');
    expect(await hear()).toEqual([]);
    const asked = issue.comment('/hunch help', 'reporter');
    expect(await hear()).toEqual(['POST comments', 'POST reactions']);
    const typo = issue.comment('/hunch of', 'reporter');
    expect([await hear(), await catchUp()]).toEqual([['POST reactions'], []]);
    const reactions = [stranger, asked, typo].map(({ reactions }) => reactions?.[0]?.content);
    expect(reactions).toEqual([undefined, '+1', 'confused']);
    expect([said(issue).includes(HELP), rowsOf(said(issue))]).toEqual([true, []]);
    issue.label('bug');
    await hear();
    expect([said(issue).includes(HELP), rowsOf(said(issue))[0]]).toEqual([true, 'src/parser.py']);
    issue.comment('/hunch');
    await hear();
    expect([await catchUp(), said(issue).includes(HELP)]).toEqual([[], false]);
  });

  it('lets a call for help neither overtake nor undo /hunch off', async () => {
    const { repo, hear, said } = await served(way);
    const issue = repo.openIssue(crashIn('parser'));
    await hear();
    issue.comment('/hunch off', 'reporter');
    const late = repo.events.at(-1);
    issue.comment('/hunch help', 'reporter');
    await hear();
    await hear(late);
    issue.edit(crashIn('cache'));
    await hear();
    expect(said(issue)).toContain(OFF_COMMENT);
    issue.comment('/hunch', 'reporter');
    await hear();
    expect(rowsOf(said(issue))[0]).toBe('src/cache.py');
  });

  it('drops a file for good after /hunch not, but not for a stranger', async () => {
    const { repo, hear, said } = await served(way);
    const issue = repo.openIssue(crashIn('parser'));
    await hear();
    issue.comment('/hunch not src/parser.py', 'passer-by');
    issue.comment('/hunch not nowhere.py', 'reporter');
    await hear();
    expect(rowsOf(said(issue))[0]).toBe('src/parser.py');
    expect(said(issue)).toContain('`nowhere.py`: it is not among the files');
    issue.comment('/hunch not parser.py', 'reporter');
    expect(await hear()).toEqual(['PATCH comments', 'POST reactions']);
    expect(said(issue)).not.toContain('not among the files');
    issue.edit({ title: 'It is in src/parser.py' });
    await hear();
    expect(rowsOf(said(issue))).toHaveLength(10);
    expect(rowsOf(said(issue))).not.toContain('src/parser.py');
    expect(said(issue)).toContain('**Ruled out in the thread** `src/parser.py`');
  });

  it.each(['tidied command', 'unheard command', 'unheard deletion'])(
    "does not let the reporter undo a maintainer's %s",
    async (how) => {
      const { repo, hear, catchUp, said, ownComments } = await served(way);
      repo.privateMembers.add('member');
      const issue = repo.openIssue(crashIn('parser'));
      await hear();
      if (how.endsWith('deletion')) issue.deleteComment(ownComments(issue)[0]!);
      else issue.comment('/hunch off', 'member');
      if (!how.startsWith('unheard')) await hear();
      if (how.startsWith('tidied')) issue.deleteComment(issue.comments.at(-1)!, 'member');
      for (const command of ['/hunch off', '/hunch']) {
        const comment = issue.comment(command, 'reporter');
        await hear();
        expect(comment.reactions).toBeUndefined();
      }
      if (how !== 'unheard command')
        expect(ownComments(issue).flatMap(({ body }) => rowsOf(body))).toEqual([]);
      issue.comment('/hunch');
      await hear();
      issue.comment('/hunch explain src/auth.py', 'reporter');
      await hear();
      expect([said(issue), await catchUp()]).toEqual([expect.stringContaining('**About**'), []]);
    },
  );

  it('stays off when the list of commands takes the place of a deleted comment', async () => {
    const { repo, hear, catchUp, said, ownComments } = await served(way);
    const issue = repo.openIssue(crashIn('parser'));
    issue.comment('/hunch');
    await hear();
    issue.deleteComment(ownComments(issue)[0]!);
    issue.comment('/hunch help');
    await hear();
    issue.comment('/hunch', 'reporter');
    expect([await hear(), await catchUp()]).toEqual([[], []]);
    expect(said(issue)).toBe(`${OFF_COMMENT}\n\n${HELP}`);
  });

  it("keeps to a maintainer's /hunch off where it has not commented", async () => {
    const { repo, hear } = await served(way, { '.github/hunch.yml': 'mode: on-request' });
    const issue = repo.openIssue(crashIn('parser'));
    issue.comment('/hunch off');
    expect(await hear()).toEqual(['POST reactions']);
    issue.comment('/hunch', 'reporter');
    expect(await hear()).toEqual([]);
  });
});

it('lets no file rise that the thread rules out or copies from the comment', async () => {
  const { repo, hear, said } = await served('App');
  const issue = repo.openIssue({ title: 'The weekly report has the wrong timezone offset' });
  const rank = async (remark: string, author: string) => {
    issue.comment(remark, author);
    issue.comment('/hunch');
    await hear();
    return said(issue);
  };
  const before = await rank('/hunch', 'maintainer');
  expect(await rank(before, 'reporter')).toBe(before);
  const second = rowsOf(before)[1]!;
  expect(rowsOf(await rank(`Not ${second}.`, 'passer-by')).indexOf(second)).toBe(1);
  const denial = `This is not ${second.slice(4)}, that guess is wrong`;
  expect(rowsOf(await rank(denial, 'reporter'))).not.toContain(second);
  const retraction = `Sorry, it is in ${second.slice(4)} after all`;
  expect(rowsOf(await rank(retraction, 'maintainer'))[0]).toBe(second);
});

it('drops a file that an edit of the issue rules out', async () => {
  const { repo, hear, said } = await served('App');
  const issue = repo.openIssue(crashIn('parser'));
  await hear();
  const second = rowsOf(said(issue))[1]!;
  issue.edit({ body: `${issue.body}\n\nEdit: this has nothing to do with ${second}.` });
  await hear();
  expect(rowsOf(said(issue))).toHaveLength(10);
  expect(rowsOf(said(issue))).not.toContain(second);
});

it('obeys a command whose reaction fails', async () => {
  const { github, repo, hear } = await served('App');
  github.faults.add('error', { on: /reactions/ });
  repo.addIssue(crashIn('parser')).comment('/hunch');
  expect(await hear()).toEqual(['POST comments']);
});

it('neither reacts nor helps in a dry run', async () => {
  const { repo, hear } = await served('App', { '.github/hunch.yml': 'mode: dry-run' });
  repo.addIssue(crashIn('parser')).comment('/hunch help');
  expect(await hear()).toEqual([]);
});
