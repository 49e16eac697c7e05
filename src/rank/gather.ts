import type { Snapshot } from '../corpus/snapshot.js';
import { SIGNALS } from '../signals/registry.js';
import { Inquiry, type PastFix } from '../signals/shared/inquiry.js';
import type { Measure } from '../signals/signal.js';
import { parseIssue } from '../text/issue/parse-issue.js';
import { busyFolders } from './busy-folders.js';
import { CANDIDATES, chooseCandidates } from './candidates.js';
import { type Evidence, toSteps } from './evidence.js';
import { standings } from './standings.js';
import { readTemplates } from './templates.js';
import type { IssueToRank } from './types.js';

export interface GatherOptions {
  /** Earlier issues whose fixes had landed, oldest first. Keep the objects: their analysis is remembered. */
  pastFixes?: readonly PastFix[];
  ignore?: (path: string) => boolean;
  /** A path that is scored, and returned, whatever its rank. */
  include?: string;
  top?: number;
}

export async function inquire(
  snapshot: Snapshot,
  issue: IssueToRank,
  pastFixes: readonly PastFix[] = [],
): Promise<Inquiry> {
  const parsed = parseIssue(issue, await snapshot.once(readTemplates));
  const issueVector = await snapshot.embedder.embedIssue({
    title: parsed.title,
    body: parsed.body,
  });
  return new Inquiry({
    snapshot,
    issue: parsed,
    issueVector,
    author: issue.author ?? null,
    repo: issue.repo,
    pastFixes,
  });
}

/** Picks the candidates, and measures them with every signal. */
export function gatherEvidence(
  inquiry: Inquiry,
  { ignore, include, top = 0 }: GatherOptions = {},
  otherNominees?: number[],
): Evidence {
  const { snapshot, files, issueVector } = inquiry;
  const candidates = chooseCandidates(
    inquiry,
    top > CANDIDATES / 2 ? top + CANDIDATES : CANDIDATES,
    ignore,
    otherNominees,
  );
  const included = include === undefined ? undefined : snapshot.paths.positions.get(include);
  if (included !== undefined && !candidates.includes(included)) candidates.push(included);
  inquiry.candidates = candidates;

  const isRival = candidates.map((file) => files[file]!.kind !== 'test');
  const columnOf = (measure: Measure): Float64Array => {
    const column = new Float64Array(candidates.length);
    for (let row = 0; row < column.length; row++) column[row] = measure(candidates[row]!, row);
    return column;
  };
  const columns = new Map<string, Float64Array>();
  for (const signal of SIGNALS) {
    const { scores = {}, values = {} } = signal.measure(inquiry);
    for (const [name, measure] of Object.entries(scores)) {
      const { shares, ranks } = standings(columnOf(measure), isRival);
      columns.set(`${signal.name}.${name}.share`, shares).set(`${signal.name}.${name}.rank`, ranks);
    }
    for (const [name, measure] of Object.entries(values))
      columns.set(`${signal.name}.${name}`, columnOf(measure));
  }

  const width = columns.size;
  const values = new Int16Array(candidates.length * width);
  [...columns.values()].forEach((column, feature) => {
    for (let row = 0; row < column.length; row++)
      values[row * width + feature] = toSteps(column[row]!);
  });
  const fileVectors = new Int8Array(candidates.length * issueVector.length);
  candidates.forEach((file, row) =>
    fileVectors.set(snapshot.vectorsOf(file).whole ?? [], row * issueVector.length),
  );
  const paths = candidates.map((file) => files[file]!.path);
  const busy = snapshot.once(busyFolders);
  const folders = paths.map((path) => busy.find((folder) => path.startsWith(folder)) ?? '');
  return {
    paths,
    features: [...columns.keys()],
    values,
    embedder: snapshot.embedder.id,
    issueVector,
    fileVectors,
    folders,
  };
}
