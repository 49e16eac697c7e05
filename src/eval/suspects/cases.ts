import { type ListedCommit, listMessages, mergesOf } from '../../git/commit-list.js';
import type { GitRepository } from '../../git/repository.js';
import { type Release, releasesIn } from '../../rank/suspects/releases.js';
import type { IssueToRank } from '../../rank/types.js';
import { groupBy } from '../../support/collections.js';
import { bareSubjectOf, pullNumberOf } from '../../text/commit-message.js';
import type { TrackerCode } from '../tracker-code.js';
import type { TrackerRow, WholeTracker } from '../tracker/rows.js';
import { type Blame, blamedIn, withoutClues } from './blame.js';

/** A regression whose cause is known. Its text gives the last good release, and no other clue. */
export interface CulpritCase {
  row: TrackerRow;
  issue: IssueToRank;
  /** Several, where a pull request of several commits is blamed. */
  culprits: string[];
  namedBy: 'fix' | 'reporter';
}

/** Where no release lacks the culprit, the good version is the commit this far before it. */
const COMMITS_PER_RELEASE = 500;
/** In seconds: how much older than its ancestor a commit may claim to be. */
const CLOCK_SKEW = 30 * 86_400;

/** The fixed issues whose fix, or else whose reporter, blames a commit that the issue's base has. */
export async function culpritCases(
  { repo, issues }: WholeTracker,
  { repository, tip }: TrackerCode,
): Promise<CulpritCase[]> {
  const history = new KnownCommits(await listMessages(repository, [tip]));
  const releases = (await releasesIn(repository)).filter(
    ({ stage, product }) => !stage && !product,
  );
  const cases: CulpritCase[] = [];
  for (const { row, outcome, openedAt } of issues) {
    if (outcome !== 'fixed') continue;
    const { title, body, author, base_commit: base } = row;
    const texts = {
      fix: (row.fix_commits ?? []).map((id) => history.byId(id)?.message ?? '').join('.\n'),
      reporter: `${title}.\n${body ?? ''}`,
    };
    for (const namedBy of ['fix', 'reporter'] as const) {
      const blamed = new Set(blamedIn(texts[namedBy], repo).flatMap((blame) => history.of(blame)));
      const culprits = [...blamed].filter((commit) => history.reaches(base, commit));
      const earlier = releases.filter(({ time }) => time * 1000 <= openedAt);
      const good = culprits.length > 0 && (await lastGood(repository, earlier, culprits));
      if (!good) continue;
      const pulls = culprits.flatMap((commit) => history.pullOf(commit) ?? []);
      const issue = {
        title: withoutClues(title, pulls),
        body: `It worked in ${good}.\n\n${withoutClues(body ?? '', pulls)}`,
        author,
        repo,
      };
      cases.push({ row, issue, culprits: culprits.map(({ sha }) => sha), namedBy });
      break;
    }
  }
  return cases;
}

/** The highest release that has neither the newest culprit nor a backport of it. */
async function lastGood(
  repository: GitRepository,
  releases: readonly Release[],
  culprits: readonly ListedCommit[],
): Promise<string | undefined> {
  const { sha, message, time } = culprits.reduce((a, b) => (b.time > a.time ? b : a));
  for (const { name, commit, time: releasedAt } of releases.toReversed()) {
    if (releasedAt < time) return name;
    if (await repository.isAncestor(sha, commit)) continue;
    const later = await listMessages(repository, [`--since=${time}`, commit, `^${sha}`]);
    if (!later.some((other) => bareSubjectOf(other.message) === bareSubjectOf(message)))
      return name;
  }
  const choice = [`--skip=${COMMITS_PER_RELEASE}`, '--max-count=1', sha];
  return (await listMessages(repository, choice))[0]?.sha;
}

class KnownCommits {
  private readonly byPrefix: Map<string, ListedCommit[]>;
  private readonly merges: Map<string, ListedCommit>;
  private readonly byPull: Map<number | undefined, ListedCommit[]>;

  constructor(commits: readonly ListedCommit[]) {
    this.byPrefix = groupBy(commits, ({ sha }) => sha.slice(0, 7));
    this.merges = mergesOf(commits);
    const changes = commits.filter(({ parents }) => parents.length < 2);
    this.byPull = groupBy(changes, (commit) => this.pullOf(commit));
  }

  byId(id: string): ListedCommit | undefined {
    return this.byPrefix.get(id.slice(0, 7))?.find(({ sha }) => sha.startsWith(id));
  }

  reaches(tip: string, ancestor: ListedCommit): boolean {
    const reached = new Set([this.byId(tip)]);
    for (const commit of reached) {
      if (commit === ancestor) return true;
      if (commit && commit.time > ancestor.time - CLOCK_SKEW)
        for (const parent of commit.parents) reached.add(this.byId(parent));
    }
    return false;
  }

  pullOf(commit: ListedCommit): number | undefined {
    return pullNumberOf((this.merges.get(commit.sha) ?? commit).message);
  }

  /** A merge or a pull request stands for the commits that it brought in. */
  of({ id, pull }: Blame): ListedCommit[] {
    const commit = id === undefined ? undefined : this.byId(id.toLowerCase());
    if (commit && commit.parents.length < 2) return [commit];
    const number = commit ? this.pullOf(commit) : Number(pull);
    return (number && this.byPull.get(number)) || [];
  }
}
