import type { Settings } from '../../config/settings.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { Engine, type EngineParts } from '../../engine/engine.js';
import { type Learner, storeFix, storePrediction } from '../../engine/learning.js';
import type { Triage } from '../../engine/triage.js';
import type { GitRepository } from '../../git/repository.js';
import { spelledAsIn } from '../../git/spelling.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { lazy } from '../../support/lazy.js';
import { withScratchFacts } from '../scratch-tracker.js';
import type { TrackedIssue, WholeTracker } from './rows.js';
import { asKnownAt, asOpened, fixOf, timelineOf } from './timeline.js';
import { trialCode } from './trial-code.js';

export interface ReplayOptions extends Pick<EngineParts, 'config' | 'fixChancePrior'> {
  repository: GitRepository;
  settings: Settings;
  /** Without it, no label, outcome or fix becomes known. */
  learns: boolean;
}

/**
 * Lets a tracker's issues arrive, get their labels and close, one event at a time, and gives each to
 * the engine as it arrives. The engine knows only the facts that are stored by then. Hunch's own
 * labels are not stored, since nobody is there to take a wrong one off.
 */
export function replayTracker(
  { repo, issues }: WholeTracker,
  { repository, settings, learns, ...parts }: ReplayOptions,
  onAnswer: (issue: TrackedIssue, triage: Triage) => void,
): Promise<void> {
  // A label's name says nothing of any issue, and only one that was seen in use is ever guessed.
  const labels = issues.flatMap(({ row }) =>
    [row.labels ?? [], row.labels_on_arrival ?? []].flat(),
  );
  return withScratchFacts(labels, async (facts, trackers) => {
    const learner: Learner = { facts, embedder: await createEmbedder(settings) };
    const code = trialCode(repository, settings, learner.embedder, facts);
    const rerankers = lazy(() => createRerankers(settings));
    const engine = new Engine({ ...parts, code, trackers, rerankers, name: repo });
    try {
      for (const { kind, time, issue } of timelineOf(issues, learns)) {
        if (kind === 'changes') await facts.issues.save(asKnownAt(issue, time));
        else if (kind === 'fixed') await storeFix(learner, fixOf(issue));
        else {
          issue.row = await spelledAsIn(repository, issue.row);
          const opened = asOpened(issue);
          await facts.issues.save(opened);
          const triage = await engine.triage(opened, { rev: issue.row.base_commit });
          if (triage.ranking && learns)
            await storePrediction(learner, issue.number, triage.ranking);
          onAnswer(issue, triage);
        }
      }
    } finally {
      engine.close();
    }
  });
}
