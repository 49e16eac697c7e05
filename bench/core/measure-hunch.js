import { mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GitRepository } from '../../dist/git/repository.js';
import { kindOfPath } from '../../dist/text/file-kind.js';
import { CommitWriter, git } from './commit-writer.js';
import { timedHunch, timedProcess } from './timed-process.js';

/** Short processes vary more, and cost less to repeat. */
const SHORT_RUNS_PER_RUN = 5;

/**
 * Every measure of Hunch on one repository. Each of the `runs` begins with `beforeRun`, where a peer
 * can take its turn, so that a machine whose speed drifts treats both alike.
 */
export async function measureHunch(workload, runs, note, beforeRun = () => {}) {
  const { scratch, directory, commit, issues, file } = workload;
  const dataDirectory = join(scratch, 'data');
  const hunch = (command, rev, ...args) =>
    timedHunch([command, '--repo', directory, '--rev', rev, ...args], dataDirectory);
  const rank = ({ title, body }) => {
    writeFileSync(join(scratch, 'body.md'), body ?? '');
    return hunch('rank', commit, `--title=${title}`, '--body-file', join(scratch, 'body.md'));
  };

  const [cold, fresh, pushes] = [[], [], []];
  for (let run = 1; run <= runs; run++) {
    await beforeRun();
    note('cold index, then hunch rank');
    rmSync(dataDirectory, { recursive: true, force: true });
    cold.push(await hunch('index', commit));
    while (fresh.length < SHORT_RUNS_PER_RUN * run)
      fresh.push(await rank(issues[fresh.length % issues.length]));
  }
  const diskBytes = bytesUnder(dataDirectory);
  note('warm rankings');
  const warm = await timedProcess('warm.js', [file], { dataDirectory, flags: ['--expose-gc'] });
  const count = SHORT_RUNS_PER_RUN * runs;
  const pushed = await pushOneFileEach(workload, 2 * count);
  note('pushes');
  for (const rev of pushed.slice(0, count)) pushes.push(await hunch('index', rev));
  const later = pushed.slice(count - 1);
  const warmPushes = await timedProcess('warm-pushes.js', [directory, ...later], { dataDirectory });
  return { cold, diskBytes, fresh, warm, pushes, warmPushes: warmPushes.output };
}

/** What `hunch eval` reports for each case, with every issue at the one commit and no answers. */
export async function measureEval({ scratch, directory, commit, issues }) {
  const [repos, cases] = [join(scratch, 'repos'), join(scratch, 'cases.jsonl')];
  mkdirSync(repos);
  symlinkSync(directory, join(repos, 'bench__project'));
  const fixed = { repo: 'bench/project', base_commit: commit, created_at: '2024-01-01T00:00:00Z' };
  const lines = issues.map((issue, id) => JSON.stringify({ id, ...issue, ...fixed }));
  writeFileSync(cases, lines.join('\n'));
  const args = ['eval', '--cases', cases, '--repos', repos];
  const { output } = await timedHunch(args, join(scratch, 'data'));
  return output.millisecondsPerCase;
}

/** Adds commits on top of the workload's, each of which appends a line to another source file. */
async function pushOneFileEach({ directory, commit }, count) {
  const repository = await GitRepository.open(directory);
  const sources = (await repository.listTree(commit)).filter(
    ({ path, type }) => type === 'file' && kindOfPath(path) === 'source',
  );
  const time = Number(git(directory, 'log', '-1', '--format=%ct', commit));
  const commits = [commit];
  for (let at = 0; at < count; at++) {
    const { path } = sources[Math.floor(((at + 0.5) / count) * sources.length)];
    const content = `${await repository.readFile(commit, path)}\npushed_${at} = True\n`;
    const writer = new CommitWriter(directory);
    const details = { message: `Change ${path}`, time: time + at + 1, parent: commits.at(-1) };
    await writer.commit(details, [[path, content]]);
    commits.push(await writer.finish());
  }
  return commits.slice(1);
}

function bytesUnder(directory) {
  return readdirSync(directory, { recursive: true })
    .map((name) => statSync(join(directory, name)))
    .reduce((sum, entry) => sum + (entry.isFile() ? entry.size : 0), 0);
}
