import { z } from 'zod';
import { UserError } from '../../support/errors.js';
import { readTextFile } from '../../text/read-file.js';
import { timeOf } from '../../text/dates.js';
import { subjectOf, type LabelTally, type ReportCase, type ReportData } from './data.js';
import { reportFromTrial } from './from-trial.js';
import { trialIssue } from './trial.js';

const share = z.number().min(0).max(1);

/** Only what the report reads, so that a result may grow fields. */
const filesRun = z.object({
  predictions: z.array(
    z.object({
      id: z.union([z.string(), z.number()]),
      repo: z.string(),
      title: z.string(),
      createdAt: z.string().transform(timeOf).pipe(z.number()),
      files: z.array(z.object({ path: z.string(), probability: share })),
      worthShowing: z.boolean(),
      answer: z.array(z.string()),
    }),
  ),
  weights: z
    .array(
      z.object({
        name: z.string(),
        signal: z.string(),
        mean: z.number(),
        deviation: z.number(),
        priorMean: z.number(),
      }),
    )
    .default([]),
});

const labelsRun = z.object({
  repositories: z.array(
    z.object({ repo: z.string(), applied: z.int().min(0), precision: share.nullable() }),
  ),
});

const trackerRun = z
  .object({ task: z.literal('tracker'), predictions: z.array(trialIssue) })
  .transform(({ predictions }) => ({ trial: predictions }));

const run = z.union([trackerRun, filesRun, labelsRun]);

function readRun(file: string): z.infer<typeof run> {
  const text = readTextFile(file);
  try {
    return run.parse(JSON.parse(text));
  } catch {
    throw new UserError(
      `${file} is not the result of a tracker, files or labels evaluation. Save what "hunch eval --json" prints, not what --out writes.`,
    );
  }
}

/** Pools the saved results of `hunch eval --json`, for trackers, or for files and labels. */
export function reportFromEval(
  files: readonly string[],
  onlyRepo?: string,
  webUrl?: string,
): ReportData {
  const runs = files.map(readRun);
  const isChosen = ({ repo }: { repo: string }): boolean =>
    onlyRepo === undefined || repo.toLowerCase() === onlyRepo.toLowerCase();
  if (new Set(runs.map((each) => 'trial' in each)).size > 1) {
    throw new UserError(
      'A result of --task tracker covers files and labels too, so it cannot be pooled with theirs. Write a report for each.',
    );
  }
  const trial = runs.flatMap((each) => ('trial' in each ? each.trial : [])).filter(isChosen);
  if (trial.length > 0) return reportFromTrial(trial, webUrl);
  const replays = runs.filter((each) => 'predictions' in each);
  const predictions = replays.flatMap((each) => each.predictions).filter(isChosen);
  const trackers = runs
    .flatMap((each) => ('repositories' in each ? each.repositories : []))
    .filter(isChosen);
  const repos = [...new Set([...predictions, ...trackers].map(({ repo }) => repo))];
  if (repos.length === 0) {
    const cure = onlyRepo
      ? ` of "${onlyRepo}". Check --repo, or leave it out`
      : '. Evaluate some first';
    throw new UserError(`${files.join(', ')}: no cases${cure}.`);
  }
  const cases = predictions.map(
    ({ id, repo, title, createdAt, files: predicted, answer, worthShowing }): ReportCase => ({
      repo,
      name: String(id),
      title,
      time: createdAt,
      predicted,
      changed: answer,
      shown: worthShowing,
    }),
  );
  return {
    source: 'eval',
    subject: subjectOf(repos),
    cases,
    issues: { ranked: cases.length, silent: cases.filter(({ shown }) => !shown).length },
    weights: replays.length === 1 ? replays[0]!.weights : [],
    labels: trackers.flatMap(({ repo: name, applied, precision }): LabelTally[] =>
      precision === null ? [] : [{ name, applied, right: Math.round(precision * applied) }],
    ),
  };
}
