import * as kinds from './kinds.js';

export const CONFIG_PATH = '.github/hunch.yml';

export interface Option<T> extends kinds.Kind<T> {
  default: T;
  description: string;
}

function option<T>(kind: kinds.Kind<T>, byDefault: NoInfer<T>, description: string): Option<T> {
  return { ...kind, default: byDefault, description };
}

/** The parser, the JSON Schema and the reference in the docs all come from this table. */
const declared = {
  enabled: option(kinds.toggle, true, 'The off switch: `false` stops all comments and labels.'),
  mode: option(
    kinds.mode,
    'auto',
    '`auto` answers each new issue, `files-on-request` keeps the files back until `/hunch`, `on-request` the whole answer, `labels-only` never comments, and `dry-run` only logs what it would do.',
  ),
  files: option(kinds.toggle, true, 'List the likely files.'),
  suspects: option(
    kinds.toggle,
    true,
    'Beside the files, name the commits that may have caused a regression.',
  ),
  labels: option(kinds.toggle, true, 'Add labels.'),
  related: option(kinds.toggle, true, 'List related issues.'),
  pull_requests: option(
    kinds.toggle,
    true,
    'With the related issues, list open pull requests that seem to address the issue.',
  ),
  owners: option(kinds.toggle, true, 'Name the owners of the likely files.'),
  scorecard: option(kinds.toggle, true, "Give the repository's record in the footer."),
  commands: option(kinds.toggle, true, 'Obey `/hunch` commands.'),
  max_files: option(kinds.count(1, 25), 10, 'How many files to list.'),
  min_fix_chance: option(
    kinds.chanceOrAuto,
    'auto',
    "List no files where the chance that the issue needs a change here is lower. `auto` follows the repository's history, and 0 lists files whatever the chance.",
  ),
  min_confidence: option(
    kinds.threshold(0, 1),
    0.75,
    'List no files where the chance that the first ten hold a right one is lower.',
  ),
  ignore_paths: option(kinds.globList, [], 'Files never to suggest.'),
  only_labels: option(
    kinds.requiredList,
    [],
    'Answer an issue only when it has, or later gets, one of these labels. In `on-request` mode, such a label starts an answer.',
  ),
  skip_labels: option(
    kinds.blockList,
    [],
    'Skip issues that have one of these labels, and write no comment where Hunch adds one.',
  ),
  skip_authors: option(kinds.blockList, [], 'Skip issues that one of these logins opened.'),
  skip_titles: option(kinds.blockList, [], 'Skip issues whose title holds one of these phrases.'),
  label_precision: option(
    kinds.threshold(0.5, 0.99),
    0.85,
    "The share of learned labels that should be right, judged on the repository's past. Higher adds fewer.",
  ),
  ignore_labels: option(kinds.blockList, [], 'Labels never to add.'),
  allow_labels: option(
    kinds.allowList,
    [],
    'Workflow labels, such as `duplicate` or `wontfix`, that may be learned and added after all.',
  ),
  path_labels: option(
    kinds.globsByLabel,
    {},
    'For each label, the paths that earn it: it is added when the fix probably lies there.',
  ),
  route: option(kinds.route, 'off', 'Assign or mention the code owners of the listed files, once.'),
  min_route_chance: option(
    kinds.threshold(0, 1),
    0.6,
    'Route to a code owner only if the fix is this likely to change one of their files.',
  ),
};

export type OptionName = keyof typeof declared;
export type RepoConfig = { [Name in OptionName]: (typeof declared)[Name]['default'] };

export const OPTIONS: Record<OptionName, Option<unknown>> = declared;
export const OPTION_NAMES = Object.keys(declared) as OptionName[];

export function configFrom(valueOf: (name: OptionName) => unknown): RepoConfig {
  return Object.fromEntries(OPTION_NAMES.map((name) => [name, valueOf(name)])) as RepoConfig;
}

export const DEFAULT_CONFIG = configFrom((name) => OPTIONS[name].default);
