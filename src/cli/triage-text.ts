import type { Triage } from '../engine/triage.js';
import { bySetting } from '../triage/policy.js';
import { formatChance } from '../support/table.js';
import { formatFiles } from './ranking-table.js';
import { oneLine } from './terminal.js';

const NO_TRACKER = 'no past issues are known. Run "hunch sync", or give --issues FILE';

/** What the App would do, part by part, with the reason for each part that it leaves out. */
export function formatTriage(triage: Triage, explain = false): string {
  const { decision } = triage;
  if (decision.isPassedOver) return `The App would do nothing, because of ${decision.silence}.`;
  const parts = [
    ...(decision.dryRun
      ? ['This is a dry run: the App would log what follows, and write nothing.']
      : []),
    filesPart(triage, explain),
    [
      fixChancePart(triage),
      labelsPart(triage),
      relatedPart(triage),
      ...pullsPart(triage),
      ownersPart(triage),
      ...routePart(triage),
    ].join('\n'),
  ];
  return parts.join('\n\n');
}

function filesPart({ decision: { comment, silence }, ranking }: Triage, explain: boolean): string {
  if (!ranking || !comment?.files.length) return `Files: none (${silence}).`;
  return formatFiles({ ...ranking, files: comment.files }, explain);
}

function fixChancePart({ fixChance: { probability, fixRate } }: Triage): string {
  return `Fix chance: ${formatChance(probability)} (${formatChance(fixRate)} for the average issue)`;
}

function labelsPart({ decision, config, hasTracker }: Triage): string {
  const labels = decision.labels.map(
    ({ name, probability, source }) =>
      `${oneLine(name)} (${formatChance(probability)}, ${source === 'paths' ? 'by path_labels' : 'like past issues'})`,
  );
  if (labels.length > 0) return `Labels: ${labels.join(', ')}`;
  if (!config.labels) return `Labels: none (${bySetting('labels: false')}).`;
  return `Labels: none (${hasTracker ? 'no new label is sure enough' : NO_TRACKER}).`;
}

function relatedPart({ decision, config, related, hasTracker }: Triage): string {
  const none = (reason: string): string => `Related: none (${reason}).`;
  if (!config.related) return none(bySetting('related: false'));
  if (related.length === 0)
    return none(hasTracker ? 'no earlier issue is close enough' : NO_TRACKER);
  if (!decision.comment) return none('there is no comment');
  const rows = related.map(
    ({ number, title, state, probability, isDuplicate }) =>
      `  #${number} ${oneLine(title)} (${state}, ${formatChance(probability)} chance of a duplicate)${isDuplicate ? ': likely duplicate' : ''}`,
  );
  return ['Related:', ...rows].join('\n');
}

function pullsPart({ decision }: Triage): string[] {
  const rows = (decision.comment?.pulls ?? []).map(
    ({ number, title, reason }) =>
      `  #${number} ${oneLine(title)} (${reason.replace('_', ' the ')})`,
  );
  return rows.length > 0 ? ['Open pull requests:', ...rows] : [];
}

function ownersPart({ decision: { comment }, config }: Triage): string {
  if (!config.owners) return `Owners: none (${bySetting('owners: false')}).`;
  if (!comment) return 'Owners: none (there is no comment).';
  if (comment.offersFiles) return 'Owners: none (they come with the files).';
  if (!comment.owners) return 'Owners: none (no file that is likely enough has one).';
  const { codeOwners, recentAuthors } = comment.owners;
  const names = [
    ...codeOwners.map((name) => `${name} (CODEOWNERS)`),
    ...recentAuthors.map((name) => `${name} (recent work)`),
  ];
  return `Owners: ${oneLine(names.join(', '))}`;
}

function routePart({ decision: { comment, route }, config }: Triage): string[] {
  if (route) return [`Route: ${route.by} ${route.owners.join(', ')}`];
  if (config.route === 'off') return [];
  if (!comment?.files.length) return ['Route: none (no files are listed).'];
  const owner = config.route === 'assign' ? 'code owner who is a person' : 'other code owner';
  return [
    `Route: none (no ${owner} reaches min_route_chance, or the issue is closed or has had an assignee).`,
  ];
}
