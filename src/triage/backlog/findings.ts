import { quote, quoteAll } from '../../signals/shared/wording.js';
import { formatChance } from '../../support/table.js';
import type { Assessment } from './assessment.js';
import { isProbablyFixed } from './fixing-commit.js';
import type { BacklogIssue, BacklogRelated, Finding, FindingName } from './types.js';

interface Facts extends Assessment, Pick<BacklogIssue, 'labels' | 'assignees'> {
  /** Whether most issues of its tracker have a label. */
  expectsLabels: boolean;
}
type Found = Omit<Finding, 'name'> | undefined;

/** One file must be at least as likely as not. */
const WELL_LOCATED_FROM = 0.5;
const GUESS_FROM = 0.25;
/** With such a label, maintainers have said that work cannot begin, or is another project's. */
const ON_HOLD =
  /\b(?:blocked|on.hold|waiting|awaiting|in.progress|won.?t.?fix|invalid|duplicate|upstream|question|discussion|brainstorming|rfc|epic|tracking|needs?\W+(?:more.)?(?:design|decision|info\w*|repro\w*|response|feedback))\b/i;

/** In the order of `FINDING_TITLES`. */
export function findingsOf(facts: Facts): Finding[] {
  const obstacles = named({
    duplicate: duplicate(facts),
    already_fixed: alreadyFixed(facts),
    no_change: noChange(facts),
    needs_info:
      facts.lack && !isProbablyFixed(facts.fixedBy)
        ? { probability: null, reason: facts.lack }
        : undefined,
  });
  return [
    ...obstacles,
    ...named({
      missing_labels: missingLabels(facts),
      well_located: obstacles.length === 0 ? wellLocated(facts) : undefined,
    }),
  ];
}

function named(found: Partial<Record<FindingName, Found>>): Finding[] {
  return (Object.entries(found) as [FindingName, Found][]).flatMap(([name, finding]) =>
    finding ? { name, ...finding } : [],
  );
}

function duplicate({ related }: Facts): Found {
  const original = related.find(({ isDuplicate }) => isDuplicate);
  return (
    original && {
      probability: original.probability,
      reason: `repeats #${original.number}, which ${standingOf(original)}`,
    }
  );
}

function standingOf({ state, stateReason, fix }: BacklogRelated): string {
  if (state === 'open') return 'is open';
  if (fix) return 'was fixed';
  if (stateReason === 'duplicate') return 'was closed as a duplicate';
  return stateReason === 'not_planned' ? 'was closed as not planned' : 'is closed';
}

function alreadyFixed({ fixedBy }: Facts): Found {
  if (!fixedBy) return undefined;
  const { commit, probability, reasons } = fixedBy;
  const why = reasons.length > 0 ? `: ${reasons.join('; ')}` : '';
  return { probability, reason: `commit ${commit.slice(0, 10)}${why}` };
}

/** A commit that fixed it has shown that it needed a change. */
function noChange({ noChange: reason, fixChance, fixedBy }: Facts): Found {
  if (reason === null || isProbablyFixed(fixedBy)) return undefined;
  // A rule can know better than the chance.
  return { probability: fixChance < 0.5 ? 1 - fixChance : null, reason };
}

function missingLabels(facts: Facts): Found {
  const { suggestedLabels, labels, expectsLabels, likeliestLabel: guess } = facts;
  const [likeliest] = suggestedLabels;
  const names = suggestedLabels.map(({ name }) => name);
  if (likeliest) return { probability: likeliest.probability, reason: `lacks ${quoteAll(names)}` };
  if (!expectsLabels || labels.length > 0) return undefined;
  const hint =
    guess && guess.probability >= GUESS_FROM
      ? `; the best guess is ${quote(guess.name)}, at ${formatChance(guess.probability)}`
      : '';
  return { probability: null, reason: `has no label${hint}` };
}

function wellLocated({ files: [file], listed, isPromising, labels, assignees }: Facts): Found {
  const isTaken = assignees.length > 0 || labels.some((label) => ON_HOLD.test(label));
  if (!file || !listed || !isPromising || isTaken) return undefined;
  const { path, symbol, probability } = file;
  if (probability < WELL_LOCATED_FROM) return undefined;
  return { probability, reason: `points to ${symbol ? `${quote(symbol)} in ` : ''}${quote(path)}` };
}
