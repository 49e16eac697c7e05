import { UserError } from '../../support/errors.js';
import { extendedFile, type ConfigFile } from './extends.js';
import { CONFIG_PATH, configFrom, DEFAULT_CONFIG, OPTIONS } from './options.js';
import type { OptionName, RepoConfig } from './options.js';
import { parseConfig, type ConfigProblem, type ParsedConfig } from './parse.js';
import { quoted } from './problem.js';

/**
 * Gives undefined for a file that does not exist, and throws where it cannot tell. A `UserError`
 * says that the file itself is at fault.
 */
export type ReadConfigFile = (file: ConfigFile) => Promise<Uint8Array | string | undefined>;

export interface LoadedConfig {
  config: RepoConfig;
  problems: ConfigProblem[];
}

const MAX_FILES = 5;
const nameOf = ({ owner, repo, path }: ConfigFile): string => `${owner}/${repo}:${path}`;

async function readParsed(
  file: ConfigFile,
  read: ReadConfigFile,
): Promise<ParsedConfig | undefined> {
  try {
    const content = await read(file);
    return content === undefined ? undefined : parseConfig(content);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { values: {}, problems: [{ message: error.message }] };
  }
}

/** The repository's file or else its owner's, then each file that the one before extends. */
async function readChain(own: ConfigFile, read: ReadConfigFile): Promise<ParsedConfig[]> {
  let file = own;
  let next = await readParsed(file, read);
  if (next === undefined && own.repo !== '.github') {
    file = { ...own, repo: '.github' };
    next = await readParsed(file, read);
  }
  const chain: ParsedConfig[] = [];
  const seen = new Set<string>();
  while (next !== undefined) {
    const parsed: ParsedConfig = next;
    const inheritedFrom = file === own ? undefined : nameOf(file);
    chain.push(parsed);
    seen.add(nameOf(file));
    next = undefined;
    if (parsed.extendsTarget) {
      file = extendedFile(parsed.extendsTarget, own.owner);
      let fault = 'which does not exist or cannot be read. Create it, or install Hunch there.';
      if (seen.has(nameOf(file))) fault = 'which leads back here. Break the circle.';
      else if (chain.length === MAX_FILES) fault = `past ${MAX_FILES} files. Shorten the chain.`;
      else next = await readParsed(file, read);
      const message = `\`_extends\` names ${quoted(parsed.extendsTarget)}, ${fault}`;
      if (next === undefined) parsed.problems.push({ message });
    }
    if (inheritedFrom) parsed.problems = parsed.problems.map((of) => ({ ...of, inheritedFrom }));
  }
  return chain;
}

function valueIn(chain: ParsedConfig[], name: OptionName): unknown {
  return chain.reduceRight<unknown>((inherited, { values: { [name]: own } }) => {
    if (inherited === undefined || own === undefined) return own ?? inherited;
    return OPTIONS[name].inherit?.(inherited, own) ?? own;
  }, undefined);
}

/**
 * While any file is broken, `lastGood` stays in force, and what can still be read applies only
 * where it is quieter. Without a `lastGood`, nothing says what was allowed, so Hunch runs dry.
 */
export async function loadRepoConfig(
  { owner, repo }: { owner: string; repo: string },
  read: ReadConfigFile,
  lastGood: Partial<RepoConfig> = { mode: 'dry-run' },
): Promise<LoadedConfig> {
  const chain = await readChain({ owner, repo, path: CONFIG_PATH }, read);
  const problems = chain.flatMap((parsed) => parsed.problems);
  const config = configFrom((name) => {
    const value = valueIn(chain, name);
    if (problems.length === 0) return value ?? DEFAULT_CONFIG[name];
    const before = lastGood[name] ?? DEFAULT_CONFIG[name];
    return value === undefined ? before : OPTIONS[name].quieter(before, value);
  });
  // In this mode a label starts an answer, where in the others it lets one through.
  if (problems.length > 0 && config.mode === 'on-request') {
    const started = (lastGood.mode === 'on-request' && lastGood.only_labels) || [];
    config.only_labels = config.only_labels.filter((label) => started.includes(label));
  }
  return { config, problems };
}
