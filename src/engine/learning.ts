import type { Embedder } from '../embed/embedder.js';
import { LocalEmbedder } from '../embed/local/local-embedder.js';
import type { GitRepository } from '../git/repository.js';
import type { LinkedFix } from '../github/types.js';
import { learnFromFix } from '../learn/learn-fix.js';
import { decodeEvidence, encodeEvidence, type Evidence } from '../rank/evidence.js';
import { groundTruthOf } from '../rank/ground-truth.js';
import type { Ranking } from '../rank/types.js';
import type { Teach } from '../state/facts/fixes.js';
import type { RepositoryFacts } from '../state/facts/repository-facts.js';
import type { Fix } from '../state/facts/types.js';
import type { Progress } from '../support/progress.js';
import { SCORED_FILES } from '../triage/scorecard.js';
import type { Engine } from './engine.js';
import { MAX_REPLAYS } from './limits.js';

/** A repository's facts, with the configured embedder unless that is the local one. */
export interface Learner {
  facts: RepositoryFacts;
  embedder?: Embedder;
}

interface ReplayLimits {
  /** No replay starts after this time, but for the first. */
  deadline?: number;
  /** Keeps a fix waiting whose base is not in the clone, which a fetch may yet bring. */
  awaitsMissingCommits?: boolean;
  progress?: Progress;
}

export function fixFactOf(issue: number, linked: LinkedFix): Fix {
  const { commit, baseCommit, pullNumber: pull = null, paths: changedPaths } = linked;
  const { files } = groundTruthOf(changedPaths);
  return {
    issue,
    commit,
    baseCommit,
    pull,
    changedPaths,
    files,
    landedAt: Date.parse(linked.landedAt),
  };
}

/** Keeps an issue's first ranking, to be scored and learned from once a fix lands. */
export async function storePrediction(
  { facts, embedder }: Learner,
  issue: number,
  ranking: Ranking,
): Promise<void> {
  const { commit, confidence, worthShowing, evidence } = ranking;
  const files = ranking.files.slice(0, SCORED_FILES);
  await facts.predictions.addFirst(
    { issue, commit, files, confidence, worthShowing, createdAt: Date.now() },
    encodeEvidence(evidence),
  );
  if (embedder?.readsText)
    await facts.issues.saveEmbedding(issue, {
      embedderId: evidence.embedder,
      vector: evidence.issueVector,
    });
}

/**
 * Stores a fix, and learns from the issue's first ranking, unless the commit that was ranked held
 * the fix already. Without such a ranking, the fix waits for a replay. Resolves to whether it taught.
 */
export async function storeFix(
  learner: Learner,
  fix: Fix,
  holdsFix: (ranked: string) => Promise<boolean> = () => Promise.resolve(false),
): Promise<boolean> {
  const { predictions, fixes } = learner.facts;
  const prediction = fix.files.length > 0 ? await predictions.get(fix.issue) : undefined;
  const scored = prediction !== undefined && !(await holdsFix(prediction.commit));
  const evidence = scored && prediction.evidence;
  const teach = evidence ? (await teacherOf(learner))(decodeEvidence(evidence), fix) : undefined;
  return (await fixes.add(fix, { scored, teach })) && teach !== undefined;
}

/**
 * Makes the updates of a posterior. Evidence from an embedder that no longer ranks, or that only a
 * replay had, teaches the other weights and leaves those of today's embedder as they are.
 */
async function teacherOf(learner: Learner): Promise<(evidence: Evidence, fix: Fix) => Teach> {
  const current = learner.embedder ?? (await storedEmbedder(learner.facts));
  return (evidence, { changedPaths }) =>
    (posterior) => {
      const embedding = posterior?.embedding;
      const next = learnFromFix(posterior, evidence, changedPaths);
      return next.embedding?.embedder === current?.id ? next : { ...next, embedding };
    };
}

/**
 * With the embedder that ranks today, a replay also teaches the weights on its dimensions. If that
 * one has seen later commits there is none, and the replay trains its own from the past alone.
 */
export async function embedderForReplay(
  { facts, embedder }: Learner,
  repository: GitRepository,
  commit: string,
): Promise<Embedder | undefined> {
  if (embedder) return embedder;
  const live = await storedEmbedder(facts);
  return live && (await repository.isAncestor(live.commit, commit)) ? live : undefined;
}

/**
 * Learns, oldest first, from the fixes that had no prediction, by what `past` sees just before each.
 * That engine should have no rerankers, which may cost money. Resolves to how many it gave up.
 */
export async function replayWaitingFixes(
  learner: Learner,
  past: Engine,
  { deadline = Infinity, awaitsMissingCommits, progress }: ReplayLimits = {},
): Promise<number> {
  const { fixes, issues } = learner.facts;
  const waiting = await fixes.waiting();
  const tooOld = waiting.splice(0, Math.max(0, waiting.length - MAX_REPLAYS));
  await fixes.skip(tooOld.map(({ issue }) => issue));
  const teacher = await teacherOf(learner);
  let skipped = tooOld.length;
  for (const [done, fix] of waiting.entries()) {
    progress?.('Learning from past fixes', done, waiting.length);
    const issue = await issues.get(fix.issue);
    const seen = issue && (await past.examine(issue, { rev: fix.baseCommit }));
    if (seen) await fixes.learnFromReplay(fix.issue, teacher(seen.evidence, fix));
    else if (!awaitsMissingCommits) {
      await fixes.skip([fix.issue]);
      skipped++;
    }
    if (Date.now() > deadline) break;
  }
  return skipped;
}

async function storedEmbedder(facts: RepositoryFacts): Promise<LocalEmbedder | undefined> {
  const model = await facts.localEmbedder();
  return model && LocalEmbedder.decode(model);
}
