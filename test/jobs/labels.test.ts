import { beforeAll, expect, it } from 'vitest';
import { useApp } from '../support/behaviour.js';
import type { FakeIssue } from '../support/github/issue.js';
import type { FakeRepository } from '../support/github/repository.js';
import { issueOfKind, labelledIssues } from '../support/made-up-issues.js';

const world = useApp();
let repo: FakeRepository;
let oldBare: FakeIssue;
let oldMislabelled: FakeIssue;

/** Maintainers gave each issue its kind, and crashes an area. Other crashes lie in between, unread. */
beforeAll(async () => {
  repo = world.createRepository();
  for (const { id, title, body, labels } of labelledIssues(42)) {
    const issue = repo.addIssue({ title, body });
    for (const label of labels[0] === 'bug' ? ['bug', 'core'] : labels) issue.label(label);
    if (id % 3 > 0) continue;
    const arrival = [['needs-triage'], ['bug'], []][(id / 3) % 3];
    const unread = repo.addIssue({ ...issueOfKind('bug', 100 + id), labels: arrival });
    if (id === 6) oldBare = unread;
    if (id === 15) unread.label('from-the-forum', 'github-actions[bot]');
    if (id === 21) (oldMislabelled = repo.addIssue(issueOfKind('docs', 300))).label('urgent');
  }
  world.github.webhooks.take();
  repo.installation.announce('created');
  await world.settle();
}, 120_000);

it.each([[['needs-triage']], [['bug']]])('labels an issue that arrives with %j', async (labels) => {
  const issue = await world.open(repo, { ...issueOfKind('bug', 500), labels });
  expect(new Set(issue.labels)).toEqual(new Set([...labels, 'bug', 'core']));
});

it('adds no second kind beside the one that a template set', async () => {
  const issue = await world.open(repo, { ...issueOfKind('docs', 501), labels: ['bug'] });
  expect(issue.labels).toEqual(['bug']);
});

it('labels older issues on request, whatever labels they have', async () => {
  await world.writesAfter(() => [oldBare, oldMislabelled].map((issue) => issue.comment('/hunch')));
  expect(oldBare.labels.toSorted()).toEqual(['bug', 'core']);
  expect(oldMislabelled.labels).toEqual(['urgent', 'docs']);
});

it('logs a label of path_labels that does not exist, and still adds the others', async () => {
  repo.push({ '.github/hunch.yml': 'path_labels:\n  cores: [src/]\n' });
  const issue = await world.open(repo, issueOfKind('docs', 501));
  expect(issue.labels).toEqual(['docs']);
  expect(JSON.stringify(world.app.logs)).toMatch(/names `cores`[^"]*Did you mean `core`/);
});
