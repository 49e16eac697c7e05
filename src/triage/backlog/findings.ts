import { quote, quoteAll } from '../../signals/shared/wording.js';
import type { Assessment } from './assessment.js';
import type { BacklogIssue, BacklogRelated, Finding, FindingName } from './types.js';

type Facts = Assessment & Pick<BacklogIssue, 'assignees'>;
type Found = Omit<Finding, 'name'> | undefined;

/** One file must be at least as likely as not, and so must a fix. */
const WELL_LOCATED_FROM = 0.5;

/** In the order of `FINDING_TITLES`. */
export function findingsOf(facts: Facts): Finding[] {
  const obstacles = named({
    duplicate: duplicate(facts),
    already_fixed: alreadyFixed(facts),
    no_change: noChange(facts),
    needs_info: facts.lack && !facts.fixedBy ? { probability: null, reason: facts.lack } : undefined,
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
  return { probability, reason: `commit ${commit.slice(0, 10)} ${reasons.join(', and ')}` };
}

/** A commit that fixed it has shown that it needed a change. */
function noChange({ fixChance: { probability, isUnlikely, reason }, fixedBy }: Facts): Found {
  return isUnlikely && !fixedBy ? { probability: 1 - probability, reason } : undefined;
}

function missingLabels({ suggestedLabels }: Facts): Found {
  const [likeliest] = suggestedLabels;
  const names = suggestedLabels.map(({ name }) => name);
  return likeliest && { probability: likeliest.probability, reason: `lacks ${quoteAll(names)}` };
}

function wellLocated({ files: [file], listed, fixChance, assignees }: Facts): Found {
  if (!file || !listed || assignees.length > 0) return undefined;
  const { path, symbol, probability } = file;
  if (Math.min(probability, fixChance.probability) < WELL_LOCATED_FROM) return undefined;
  return { probability, reason: `points to ${symbol ? `${quote(symbol)} in ` : ''}${quote(path)}` };
}
