import { replayWaitingFixes } from '../../engine/learning.js';
import { NeedsIndexer } from '../../state/queue/outcome.js';
import { REPLAY_SLICE_MS } from '../limits.js';
import type { ServedRepository } from '../served-repository.js';

/** Learns from fixes that had no prediction, until the slice's time is up. */
export async function replayFixes(repository: ServedRepository): Promise<void> {
  const { facts, context, learner, pastEngine } = repository;
  if ((await facts.fixes.waiting()).length === 0) return;
  if (context.buildsIndexes === false) throw new NeedsIndexer('Past fixes are replayed apart.');
  const deadline = Date.now() + REPLAY_SLICE_MS;
  const skipped = await replayWaitingFixes(learner, pastEngine, { deadline });
  context.log.info(
    { learned: await facts.fixes.learnedCounts(), skipped },
    'Learned from past fixes',
  );
}
