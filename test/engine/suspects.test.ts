import { expect, it } from 'vitest';
import { rank, triage } from '../../src/index.js';
import { rankingSections } from '../../src/mcp/sections.js';
import { suspectSections } from '../../src/triage/comment/suspects.js';
import { hunch } from '../support/cli.js';
import { INVOICE_ISSUE, openCorpus } from '../support/corpus.js';
import { fileWith } from '../support/engine.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { CULPRIT_SUBJECT, shopWithRegression } from '../support/regression.js';

const issue = { ...INVOICE_ISSUE, body: 'It worked in 2.3.1 and fails in 2.4.0.' };
const HEADING = 'Suspects among the 4 commits from v2.3.1 to v2.4.0';

it('names the same suspects in every way in', async () => {
  const { repo, culprit } = shopWithRegression();
  const request = { repo: repo.directory, dataDirectory: temporaryDirectory(), ...issue };
  const { suspects, range } = await rank(request);
  expect([suspects[0]!.commit, range]).toEqual([
    culprit,
    { good: 'v2.3.1', bad: 'v2.4.0', commits: 4 },
  ]);
  const triaged = await triage(request);
  expect(triaged).toMatchObject({ suspects, range });
  expect(triaged.comment).toContain(
    `**Suspects** among the 4 commits from \`v2.3.1\` to \`v2.4.0\`\n\n- \`${culprit.slice(0, 7)}\` Use floor`,
  );
  for (const command of ['rank', 'triage']) {
    const args = [command, '--repo', repo.directory, '--title', issue.title, '--body', issue.body];
    expect(JSON.parse((await hunch([...args, '--json'])).stdout)).toMatchObject({
      suspects,
      range,
    });
    expect((await hunch(args)).stdout).toContain(
      `${HEADING}:\n  ${culprit.slice(0, 10)}  ${CULPRIT_SUBJECT}\n`,
    );
  }
  const located = rankingSections(await (await openCorpus(repo)).rank(issue));
  expect(located.find(({ heading }) => heading.startsWith(HEADING))?.items?.[0]?.[0]).toBe(
    `- ${culprit.slice(0, 12)} ${CULPRIT_SUBJECT}`,
  );

  const silenced = await triage({ ...request, config: fileWith('suspects: false\n') });
  expect(silenced.suspects).toEqual([]);
  expect(silenced.comment).not.toContain('Suspects');
});

it('links a suspect, and lets neither its subject nor a tag mention or refer to anything', () => {
  const commit = 'a'.repeat(40);
  const [heading, rows] = suspectSections({
    ...{ files: [], unsure: false, related: [], configProblems: [], offersCommands: false },
    repositoryUrl: 'https://github.com/acme/shop',
    range: { good: '@acme/shop@1.0', bad: null, commits: 1 },
    suspects: [{ commit, subject: 'Fixes #12, by @ada <b>GH-3', reasons: ['changed `@x/#1.py`'] }],
  });
  expect(heading).toBe('**Suspects** among the 1 commit since `@acme/shop@1.0`');
  expect(rows).toBe(
    `- [\`aaaaaaa\`](https://github.com/acme/shop/commit/${commit}) Fixes #\u200b12, by @\u200bada &#60;b\\>GH\u200b-3 · changed \`@x/#1.py\``,
  );
});
