import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { packagedFile } from '../../../src/support/package.js';
import { temporaryDirectory } from '../git-repo.js';
import type { FakeRepository } from './repository.js';

interface Step {
  id?: string;
  run: string;
  env?: Record<string, string>;
}

const action = parse(readFileSync(packagedFile('action.yml'), 'utf8'));
const steps: Step[] = action.runs.steps;

/** What a runner sets for a step, with the event in a file. */
export function runnerEnvironment(repo: FakeRepository, event: { name: string; payload: object }) {
  const temporary = temporaryDirectory();
  const eventFile = join(temporary, 'event.json');
  writeFileSync(eventFile, JSON.stringify(event.payload));
  return {
    RUNNER_TEMP: temporary,
    GITHUB_OUTPUT: join(temporary, 'output'),
    GITHUB_EVENT_NAME: event.name,
    GITHUB_EVENT_PATH: eventFile,
    GITHUB_API_URL: repo.github.host.apiUrl,
    GITHUB_SERVER_URL: repo.github.host.webUrl,
    GITHUB_REPOSITORY: repo.fullName,
    GITHUB_REPOSITORY_ID: String(repo.id),
  };
}

/** Runs a step of action.yml as it is written, with this checkout as the built program. */
export function runStep(
  id: string,
  given: Record<string, string>,
  token: string,
  timeLimit = action.inputs['time-limit'].default,
) {
  const step = steps.find((each) => each.id === id)!;
  symlinkSync(packagedFile(''), join(given.RUNNER_TEMP!, 'hunch-program'));
  const own = Object.entries(step.env ?? {}).map(([name, value]) => [
    name,
    value
      .replace('${{ inputs.github-token }}', token)
      .replace('${{ inputs.time-limit }}', timeLimit)
      .replace('${{ runner.temp }}', given.RUNNER_TEMP!),
  ]);
  const env = { PATH: process.env.PATH, ...given, ...Object.fromEntries(own) };
  return new Promise<{ code: number; stdout: string }>((resolve) => {
    execFile(
      'bash',
      ['-eo', 'pipefail', '-c', step.run],
      { env, cwd: packagedFile('') },
      (error, stdout, stderr) =>
        resolve({ code: Number(error?.code ?? 0), stdout: stdout + stderr }),
    );
  });
}
