// The entry point that action.yml runs.
import { appendFileSync } from 'node:fs';
import { messageOf, UserError } from '../../support/errors.js';
import { runAction } from './run-action.js';
import { workflowLog } from './workflow-log.js';
import { isUpkeep, readWorkflow, type Workflow } from './workflow.js';

/** Work that cannot be asked to stop, such as a clone, is ended this much past the time limit. */
const OVERTIME = 1.1;

const TIME_UP = 'The time limit ended this run. A later one goes on from what is saved.';

const log = workflowLog([process.env.GITHUB_TOKEN ?? ''].filter(Boolean));

async function main(workflow: Workflow): Promise<void> {
  const timeUp = AbortSignal.timeout(workflow.timeLimitMs);
  const cutOff = setTimeout(() => {
    const level = isUpkeep(workflow) ? 'warn' : 'error';
    log[level]({}, TIME_UP);
    process.exit(level === 'error' ? 1 : 0);
  }, workflow.timeLimitMs * OVERTIME);
  const unfinished = await runAction(workflow, log, timeUp).finally(() => clearTimeout(cutOff));
  for (const { job, reason, isUrgent } of unfinished) {
    const subject = 'issue' in job ? `${job.kind} of #${job.issue}` : job.kind;
    log[isUrgent ? 'error' : 'warn']({}, `The ${subject} did not finish: ${reason}`);
    if (isUrgent) process.exitCode = 1;
  }
  if (timeUp.aborted) log.warn({}, TIME_UP);
  const isWhole = !timeUp.aborted && !unfinished.some(({ job }) => job.kind === 'sync');
  if (isWhole && process.env.GITHUB_OUTPUT)
    appendFileSync(process.env.GITHUB_OUTPUT, 'finished=true\n');
}

try {
  await main(readWorkflow(process.env));
} catch (error) {
  log.error({}, messageOf(error));
  process.exitCode = error instanceof UserError ? 2 : 1;
}
