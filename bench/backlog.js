// Times `hunch backlog` on a tracker whose issues are all shown as open, beside as many warm rankings.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { wholeNumber } from '../dist/cli/arguments.js';
import { readIssueRows } from '../dist/engine/sync/issue-rows.js';
import { GitRepository } from '../dist/git/repository.js';
import { sumOf } from '../dist/support/collections.js';
import { UserError } from '../dist/support/errors.js';
import { duration, machine, table, times, verdict } from './core/figures.js';
import { note, runBenchmark } from './core/run-benchmark.js';
import { megabytes } from './core/tables.js';
import { timedHunch, timedProcess } from './core/timed-process.js';

const TARGETS = { firstRun: 3, secondRun: 0.1, peakBytes: 700 * 2 ** 20 };
const EDITED_ISSUES = 10;
const NEW_COMMITS = 10;

function openRowOf({ issue }) {
  const { number, title, body, author, association, labels, automaticLabels, createdAt } = issue;
  return {
    ...{ issue_number: number, title, body, author, association, labels },
    labels_on_arrival: automaticLabels,
    created_at: new Date(createdAt).toISOString(),
  };
}

async function measure(directory, { before, after }, rows, scratch) {
  const dataDirectory = join(scratch, 'data');
  const [issuesFile, job] = [join(scratch, 'issues.jsonl'), join(scratch, 'job.json')];
  const backlog = (step, commit, issues, ...flags) => {
    note(step);
    writeFileSync(issuesFile, issues.map((row) => JSON.stringify(row)).join('\n'));
    const args = ['--repo', directory, '--rev', commit, '--issues', issuesFile, ...flags];
    return timedHunch(['backlog', ...args], dataDirectory);
  };
  const edited = rows.map((row, at) =>
    at < rows.length - EDITED_ISSUES ? row : { ...row, body: `${row.body ?? ''}\nStill so.` },
  );
  note('the index, and warm rankings');
  writeFileSync(job, JSON.stringify({ directory, commit: before, issues: rows }));
  const warm = await timedProcess('warm.js', [job], { dataDirectory, flags: ['--expose-gc'] });
  const totalOf = (key) => sumOf(warm.output.rankings, (ranking) => ranking[key]);
  return {
    rankings: { ms: totalOf('ms'), cpuMs: totalOf('cpuMs'), peakBytes: warm.peakBytes },
    first: await backlog('a first run', before, rows),
    second: await backlog('a second run', before, rows),
    edited: await backlog('a run after edits', before, edited),
    pushed: await backlog('a run after new commits', after, edited),
    fresh: await backlog('a fresh run', after, edited, '--fresh'),
  };
}

/** On how many issues the run that used its cache agrees with the one that did not. */
function agreementOf({ pushed, fresh }) {
  const count = (partOf) =>
    fresh.output.issues.filter(
      (issue, at) => String(partOf(issue)) === String(partOf(pushed.output.issues[at])),
    ).length;
  const findings = count((issue) => [issue.findings, issue.duplicate_of, issue.fixed_by]);
  const files = count((issue) => issue.files[0]?.path);
  return `After the new commits, ${findings} issues had the same findings as with \`--fresh\`, and ${files} the same first file.`;
}

function markdownOf(commit, count, results) {
  const { rankings, first, second, edited, pushed, fresh } = results;
  const { firstRun, secondRun, peakBytes } = TARGETS;
  const ratio = (name, run, to, limit, what) => {
    const share = run.cpuMs / to.cpuMs;
    return [name, times(share), `${limit} × ${what}`, verdict(share, limit)];
  };
  const peak = first.peakBytes;
  return [
    `${machine()}. ${count} open issues, at ${commit.slice(0, 10)}.`,
    table(
      ['target', 'measured', 'at most', ''],
      [
        ratio('a first run', first, rankings, firstRun, 'the warm rankings'),
        ratio('a second run', second, first, secondRun, 'the first'),
        ['peak memory', megabytes(peak), megabytes(peakBytes), verdict(peak, peakBytes)],
      ],
    ),
    table(
      ['run', 'CPU', 'by the clock', 'peak memory'],
      [
        [`${count} warm rankings`, rankings],
        ['first', first],
        ['second', second],
        [`after ${EDITED_ISSUES} issues were edited`, edited],
        [`after ${NEW_COMMITS} new commits`, pushed],
        ['the same with `--fresh`', fresh],
      ].map(([name, run]) => [
        name,
        duration(run.cpuMs),
        duration(run.ms),
        megabytes(run.peakBytes),
      ]),
    ),
    agreementOf(results),
  ].join('\n\n');
}

const { repo, rev, issues, count } = program
  .name('node bench/backlog.js')
  .description('Measures `hunch backlog` beside warm rankings, and prints Markdown tables.')
  .requiredOption('--repo <path>', 'a local repository, which is only read')
  .requiredOption('--issues <file>', 'its issues, as for hunch sync; all are taken to be open')
  .option('--rev <revision>', `the last commit; runs begin ${NEW_COMMITS} before it`, 'HEAD')
  .option('--count <issues>', 'how many of the last issues to take', wholeNumber(1, 10_000), 2000)
  .parse()
  .opts();
await runBenchmark(async (scratch) => {
  const repository = await GitRepository.open(repo);
  const after = await repository.resolve(rev);
  const before = await repository.resolve(`${after}~${NEW_COMMITS}`);
  const rows = readIssueRows(issues).slice(-count).map(openRowOf);
  if (rows.length === 0) throw new UserError(`${issues} is empty. Give issues.`);
  return markdownOf(before, rows.length, await measure(repo, { before, after }, rows, scratch));
});
