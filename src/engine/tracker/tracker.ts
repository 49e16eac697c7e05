import type { RepositoryFacts } from '../../state/facts/repository-facts.js';
import type { KnownIssue } from '../../state/facts/types.js';
import type { PastFix } from '../../rank/rank-issue.js';
import type { Cacheable } from '../../support/bounded-cache.js';
import type { FixChancePrior } from '../../tracker/fix-chance/prior.js';
import type { FixChance } from '../../tracker/fix-chance/types.js';
import type { LabelGuess, LabelOptions } from '../../tracker/labels/types.js';
import type { RelatedMatch } from '../../tracker/related/types.js';
import type { RelatedIssue } from '../../triage/comment/content.js';
import { RECORD_WINDOW, type TrackRecord, trackRecord } from '../../triage/scorecard.js';
import { type IssueInput, placeInTracker } from '../issue-input.js';
import { fixCluesOf } from './fix-clues.js';
import { IssueModels } from './issue-models.js';
import { IssueReader, type RankedIssue } from './issue-reader.js';
import { PastFixes } from './past-fixes.js';

/** Keeps what is built from a tracker's issues between calls, and may drop it at any time. */
export type TrackerMemory = <Value extends Cacheable, Result>(
  name: string,
  open: () => Value,
  work: (value: Value) => Promise<Result>,
) => Promise<Result>;

export interface SimilarIssue extends Omit<RelatedIssue, 'isDuplicate'>, Omit<RelatedMatch, 'id'> {
  /** What its fix changed, tests aside. */
  fixedFiles: string[];
}

/** One repository's past issues, and what they teach. */
export class Tracker {
  constructor(
    readonly facts: RepositoryFacts,
    private readonly memory: TrackerMemory,
    /** The labels that the repository has today. Where only some are known, `assumed` are added. */
    readonly labelNames: (assumed: string[]) => Promise<string[]>,
  ) {}

  /** The fixes that had landed when the issue was opened, oldest first. */
  fixesBefore(issue: IssueInput): Promise<PastFix[]> {
    return this.memory(
      'fixes',
      () => new PastFixes(),
      (fixes) => fixes.before(placeInTracker(issue), this.facts.issues),
    );
  }

  /** An issue's fix chance, and if wanted, guesses at its labels and so many of the earlier issues most like it. */
  consult(
    ranked: RankedIssue,
    wanted: { labels?: LabelOptions; similar?: number; prior?: FixChancePrior },
  ): Promise<{ guesses: LabelGuess[]; similar: SimilarIssue[]; fixChance: FixChance }> {
    const { number: id, createdAt } = placeInTracker(ranked.issue);
    const reader = new IssueReader(ranked);
    const clues = { id, createdAt, author: ranked.issue.author, ...reader.subject };
    return this.memory(
      'models',
      () => new IssueModels(),
      async (models) => {
        await models.update(this.facts.issues, reader);
        if (wanted.labels) await models.labels.prepare(wanted.labels);
        return {
          fixChance: models.fixChance.predict(fixCluesOf(ranked, clues), wanted.prior),
          guesses: wanted.labels ? models.labels.predict(clues, wanted.labels) : [],
          similar: wanted.similar
            ? await this.describe(models.related.find(clues, wanted.similar))
            : [],
        };
      },
    );
  }

  /** How often the first rankings were right, once there are enough to tell. */
  async record(): Promise<TrackRecord | undefined> {
    const scored = await this.facts.fixes.outcomes(RECORD_WINDOW);
    return trackRecord(
      scored.reverse().map(({ files, fixedFiles }) => ({ predicted: files, changed: fixedFiles })),
    );
  }

  private async describe(matches: readonly RelatedMatch[]): Promise<SimilarIssue[]> {
    const known = await this.facts.issues.byNumber(matches.map(({ id }) => id));
    return matches.flatMap(({ id, ...match }) => {
      const issue = known.get(id);
      return issue
        ? { ...relatedIssueOf(issue), ...match, fixedFiles: issue.fix?.files ?? [] }
        : [];
    });
  }
}

function relatedIssueOf({ number, title, state, fix, answerId }: KnownIssue): RelatedIssue {
  if (state === 'open') return { number, title, state };
  const related: RelatedIssue = { number, title, state: 'closed', stateReason: state };
  if (fix?.pull) related.fix = { pullRequest: fix.pull };
  else if (fix?.commit) related.fix = { commit: fix.commit };
  if (answerId) related.answer = { commentId: answerId };
  return related;
}
