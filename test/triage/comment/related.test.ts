import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../../src/config/repo/options.js';
import type { RelatedIssue } from '../../../src/triage/comment/content.js';
import { renderComment } from '../../../src/triage/comment/render.js';
import { decide, type TriageInput } from '../../../src/triage/decide.js';
import { rankingOf } from '../../support/ranking.js';

const REPOSITORY = 'https://github.com/acme/app';
const QUIET = 'https://redirect.github.com/acme/app';

function linesOf(input: Partial<TriageInput>) {
  const all = { config: DEFAULT_CONFIG, ranking: rankingOf(), repositoryUrl: REPOSITORY, ...input };
  return renderComment(decide(all).comment!).split(/\n+/).slice(1);
}

it.each<[Partial<RelatedIssue>, string]>([
  [{ state: 'open' }, 'open'],
  [{ fix: { pullRequest: 9 } }, `closed, fixed by [\`#9\`](${QUIET}/pull/9)`],
  [
    { fix: { commit: 'abcdef123' } },
    `closed, fixed by [\`abcdef1\`](${REPOSITORY}/commit/abcdef123)`,
  ],
  [{ stateReason: 'not_planned' }, 'closed as not planned'],
  [
    { answer: { commentId: 5 } },
    `closed, with [a maintainer’s answer](${QUIET}/issues/7#issuecomment-5)`,
  ],
])('opens with a likely duplicate, and names it once: %j', (ending, words) => {
  const lines = linesOf({
    related: [
      { number: 7, title: 'Crash', state: 'closed', isDuplicate: true, ...ending },
      { number: 8, title: 'Hang', state: 'open' },
    ],
  });
  expect(lines[0]).toBe(`**Likely duplicate:** [\`#7\` Crash](${QUIET}/issues/7) · ${words}`);
  expect(lines.filter((line) => line.startsWith('- '))).toEqual([
    `- [\`#8\` Hang](${QUIET}/issues/8) · open`,
  ]);
});

it('lists a pull request by a link that leaves no trace in its timeline, even with nothing else to say', () => {
  const pulls = [{ number: 3, title: 'Stop the crash', draft: true, reason: 'closes' as const }];
  expect(linesOf({ pulls, ranking: undefined }).slice(0, 2)).toEqual([
    '**Open pull requests that may address this**',
    `- [\`#3\` Stop the crash](${QUIET}/pull/3) · draft, says that it closes this issue`,
  ]);
});
