import type { Snapshot } from '../../corpus/snapshot.js';
import type { IssueComment } from '../../github/types.js';
import { encodeEvidence } from '../../rank/evidence.js';
import { rankIssue } from '../../rank/rank-issue.js';
import type { Ranking } from '../../rank/types.js';
import type { IssueFact, Thread } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { pathMatcher } from '../../support/glob.js';
import type { Command } from '../../triage/commands.js';
import { OFF_COMMENT, renderComment } from '../../triage/comment/render.js';
import { decide, type Decision } from '../../triage/decide.js';
import { SCORED_FILES } from '../../triage/scorecard.js';
import type { ServedRepository } from '../served-repository.js';
import { ownComment, withThread, writeComment } from './comment.js';
import { gatherFindings } from './findings.js';
import { addLabels } from './labels.js';

export function textDigestOf({ title, body }: IssueFact): string {
  return digestOf(JSON.stringify([title, body]));
}

/** Ranks, decides, then writes. It may stop anywhere and run again: no step is done twice. */
export async function answer(
  repository: ServedRepository,
  issue: IssueFact,
  thread: Thread,
  command?: Command,
): Promise<void> {
  const { facts, github, context } = repository;
  const { number } = issue;
  const { config, problems: configProblems } = await repository.config();
  const { requested } = thread;
  const isFirst = thread.answered === null && !requested;
  const mayLabel =
    thread.answered === null || (command !== undefined && config.mode === 'on-request');
  const explain = command?.name === 'explain' ? command.path : undefined;

  const findings = await repository.workspace.atHead(async (snapshot) => {
    const text = requested ? withThread(issue, await github.listComments(number)) : issue;
    const ranking = snapshot && (await rank(repository, snapshot, text, explain));
    if (snapshot && ranking && isFirst) await storePrediction(repository, snapshot, issue, ranking);
    return {
      ranking,
      ...(await gatherFindings(repository, { issue: text, snapshot, ranking, mayLabel })),
    };
  });

  // Read as late as possible: an earlier try may have posted without hearing back.
  const own = ownComment(await github.listComments(number), thread);
  if (!command && isDismissed(own, thread))
    return facts.threads.update(number, { off: true, commentId: own?.id ?? null });
  const decision = decide({
    ...findings,
    config,
    configProblems,
    requested,
    explain,
    repositoryUrl: github.info.url,
    hasComment: own !== undefined,
  });

  if (!decision.dryRun) {
    if (decision.comment)
      await writeComment(repository, number, own, renderComment(decision.comment));
    if (isFirst && decision.comment?.files.length) await facts.predictions.markShown(number);
    await addLabels(repository, number, decision.labels);
  }
  await facts.threads.update(number, { answered: textDigestOf(issue) });
  context.log.info(
    { issue: number, ...summaryOf(decision) },
    decision.dryRun ? 'Dry run: wrote nothing' : 'Triaged an issue',
  );
}

async function rank(
  repository: ServedRepository,
  snapshot: Snapshot,
  issue: IssueFact,
  include?: string,
): Promise<Ranking> {
  const { facts, record, context } = repository;
  const { config } = await repository.config();
  const { title, body, author } = issue;
  const ranking = await rankIssue(
    snapshot,
    { title, body, author, repo: record.fullName },
    {
      posterior: await facts.posterior(),
      pastFixes: await repository.fixesBefore(issue),
      rerankers: context.rerankers,
      top: Math.max(SCORED_FILES, config.max_files),
      ignore: pathMatcher(config.ignore_paths),
      include,
    },
  );
  for (const warning of ranking.warnings) context.log.warn({ issue: issue.number }, warning);
  return ranking;
}

async function storePrediction(
  { facts }: ServedRepository,
  { embedder }: Snapshot,
  issue: IssueFact,
  ranking: Ranking,
): Promise<void> {
  const { commit, confidence, worthShowing } = ranking;
  const files = ranking.files.slice(0, SCORED_FILES);
  await facts.predictions.addFirst(
    { issue: issue.number, commit, files, confidence, worthShowing, createdAt: Date.now() },
    encodeEvidence(ranking.evidence),
  );
  if (embedder.readsText)
    await facts.issues.saveEmbedding(issue.number, {
      embedderId: embedder.id,
      vector: await embedder.embedIssue(issue),
    });
}

/** The comment itself tells, where the event was missed or the issue came from another repository. */
function isDismissed(own: IssueComment | undefined, thread: Thread): boolean {
  return own ? own.body === OFF_COMMENT : thread.commentId !== null;
}

/** Without any of the issue's text, which has no place in a log. */
function summaryOf({ comment, labels }: Decision): object {
  return {
    files: comment?.files.map(({ path }) => path) ?? [],
    related: comment?.related.map(({ number }) => number) ?? [],
    labels: labels.map(({ name }) => name),
  };
}
