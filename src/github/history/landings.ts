import { z } from 'zod';
import { type Connection, PAGE_SIZE } from '../connection.js';
import type { LinkedFix, LinkKind, UnreadFix } from '../types.js';
import { BULK, type FixDiff, type ChangedFiles } from './changed-files.js';
import type { Link } from './links.js';
import { type CommitNode, listOf, type MergedPull, oidNode } from './nodes.js';
import { LANDINGS_QUERY, MAX_FIX_FILES, REBASE_QUERY } from './queries.js';

/** A rebase gives a commit a new id, and keeps these. */
const identityNode = z.object({ authoredDate: z.string(), messageHeadline: z.string() });
const identityOf = (commit: z.infer<typeof identityNode>): string =>
  `${Date.parse(commit.authoredDate)} ${commit.messageHeadline}`;
const pullCommitNode = z
  .object({ commit: identityNode })
  .transform(({ commit }) => identityOf(commit));

const landingNode = z.object({
  id: z.string(),
  changedFiles: z.number(),
  baseRefOid: z.string(),
  headRefOid: z.string(),
  files: listOf(z.object({ path: z.string(), changeType: z.string() })),
  commits: z.object({ totalCount: z.number(), nodes: z.array(pullCommitNode.nullable()) }),
  mergeCommit: identityNode.extend({ oid: z.string(), parents: listOf(oidNode) }).nullable(),
});
const landingsReply = z.object({ nodes: z.array(landingNode.nullable()) });

const rebaseReply = z.object({
  node: z.object({
    commits: listOf(pullCommitNode),
    mergeCommit: z.object({ history: listOf(identityNode.extend({ oid: z.string() })) }),
  }),
});

type Landing = z.infer<typeof landingNode>;
export type FoundFix = LinkedFix | UnreadFix | undefined;

/** Finds out where linked pull requests and commits landed, and what they changed. */
export class Landings {
  constructor(
    private readonly connection: Connection,
    private readonly changedFiles: ChangedFiles,
  ) {}

  /** One entry for each link, in order. */
  async fixesOf(links: (Link | undefined)[]): Promise<FoundFix[]> {
    const ids = [
      ...new Set(links.flatMap((link) => (link && 'pull' in link ? [link.pull.id] : []))),
    ];
    const { nodes } =
      ids.length > 0
        ? await this.connection.query(LANDINGS_QUERY, { ids }, landingsReply)
        : { nodes: [] };
    const fixes: FoundFix[] = [];
    for (const link of links) {
      if (!link || 'commit' in link) {
        fixes.push(link && (await this.commitFix(link.commit)));
        continue;
      }
      const landing = nodes.find((node) => node?.id === link.pull.id) ?? undefined;
      fixes.push(landing && (await this.pullFix(link.kind, link.pull, landing)));
    }
    return fixes;
  }

  private async commitFix({ oid, parents, committedDate }: CommitNode): Promise<FoundFix> {
    const [baseCommit] = parents;
    if (!baseCommit) return undefined;
    const fix = { link: 'explicit', commit: oid, baseCommit, landedAt: committedDate } as const;
    return withChange(fix, await this.changedFiles.of(fix));
  }

  private async pullFix(link: LinkKind, pull: MergedPull, landing: Landing): Promise<FoundFix> {
    const fix = {
      link,
      pullNumber: pull.number,
      commit: landing.mergeCommit?.oid ?? landing.headRefOid,
      baseCommit: await this.baseOf(landing),
      landedAt: pull.mergedAt,
    };
    // Without a merge commit, the two trees also differ by what the branch gained meanwhile.
    const source = landing.mergeCommit ? 'of' : 'fromGitHub';
    return withChange(fix, listedChange(landing) ?? (await this.changedFiles[source](fix)));
  }

  /** A merge or a squash lands one commit on the branch; a rebase lands each of its own. */
  private async baseOf({ id, mergeCommit, commits, baseRefOid }: Landing): Promise<string> {
    if (!mergeCommit) return baseRefOid;
    const { parents } = mergeCommit;
    const isRebase =
      parents.length === 1 &&
      commits.totalCount > 1 &&
      commits.nodes[0] === identityOf(mergeCommit);
    if (!isRebase) return parents[0] ?? baseRefOid;
    const depth = Math.min(commits.totalCount + 1, PAGE_SIZE);
    const { node } = await this.connection.query(REBASE_QUERY, { id, depth }, rebaseReply);
    const before = node.mergeCommit.history.find(
      (commit) => !node.commits.includes(identityOf(commit)),
    );
    return before?.oid ?? baseRefOid;
  }
}

/** GraphQL does not tell what a renamed file was called. */
function listedChange({ changedFiles, files }: Landing): FixDiff | undefined {
  if (changedFiles > MAX_FIX_FILES) return BULK;
  const isWhole =
    files.length === changedFiles && files.every(({ changeType }) => changeType !== 'RENAMED');
  return isWhole ? { paths: files.map(({ path }) => path), isBulk: false } : undefined;
}

function withChange(fix: Omit<LinkedFix, keyof FixDiff>, change: FixDiff | UnreadFix): FoundFix {
  return typeof change === 'string' ? change : { ...fix, ...change };
}
