import { describe, expect, it } from 'vitest';
import { crashIn } from '../support/behaviour.js';
import { served, WAYS_IN } from '../support/ways-in.js';

const PATH_LABELS = 'path_labels:\n  parsing: [src/parser.py]\n';
const CODEOWNERS = 'src/parser.py @acme/protocols @maintainer\nsrc/cache.py @pat\n';
const configured = (text: string) => ({ '.github/hunch.yml': text, CODEOWNERS });

describe.each(WAYS_IN)('the %s', (way) => {
  it.each(['auto', 'on-request'])('in %s mode, waits for one of only_labels', async (mode) => {
    const config = configured(`mode: ${mode}\nonly_labels: [Bug]\n${PATH_LABELS}`);
    const { repo, hear, catchUp, said, facts } = await served(way, config);
    const issue = repo.openIssue(crashIn('router'));
    expect(await hear()).toEqual([]);
    issue.edit(crashIn('parser'));
    issue.label('question');
    expect(await hear()).toEqual([]);
    issue.label('bug');
    expect(await hear()).toEqual(['POST comments', 'POST labels']);
    expect(said(issue)).toContain('src/parser.py');
    issue.unlabel('bug');
    issue.label('bug');
    expect([await hear(), await catchUp()]).toEqual([[], []]);
    const prediction = await facts?.predictions.get(issue.number);
    if (facts)
      expect([prediction?.files[0]?.path, prediction?.shown]).toEqual(['src/router.py', true]);
    repo.openIssue({ ...crashIn('cache'), labels: ['bug'] });
    expect(await hear()).toEqual(['POST comments']);
  });

  it('answers an old issue whose new label went unheard, but none that has long had it', async () => {
    const { repo, catchUp, ownComments } = await served(
      way,
      configured('only_labels: bug'),
      (repo) => [['bug'], []].map((labels) => repo.addIssue({ ...crashIn('auth'), labels })),
    );
    repo.issues[0]!.label('question');
    repo.issues[1]!.label('bug');
    expect([await catchUp(), await catchUp()]).toEqual([['POST comments'], []]);
    expect(repo.issues.map((issue) => ownComments(issue).length)).toEqual([0, 1]);
  });

  it('with files-on-request, labels at once, and lists and routes after /hunch', async () => {
    const config = configured(`mode: files-on-request\nroute: assign\n${PATH_LABELS}`);
    const { repo, hear, said } = await served(way, config);
    const issue = repo.openIssue(crashIn('parser'));
    expect(await hear()).toEqual(['POST labels']);
    issue.comment('/hunch', 'reporter');
    expect(await hear()).toEqual(['POST assignees', 'POST comments', 'POST reactions']);
    issue.edit(crashIn('cache'));
    expect(await hear()).toEqual(['PATCH comments']);
    expect(said(issue)).toContain('src/cache.py');
  });

  it('adds a label of skip_labels, and then keeps quiet', async () => {
    const config = configured(`skip_labels: [parsing]\nroute: assign\n${PATH_LABELS}`);
    const { repo, hear, catchUp } = await served(way, config);
    const issue = repo.openIssue(crashIn('parser'));
    expect(await hear()).toEqual(['POST labels']);
    issue.edit(crashIn('cache'));
    expect([await hear(), await catchUp()]).toEqual([[], []]);
  });

  it('assigns a code owner once, and never against a person', async () => {
    const { github, repo, hear, catchUp } = await served(way, configured('route: assign'));
    const issue = repo.openIssue(crashIn('parser'));
    expect(await hear()).toEqual(['POST assignees', 'POST comments']);
    expect(issue.assignees).toEqual(['maintainer']);
    issue.unassign('maintainer');
    issue.comment('/hunch');
    expect(await hear()).not.toContain('POST assignees');

    const [taken, dropped] = [repo.openIssue(crashIn('parser')), repo.openIssue(crashIn('parser'))];
    dropped.assign('acme');
    dropped.unassign('acme');
    github.before(/GET .*issues\/2\/comments/, () => taken.assign('acme'));
    expect(await catchUp()).toEqual(['POST comments', 'POST comments']);
    expect([issue, taken, dropped].map(({ assignees }) => assignees)).toEqual([[], ['acme'], []]);
  });

  it('answers though the owner cannot be assigned, and does not try again', async () => {
    const { repo, hear } = await served(way, configured('route: assign'));
    const issue = repo.openIssue(crashIn('cache'));
    expect([await hear(), issue.assignees]).toEqual([['POST assignees', 'POST comments'], []]);
    issue.comment('/hunch');
    expect(await hear()).not.toContain('POST assignees');
  });

  it('calls on no code owner for a question, even if its files are asked for', async () => {
    const { repo, hear, said } = await served(way, configured('route: assign'));
    const issue = repo.openIssue({ title: 'How do I use parse_header in src/parser.py?' });
    issue.comment('/hunch', 'reporter');
    expect(await hear()).toEqual(['POST comments', 'POST reactions']);
    expect(said(issue)).toContain('Where the fix probably goes');
  });

  it('mentions code owners once', async () => {
    const { repo, hear, said, ownComments } = await served(way, configured('route: mention'));
    const issue = repo.openIssue(crashIn('parser'));
    const mentions = () => said(issue).match(/@[\w/]+/g) ?? [];
    await hear();
    expect(mentions()).toEqual(['@acme/protocols', '@maintainer']);
    issue.edit(crashIn('cache'));
    expect(await hear()).toEqual(['PATCH comments']);
    expect(mentions()).toEqual(['@acme/protocols', '@maintainer']);
    issue.comment('/hunch off');
    await hear();
    issue.comment('/hunch');
    await hear();
    expect(mentions()).toEqual([]);
    issue.deleteComment(ownComments(issue)[0]!);
    await hear();
    issue.comment('/hunch');
    await hear();
    expect([mentions(), issue.assignees]).toEqual([[], []]);
  });
});
