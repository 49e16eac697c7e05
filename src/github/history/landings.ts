import { z } from 'zod';
import { checked, type Connection, PAGE_SIZE } from '../connection.js';
import { unlessMissing } from '../errors.js';
import { changedFileReply } from '../replies.js';
import type { LinkedFix, RepositoryInfo } from '../types.js';
import type { Link } from './links.js';
import { type CommitNode, listOf, oidNode } from './nodes.js';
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
type Change = Pick<LinkedFix, 'paths' | 'isBulk'>;

const BULK: Change = { paths: [], isBulk: true };

/** Finds out where linked pull requests and commits landed, and what they changed. */
export class Landings {
  private readonly place: { owner: string; repo: string };

  constructor(
    private readonly connection: Connection,
    repository: RepositoryInfo,
  ) {
    this.place = { owner: repository.owner, repo: repository.name };
  }

  /** One entry for each link, in order. */
  async fixesOf(links: (Link | undefined)[]): Promise<(LinkedFix | undefined)[]> {
    const ids = [
      ...new Set(links.flatMap((link) => (link && 'pull' in link ? [link.pull.id] : []))),
    ];
    const { nodes } =
      ids.length > 0
        ? await this.connection.query(LANDINGS_QUERY, { ids }, landingsReply)
        : { nodes: [] };
    const fixes: (LinkedFix | undefined)[] = [];
    for (const link of links) {
      if (!link || 'commit' in link) {
        fixes.push(link && (await this.commitFix(link.commit)));
        continue;
      }
      const landing = nodes.find((node) => node?.id === link.pull.id) ?? undefined;
      fixes.push(
        landing && {
          link: link.kind,
          pullNumber: link.pull.number,
          commit: landing.mergeCommit?.oid ?? landing.headRefOid,
          baseCommit: await this.baseOf(landing),
          landedAt: link.pull.mergedAt,
          ...(await this.changeOf(landing, link.pull.number)),
        },
      );
    }
    return fixes;
  }

  private async commitFix({
    oid,
    parents,
    committedDate,
  }: CommitNode): Promise<LinkedFix | undefined> {
    const [baseCommit] = parents;
    if (!baseCommit) return undefined;
    const { repos } = this.connection.octokit.rest;
    const reply = await unlessMissing(
      repos.getCommit({ ...this.place, ref: oid, per_page: PAGE_SIZE }),
    );
    if (!reply) return undefined;
    const change = changeFrom(reply.data.files ?? []);
    return { link: 'explicit', commit: oid, baseCommit, landedAt: committedDate, ...change };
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

  private async changeOf({ changedFiles, files }: Landing, number: number): Promise<Change> {
    if (changedFiles > MAX_FIX_FILES) return BULK;
    if (
      files.length === changedFiles &&
      files.every(({ changeType }) => changeType !== 'RENAMED')
    ) {
      return { paths: files.map(({ path }) => path), isBulk: false };
    }
    // Only REST tells what a renamed file was called.
    const { pulls } = this.connection.octokit.rest;
    return changeFrom(
      (await pulls.listFiles({ ...this.place, pull_number: number, per_page: PAGE_SIZE })).data,
    );
  }
}

function changeFrom(reply: unknown): Change {
  const files = checked(changedFileReply.array(), reply);
  if (files.length > MAX_FIX_FILES) return BULK;
  const paths = files.map(
    (file) => (file.status === 'renamed' && file.previous_filename) || file.filename,
  );
  return { paths, isBulk: false };
}
