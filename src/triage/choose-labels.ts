import { nearest } from '../config/repo/nearest.js';
import type { RepoConfig } from '../config/repo/options.js';
import { quoted } from '../config/repo/problem.js';
import type { RankedFile } from '../rank/types.js';
import { pathMatcher } from '../support/glob.js';
import type { LabelGuess } from '../tracker/labels/types.js';
import { isWorkflowLabel } from '../tracker/labels/workflow-labels.js';
import { hasName } from './policy.js';

export interface LabelFacts {
  guesses: readonly LabelGuess[];
  /** All labels of the repository. Adding any other would create it. */
  existing: readonly string[];
  onIssue: readonly string[];
  /** Those that a person ever took off this issue. */
  removed: readonly string[];
}

export interface ChosenLabel {
  name: string;
  probability: number;
  /** Whether past issues ask for it, or `path_labels`. */
  source: 'history' | 'paths';
}

const MAX_LABELS = 5;
const PATH_LABEL_CHANCE = 0.5;

/** The options for `LabelModel.predict` under a repository's configuration. */
export function labelOptions(
  config: RepoConfig,
  existing: readonly string[],
): { precision: number; allows: (name: string) => boolean } {
  return {
    precision: config.label_precision,
    allows: (name) =>
      hasName(existing, name) &&
      !hasName(config.ignore_labels, name) &&
      (!isWorkflowLabel(name) || hasName(config.allow_labels, name)),
  };
}

const WITHOUT_LABEL = { path_labels: 'is never added', only_labels: 'starts no answer' };

/** A warning for each label of an option that the repository lacks. */
export function missingLabels(
  option: keyof typeof WITHOUT_LABEL,
  named: readonly string[],
  existing: readonly string[],
): string[] {
  return named
    .filter((name) => !hasName(existing, name))
    .map((name) => {
      const near = nearest(name, existing);
      const cure = near?.isClose ? `Did you mean ${quoted(near.name)}?` : 'Create it on GitHub.';
      return `\`${option}\` names ${quoted(name)}, a label that does not exist and ${WITHOUT_LABEL[option]}. ${cure}`;
    });
}

function pathLabels(config: RepoConfig, files: readonly RankedFile[]): ChosenLabel[] {
  return Object.entries(config.path_labels).flatMap(([name, globs]) => {
    const matches = pathMatcher(globs);
    const missed = files.reduce((all, f) => (matches(f.path) ? all * (1 - f.probability) : all), 1);
    return 1 - missed >= PATH_LABEL_CHANCE
      ? [{ name, probability: 1 - missed, source: 'paths' }]
      : [];
  });
}

/** The labels to add, likeliest first, spelled as the repository spells them. */
export function chooseLabels(
  config: RepoConfig,
  { guesses, existing, onIssue, removed }: LabelFacts,
  likelyFiles: readonly RankedFile[],
): ChosenLabel[] {
  const { allows } = labelOptions(config, existing);
  const learned = guesses
    .filter(({ name, confident }) => confident && allows(name))
    .map(({ name, probability }): ChosenLabel => ({ name, probability, source: 'history' }));
  const wanted = [...learned, ...pathLabels(config, likelyFiles)];
  const barred = [...onIssue, ...removed, ...config.ignore_labels];
  const chosen: ChosenLabel[] = [];
  for (const asked of wanted.sort((a, b) => b.probability - a.probability)) {
    const name = existing.find((label) => hasName([label], asked.name));
    if (name === undefined || hasName(barred, name)) continue;
    chosen.push({ ...asked, name });
    barred.push(name);
  }
  return chosen.slice(0, MAX_LABELS);
}
