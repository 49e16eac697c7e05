import { z } from 'zod';
import { listCommits, readCommits } from '../../dist/git/log.js';
import { readRows } from '../../dist/text/json-rows.js';

const COMMITS_AS_ISSUES = 50;
/** Of a case, a benchmark keeps the question alone. */
const issueSchema = z.object({ title: z.string(), body: z.string().nullish() });

/** The issues in a file of cases or, without one, the newest commit messages. */
export async function issuesFor(repository, commit, cases) {
  if (cases) return readRows(cases, issueSchema);
  const shas = await listCommits(repository, commit, COMMITS_AS_ISSUES);
  const commits = await readCommits(repository, shas);
  return commits.map(({ message }) => ({ title: message.split('\n')[0], body: message }));
}
