import { readFileSync } from 'node:fs';
import type { RepoConfig } from '../../config/repo/options.js';
import { type ConfigProblem, describeProblem, parseConfig } from '../../config/repo/parse.js';
import { UserError } from '../../support/errors.js';
import type { Finding } from './finding.js';

/** Asks GitHub only about a file that names labels. */
export async function examineConfigFile(path: string): Promise<Finding[]> {
  const { problems, values } = parseConfig(read(path));
  const findings = findingsOf(path, problems);
  if (!values.path_labels && !values.only_labels) return findings;
  const { examineFileLabels } = await import('./path-labels.js');
  return [...findings, ...(await examineFileLabels(path, values as Partial<RepoConfig>))];
}

function findingsOf(path: string, problems: ConfigProblem[]): Finding[] {
  if (problems.length === 0)
    return [{ check: 'config', status: 'ok', message: `${path} is valid.` }];
  return problems.map((problem) => ({
    check: 'config',
    status: 'failed',
    message: `${path}${problem.line ? ',' : ':'} ${describeProblem(problem)}`,
  }));
}

/** As bytes, which is how the App gets it. */
function read(path: string): Buffer {
  try {
    return readFileSync(path === '-' ? 0 : path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`${path} cannot be read (${code}). Give the path of a hunch.yml file.`);
  }
}
