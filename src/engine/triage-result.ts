import type { Suspect, SuspectRange } from '../rank/suspects/types.js';
import type { RankedFile, RankedTest } from '../rank/types.js';
import type { RelatedPull } from '../tracker/related/pulls.js';
import { renderComment } from '../triage/comment/render.js';
import type { Triage } from './triage.js';

/** A triage as `hunch triage --json` prints it and the API returns it. */
export interface TriageJson {
  commit: string;
  /** The chance that the first ten files hold one that the fix changes. */
  confidence: number;
  /** The likeliest files, whether or not they would be shown. */
  files: RankedFile[];
  tests: RankedTest[];
  suspects: Suspect[];
  range: SuspectRange | null;
  /** Whether the App would show the files. */
  listed: boolean;
  /** The chance that the issue needs a change in this repository. The files' chances hold if it does. */
  fix_chance: number;
  /** Why it would not, or null. */
  silence: string | null;
  /** The labels that it would add. */
  labels: string[];
  /** The earlier issues that it would name. `probability` is the chance of a duplicate. */
  related: { number: number; title: string; probability: number; duplicate: boolean }[];
  /** The open pull requests that it would name. */
  pull_requests: RelatedPull[];
  /** Those whom it would name, without the `@`. */
  owners: { code_owners: string[]; recent_authors: string[] };
  /** Whom it would assign or mention, if `route` is set. */
  route: { by: 'assign' | 'mention'; owners: string[] } | null;
  /** The comment in Markdown, or null if it would write none. */
  comment: string | null;
  /** Whether it would only log all this, as in `mode: dry-run`. */
  dry_run: boolean;
}

export function triageResultOf({
  decision,
  config,
  ranking,
  fixChance,
  related,
}: Triage): TriageJson {
  const { comment, silence } = decision;
  return {
    commit: ranking?.commit ?? '',
    confidence: ranking?.confidence ?? 0,
    files: ranking?.files.slice(0, config.max_files) ?? [],
    tests: ranking?.tests ?? [],
    suspects: ranking?.suspects ?? [],
    range: ranking?.range ?? null,
    listed: silence === undefined,
    fix_chance: fixChance.probability,
    silence: silence ?? null,
    labels: decision.labels.map(({ name }) => name),
    related: related
      .filter(({ number }) => comment?.related.some((shown) => shown.number === number))
      .map(({ number, title, probability, isDuplicate }) => ({
        number,
        title,
        probability,
        duplicate: isDuplicate,
      })),
    pull_requests: comment?.pulls ?? [],
    owners: {
      code_owners: comment?.owners?.codeOwners ?? [],
      recent_authors: comment?.owners?.recentAuthors ?? [],
    },
    route: decision.route ?? null,
    comment: comment ? renderComment(comment) : null,
    dry_run: decision.dryRun,
  };
}
