import { addTo, sumOf } from '../../support/collections.js';
import { isLabelled, labelCountsOf, type LabelExample } from './example.js';
import { isStaleLabel, isUntriagedLabel, isWorkflowLabel } from './workflow-labels.js';

/** No label is applied on less history than this. */
export const MIN_LABELLED_ISSUES = 30;
/** A label on this share of the history has nothing to learn its "no" from. */
const SOLE_LABEL_SHARE = 0.9;

/**
 * `triaged`: a person changed its labels, or closed it with those it had. `templated`: open, with
 * only what a template or bot says it is. `passed-over` and `waiting`: closed and open, without
 * labels. `mute`: marked as not triaged, or left to bots and to us.
 */
type Standing = 'triaged' | 'templated' | 'passed-over' | 'waiting' | 'mute';

/**
 * Of issues in order, those that teach. One that awaits triage does so only as a last resort. One that
 * teaches only because it was closed stands where it closed: in the place of its number, it would
 * undo the fit of every later issue.
 */
export function trainingSetOf(ordered: readonly LabelExample[]): LabelExample[] {
  const presumedAutomatic = presumptionFrom(ordered);
  const standing = (example: LabelExample): Standing =>
    standingOf(example, example.automatic ?? presumedAutomatic(example));
  const standings = ordered.map(standing);
  const teaching = new Set<Standing>(['triaged', 'passed-over']);
  const chosen = (): LabelExample[] => ordered.filter((_, at) => teaching.has(standings[at]!));
  if (chosen().filter(isLabelled).length < MIN_LABELLED_ISSUES) teaching.add('templated');
  if (hasSoleLabel(chosen())) teaching.add('waiting');
  // Before the first labelled issue labelling had not begun, and it has not come past the last.
  const examples = chosen();
  const teachesSince = (example: LabelExample): number =>
    example.closedAt === undefined || teaching.has(standing({ ...example, isOpen: true }))
      ? example.createdAt
      : example.closedAt;
  return examples
    .slice(examples.findIndex(isLabelled), examples.findLastIndex(isLabelled) + 1)
    .map((example) => ({ example, since: teachesSince(example) }))
    .sort((a, b) => a.since - b.since)
    .map(({ example }) => example);
}

/** Whether it is open, and known to have no label that a person chose. */
export function awaitsTriage(example: LabelExample): boolean {
  const { isOpen, labels, automatic } = example;
  if (!isOpen || (!automatic && labels.length > 0)) return false;
  return standingOf(example, automatic ?? []) !== 'triaged';
}

function standingOf(example: LabelExample, automatic: readonly string[]): Standing {
  const { isOpen, labels, applied, removed } = example;
  if (!isLabelled(example) && applied.length > 0) return 'mute';
  if (removed.length > 0) return 'triaged';
  const byPeople = labels.filter((name) => !automatic.includes(name));
  if (labels.some(isUntriagedLabel)) {
    const isSorted = example.automatic !== undefined && !byPeople.every(isWorkflowLabel);
    return isSorted ? 'triaged' : 'mute';
  }
  if (byPeople.length > 0 || automatic.some((name) => !labels.includes(name))) return 'triaged';
  if (labels.length === 0) return isOpen ? 'waiting' : 'passed-over';
  if (labels.some(isStaleLabel) || labels.every(isWorkflowLabel)) return 'mute';
  return isOpen ? 'templated' : 'triaged';
}

/**
 * For an issue whose label events are unknown, guesses which labels no person chose: those that are
 * mostly automatic elsewhere, and an open issue's only label if it seldom ends up alone.
 */
function presumptionFrom(examples: readonly LabelExample[]): (example: LabelExample) => string[] {
  const mostlyAutomatic = labelsThatMostly(
    examples.filter(({ automatic }) => automatic),
    (name, { automatic }) => automatic!.includes(name),
  );
  const mostlyAccompanied = labelsThatMostly(
    examples.filter(({ isOpen }) => !isOpen),
    (name, { labels }) => labels.some((other) => other !== name && !isWorkflowLabel(other)),
  );
  return ({ isOpen, labels }) => {
    const isAlone = isOpen && labels.filter((name) => !isStaleLabel(name)).length === 1;
    return labels.filter(
      (name) =>
        isStaleLabel(name) || mostlyAutomatic.has(name) || (isAlone && mostlyAccompanied.has(name)),
    );
  };
}

function labelsThatMostly(
  examples: readonly LabelExample[],
  holds: (name: string, example: LabelExample) => boolean,
): Set<string> {
  const balances = new Map<string, number>();
  for (const example of examples) {
    for (const name of example.labels) addTo(balances, name, holds(name, example) ? 1 : -1);
  }
  return new Set([...balances].filter(([, balance]) => balance > 0).map(([name]) => name));
}

/** Where people use one label and leave the rest bare, a bare issue is their only way to say no. */
function hasSoleLabel(examples: readonly LabelExample[]): boolean {
  const counts = [...labelCountsOf(examples)].filter(([name]) => !isWorkflowLabel(name));
  const [most = 0, ...others] = counts.map(([, count]) => count);
  const limit = (1 - SOLE_LABEL_SHARE) * examples.length;
  return examples.length - most <= limit && sumOf(others, (count) => count) <= limit;
}
