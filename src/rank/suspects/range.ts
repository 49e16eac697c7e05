import type { Snapshot } from '../../corpus/snapshot.js';
import { CommitGraph } from '../../git/commit-graph.js';
import { type ListedCommit, mergesOf } from '../../git/commit-list.js';
import { unlessGitFails } from '../../git/process.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { sumOf } from '../../support/collections.js';
import { bareSubjectOf } from '../../text/commit-message.js';
import { decodeText } from '../../text/decode.js';
import { type Bounds, findBounds, tellsOfRegression } from './bounds.js';
import type { SuspectRange } from './types.js';

/** The ancestors of a snapshot that may have caused a regression. */
export interface Range {
  summary: SuspectRange;
  /** Newest first, without merges and without the commits that blame ignores. */
  commits: ListedCommit[];
  /** The merge that brought a commit in, by the commit's id. */
  merges: Map<string, ListedCommit>;
  /** As a range does that a shallow clone cuts short. */
  reachesRoot: boolean;
}

/** Of a longer range, only the newest are read. */
const MAX_COMMITS = 5000;
/** Many reports of a regression name the same few releases. */
const KEPT_RANGES = 4;
/** Its heap cost, measured on Django. */
const BYTES_PER_COMMIT = 1300;
const IGNORED_REVISIONS = '.git-blame-ignore-revs';
const PICKED_FROM = /(?:cherry picked from commit|backport of) ([\da-f]{40,64})/gi;
const SHALLOW_WARNING =
  'The clone is shallow, so commits that may have caused this regression can be missing. Run "git fetch --unshallow --tags".';

/** The range between the versions that the issue names. It starts no git process if it names none. */
export async function findRange(inquiry: Inquiry): Promise<{ range?: Range; warnings: string[] }> {
  const { snapshot, issue, repo } = inquiry;
  if (!tellsOfRegression(issue.versions)) return { warnings: [] };
  // A broken tag must not cost an issue its ranking.
  const range = await unlessGitFails(
    findBounds(snapshot, issue.versions, repo).then(
      (bounds) => bounds && snapshot.once(keptRanges).between(bounds),
    ),
  );
  const boundary = snapshot.repository.shallowBoundary();
  const isCut = boundary !== '' && (!range || range.reachesRoot);
  return {
    range: range?.commits.length ? range : undefined,
    warnings: isCut ? [SHALLOW_WARNING] : [],
  };
}

/** What a snapshot keeps between issues, until its clone is deepened. */
class KeptRanges {
  private kept?: { boundary: string; graph: CommitGraph; ranges: Map<string, Range> };

  constructor(private readonly snapshot: Snapshot) {}

  get memoryBytes(): number {
    if (!this.kept) return 0;
    const { graph, ranges } = this.kept;
    return (
      BYTES_PER_COMMIT * (graph.size + sumOf(ranges.values(), ({ commits }) => commits.length))
    );
  }

  async between(bounds: Bounds): Promise<Range> {
    const { repository, commit } = this.snapshot;
    const boundary = repository.shallowBoundary();
    if (this.kept?.boundary !== boundary)
      this.kept = {
        boundary,
        graph: new CommitGraph(repository, commit, MAX_COMMITS),
        ranges: new Map(),
      };
    const { graph, ranges } = this.kept;
    const key = JSON.stringify(bounds);
    const range = ranges.get(key) ?? (await readRange(this.snapshot, graph, bounds));
    ranges.delete(key);
    ranges.set(key, range);
    if (ranges.size > KEPT_RANGES) ranges.delete(ranges.keys().next().value!);
    return range;
  }
}

const keptRanges = (snapshot: Snapshot): KeptRanges => new KeptRanges(snapshot);

/**
 * A release branch's own commits are no ancestors of the snapshot, but most are backports. Their
 * originals join the range if the bad version has them, and leave it if the good one has.
 */
async function readRange(
  snapshot: Snapshot,
  graph: CommitGraph,
  { good, bad, isGoodTested }: Bounds,
): Promise<Range> {
  const head = snapshot.commit;
  const [onBadBranch, onGoodBranch, ignored] = await Promise.all([
    bad && graph.branchTo(bad.commit),
    graph.branchTo(good.commit),
    snapshot.once(ignoredRevisions),
  ]);
  const shared = new Set(onGoodBranch.commits.map(({ sha }) => sha));
  const onlyInBad = onBadBranch?.commits.filter(({ sha }) => !shared.has(sha)) ?? [];
  const onlyInGood = isGoodTested ? onGoodBranch.commits : [];
  const isOnBranch = onlyInBad.length > 0;
  const end = isOnBranch ? onBadBranch!.fork : (bad?.commit ?? head);
  const later = isOnBranch ? await graph.list(head, bad!.commit, good.commit) : [];
  const listed = end ? await graph.list(end, good.commit) : [];
  const backported = later.filter(originalOf(onlyInBad));
  const isInGood = originalOf(onlyInGood);
  const commits = [...backported, ...listed].filter(
    (commit) => commit.parents.length < 2 && !isInGood(commit),
  );
  const unread =
    listed.length < MAX_COMMITS
      ? 0
      : (await countCommits(snapshot, end!, good.commit)) -
        listed.filter(({ parents }) => parents.length < 2).length;
  return {
    summary: { good: good.name, bad: bad?.name ?? null, commits: commits.length + unread },
    // A root seems to add every file.
    commits: commits.filter(({ sha, parents }) => parents.length > 0 && !ignored.has(sha)),
    reachesRoot: commits.some(({ parents }) => parents.length === 0),
    merges: mergesOf(listed),
  };
}

async function countCommits({ repository }: Snapshot, tip: string, from: string): Promise<number> {
  const args = ['rev-list', '--count', '--no-merges', tip, `^${from}`, '--'];
  return Number((await repository.run(args)).toString());
}

/** Tells the commits of which one of these is a copy. Subjects of a word or two repeat by chance. */
function originalOf(backports: readonly ListedCommit[]): (commit: ListedCommit) => boolean {
  if (backports.length === 0) return () => false;
  const picked = new Set(
    backports.flatMap(({ message }) => [...message.matchAll(PICKED_FROM)].map(([, sha]) => sha)),
  );
  const subjects = new Set(
    backports.map(subjectOf).filter((subject) => subject.split(' ').length > 2),
  );
  return (commit) => picked.has(commit.sha) || subjects.has(subjectOf(commit));
}

const bareSubjects = new WeakMap<ListedCommit, string>();

function subjectOf(commit: ListedCommit): string {
  if (!bareSubjects.has(commit)) bareSubjects.set(commit, bareSubjectOf(commit.message));
  return bareSubjects.get(commit)!;
}

async function ignoredRevisions({ paths, repository, commit }: Snapshot): Promise<Set<string>> {
  const listed = paths.positions.has(IGNORED_REVISIONS)
    ? await repository.readFile(commit, IGNORED_REVISIONS)
    : undefined;
  return new Set(
    listed &&
      decodeText(listed)
        .toLowerCase()
        .match(/(?<=^[ \t]*)[\da-f]{40,64}/gm),
  );
}
