import { FILES } from './behaviour.js';
import { TestRepo } from './git-repo.js';
import { fillerText, labelledIssues } from './made-up-issues.js';

/** Enough files that a change to one of them is no large share. */
export function repositoryForBacklog() {
  const repo = new TestRepo();
  const others = Array.from({ length: 30 }, (_, at) => [
    `lib/part${at}.py`,
    `def part${at}():\n    """${fillerText(at, 3)}"""\n`,
  ]);
  repo.commit({ ...FILES, ...Object.fromEntries(others), CODEOWNERS: '/src/auth.py @acme/login' });
  return repo;
}

export const rowOf = (issue_number: number, fields: object) => ({
  issue_number,
  author: 'reporter',
  created_at: new Date(Date.UTC(2024, 0, 2, 1, issue_number)).toISOString(),
  ...fields,
});

/** Issues 1 to 45, which people have labelled and closed. */
export const CLOSED_ROWS = labelledIssues(45).map(({ id, ...issue }) =>
  rowOf(id, { ...issue, closed_at: '2024-01-02T01:50:00Z' }),
);
