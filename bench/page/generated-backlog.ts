import type { GitRepository } from '../../src/git/repository.js';
import { seededRandom } from '../../src/support/random.js';
import { HOUR_MS } from '../../src/support/time.js';
import {
  type Backlog,
  type BacklogIssue,
  FINDING_TITLES,
  type FindingName,
} from '../../src/triage/backlog/types.js';

const WORDS =
  'crash window buffer cursor option parser timeout render config plugin fails when after with empty slow'.split(
    ' ',
  );

/** Issues of a usual length, with 80 labels and 200 owners, whose files are the repository's own. */
export async function generatedBacklog(repository: GitRepository, count: number): Promise<Backlog> {
  const random = seededRandom(1);
  const below = (limit: number) => Math.floor(random() * limit);
  const some = <T>(length: number, make: () => T) => Array.from({ length }, make);
  const words = (length: number) => some(length, () => WORDS[below(WORDS.length)]).join(' ');
  const commit = await repository.resolve('HEAD');
  const paths = (await repository.listTree(commit))
    .map(({ path }) => path)
    .filter((path) => path.includes('/'));

  const issueOf = (number: number): BacklogIssue => {
    const names = (Object.keys(FINDING_TITLES) as FindingName[]).filter(() => random() < 0.2);
    const has = (name: FindingName) => names.includes(name);
    const files = [...new Set(some(10, () => paths[below(paths.length)]!))].map((path) => ({
      ...{ path, probability: random(), symbol: words(1), reasons: [words(6), words(8)] },
      lines: [1, 40] as [number, number],
    }));
    const time = Date.UTC(2024, 0, 1) + number * HOUR_MS;
    const original = { number: 1 + below(number - 1), title: words(9), state: 'open' as const };
    const label = { name: `label ${below(80)}`, source: 'history' as const, reason: words(6) };
    return {
      ...{ number, title: words(9), author: null, createdAt: time, updatedAt: time, digest: '' },
      body: some(6, () => `### ${words(2)}\n\n${words(55)}`).join('\n\n'),
      labels: [...new Set(some(2, () => `label ${below(80)}`))],
      findings: names.map((name) => ({ name, probability: random(), reason: words(8) })),
      suggestedLabels: has('missing_labels') ? [{ ...label, probability: random() }] : [],
      ...{ files, listed: true, tests: [], suspects: [], assignees: [], fixChance: random() },
      related: has('duplicate') ? [{ ...original, probability: random(), isDuplicate: true }] : [],
      duplicateOf: has('duplicate') ? original.number : null,
      group: has('duplicate') ? [original.number, number] : [],
      fixedBy: has('already_fixed')
        ? { commit, subject: words(6), probability: random(), reasons: [words(8)] }
        : null,
      area: files[0]!.path.replace(/\/[^/]*$/, ''),
      owners: { codeOwners: [`owner-${below(200)}`], recentAuthors: [] },
    };
  };
  const issues = Array.from({ length: count }, (_, at) => issueOf(count - at));
  return { commit, name: null, webUrl: null, issues, closedIssues: [], warnings: [] };
}
