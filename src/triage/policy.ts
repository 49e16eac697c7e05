import { CONFIG_PATH, type RepoConfig } from '../config/repo/options.js';

export interface SkippableIssue {
  title: string;
  author: string | null;
  labels: readonly string[];
}

const folded = (text: string): string => text.normalize('NFC').toLowerCase();

/** GitHub tells neither labels nor logins apart by case. */
export function hasName(names: readonly string[], name: string): boolean {
  return names.some((each) => folded(each) === folded(name));
}

export function hasAnyName(names: readonly string[], wanted: readonly string[]): boolean {
  return wanted.some((name) => hasName(names, name));
}

export function bySetting(setting: string): string {
  return `${setting} in ${CONFIG_PATH}`;
}

/** Why an issue is not even ranked. A command outweighs the `skip_` lists, but not the switches. */
export function skipReason(
  config: RepoConfig,
  { title, author, labels }: SkippableIssue,
  requested: boolean,
): string | undefined {
  if (!config.enabled) return bySetting('enabled: false');
  if (requested) return config.commands ? undefined : bySetting('commands: false');
  if (hasAnyName(labels, config.skip_labels)) return bySetting('skip_labels');
  const logins = config.skip_authors.map((login) => login.replace(/^@/, ''));
  if (author !== null && hasName(logins, author)) return bySetting('skip_authors');
  const inTitle = (phrase: string): boolean => folded(title).includes(folded(phrase));
  return config.skip_titles.some(inTitle) ? bySetting('skip_titles') : undefined;
}

/** Why an issue that nobody has asked about is ranked, but gets no answer yet. */
export function waitReason(config: RepoConfig, labels: readonly string[]): string | undefined {
  if (hasAnyName(labels, config.only_labels)) return undefined;
  if (config.mode === 'on-request') return bySetting('mode: on-request');
  return config.only_labels.length > 0 ? bySetting('only_labels') : undefined;
}
