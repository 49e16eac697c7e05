import { describeWeights } from '../../rank/weights.js';
import type { Facts } from '../../state/facts/facts.js';
import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import type { RepositoryFact } from '../../state/facts/types.js';
import { UserError } from '../../support/errors.js';
import { subjectOf, type LabelTally, type ReportCase, type ReportData } from './data.js';

async function chosenRepositories(facts: Facts, name?: string): Promise<RepositoryFact[]> {
  if (name !== undefined) {
    const named = await facts.repositories.named(name);
    if (named) return [named];
    throw new UserError(
      `The App does not serve "${name}". Give --repo as owner/name, or leave it out.`,
    );
  }
  const all = await facts.repositories.all();
  if (all.length > 0) return all;
  throw new UserError('The App serves no repository yet. Install it on one, or give --eval FILE.');
}

/** The App's real record for one repository, or without `repo` for all of them together. */
export async function reportFromState(
  facts: Facts,
  { repo, webUrl }: { repo?: string; webUrl: string },
): Promise<ReportData> {
  const repositories = await chosenRepositories(facts, repo);
  return reportOn(
    repositories.map(({ id, fullName }) => ({
      fullName,
      facts: facts.of(id),
      url: `${webUrl}/${fullName}`,
    })),
  );
}

/** `url` is the repository's page on GitHub, where it has one. */
export async function reportOn(
  repositories: readonly { fullName: string; facts: RepositoryFacts; url?: string }[],
): Promise<ReportData> {
  const cases: ReportCase[] = [];
  const issues = { ranked: 0, silent: 0 };
  const labels = new Map<string, LabelTally>();
  for (const { fullName, facts: own, url } of repositories) {
    for (const { issue, title, landedAt, files, fixedFiles, shown } of await own.fixes.outcomes()) {
      cases.push({
        repo: fullName,
        name: `${fullName}#${issue}`,
        title,
        url: url && `${url}/issues/${issue}`,
        time: landedAt,
        predicted: files,
        changed: fixedFiles,
        shown,
      });
    }
    const { made, silent } = await own.predictions.counts();
    issues.ranked += made;
    issues.silent += silent;
    for (const { label: name, ours, removed } of await own.labels.all()) {
      if (!ours) continue;
      const { applied = 0, right = 0 } = labels.get(name) ?? {};
      labels.set(name, { name, applied: applied + 1, right: right + Number(!removed) });
    }
  }
  const only = repositories.length === 1 ? repositories[0]!.facts : undefined;
  return {
    source: 'app',
    subject: subjectOf(repositories.map(({ fullName }) => fullName)),
    cases,
    issues,
    weights: describeWeights(await only?.posterior()),
    labels: [...labels.values()],
  };
}
