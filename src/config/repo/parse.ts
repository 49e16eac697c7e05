import { EXTENDS_FORM, isExtendsTarget } from './extends.js';
import { nearest } from './nearest.js';
import { OPTION_NAMES, OPTIONS, type OptionName } from './options.js';
import { quoted, type ConfigProblem } from './problem.js';
import { sourceText } from './source-text.js';
import { yamlEntries, type YamlEntry } from './yaml-entries.js';

export { describeProblem, type ConfigProblem } from './problem.js';

export interface ParsedConfig {
  /** Where there are problems, this holds guesses, fit only for making Hunch quieter. */
  values: Partial<Record<OptionName, unknown>>;
  extendsTarget?: string;
  problems: ConfigProblem[];
}

const MAX_PROBLEMS = 20;
const KEYS = [...OPTION_NAMES, '_extends' as const];
const isOptionName = (key: string): key is OptionName => Object.hasOwn(OPTIONS, key);

function readOption(name: OptionName, typed: unknown): { value: unknown; fault?: string } {
  const option = OPTIONS[name];
  const result = option.schema.safeParse(option.fromYaml(typed));
  if (result.success) return { value: result.data };
  const issue = result.error.issues[0]!;
  const given = typeof typed === 'string' && typed ? `, not ${quoted(typed)}` : '';
  let cure = '';
  if (issue.code === 'custom') cure = ` ${issue.message}`;
  else if (issue.code === 'too_big' && issue.origin !== 'number') {
    cure = ` Keep to ${issue.maximum} ${issue.origin === 'array' ? 'items' : 'characters'}.`;
  } else if (issue.path.length > 0) cure = ' Put quotes around each item.';
  else if (name === 'mode' && /^(?:off|false|disabled?|none)$/i.test(String(typed))) {
    cure = ' To turn Hunch off, write `enabled: false`.';
  }
  const fault = `${quoted(name)} must be ${option.expects}${given}.${cure}`;
  return { value: option.silent, fault };
}

function readEntry({ key, value: typed }: YamlEntry, parsed: ParsedConfig): string | undefined {
  if (key === '_extends') {
    if (!isExtendsTarget(typed)) return `\`_extends\` must be ${EXTENDS_FORM}.`;
    parsed.extendsTarget = typed;
    return undefined;
  }
  if (isOptionName(key)) {
    const { value, fault } = readOption(key, typed);
    if (value !== undefined) parsed.values[key] = value;
    return fault;
  }
  // The last letters of `disabled` are those of `enabled`, but its meaning is the opposite.
  if (/^disable/i.test(key)) {
    parsed.values.enabled = false;
    return `${quoted(key)} is not an option. To turn Hunch off, write \`enabled: false\`.`;
  }
  const near = nearest(key, KEYS);
  if (!near) return `${quoted(key)} is not an option. Remove it, or see docs/configuration.md.`;
  const { name, isClose } = near;
  if (isClose && isOptionName(name)) parsed.values[name] ??= readOption(name, typed).value;
  const cure = isClose ? `Did you mean ${quoted(name)}?` : `The nearest is ${quoted(name)}.`;
  return `${quoted(key)} is not an option. ${cure}`;
}

export function parseConfig(file: Uint8Array | string): ParsedConfig {
  const entries = yamlEntries(sourceText(file));
  if (!Array.isArray(entries)) return { values: {}, problems: [entries] };
  const parsed: ParsedConfig = { values: {}, problems: [] };
  for (const entry of entries) {
    if (parsed.problems.length >= MAX_PROBLEMS && !isOptionName(entry.key)) continue;
    const message = readEntry(entry, parsed);
    if (message) parsed.problems.push({ line: entry.line, message });
  }
  return parsed;
}
