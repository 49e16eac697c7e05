import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { wholeNumber } from '../dist/cli/arguments.js';
import { GitRepository } from '../dist/git/repository.js';
import { UserError } from '../dist/support/errors.js';
import { git } from './core/commit-writer.js';
import { enlargeRepository } from './core/enlarged-repository.js';
import { generateRepository } from './core/generated-repository.js';
import { issuesFor } from './core/issues.js';
import { measureEval, measureHunch } from './core/measure-hunch.js';
import { note, runBenchmark } from './core/run-benchmark.js';
import { markdownOf } from './core/tables.js';
import { timedProcess } from './core/timed-process.js';

/** A repository that the benchmark may add commits to, with the issues to rank in it. */
async function workloadIn(scratch, fill) {
  mkdirSync(scratch);
  const [directory, file] = [join(scratch, 'repository.git'), join(scratch, 'workload.json')];
  const workload = { scratch, directory, file, ...(await fill(directory)) };
  writeFileSync(file, JSON.stringify(workload));
  return workload;
}

async function borrowRepository({ repo, rev, cases }, directory) {
  const repository = await GitRepository.open(repo);
  const commit = await repository.resolve(rev);
  git('.', 'clone', '--quiet', '--bare', '--shared', '--', repository.gitDirectory, directory);
  return { commit, issues: await issuesFor(repository, commit, cases) };
}

async function run(options, scratch) {
  if (options.cases && !options.repo) throw new UserError('--cases needs --repo. Give both.');
  note('preparing the repository');
  const workload = await workloadIn(join(scratch, 'given'), (directory) =>
    options.repo ? borrowRepository(options, directory) : generateRepository(directory),
  );
  if (workload.issues.length === 0) throw new UserError(`${options.cases} is empty. Give cases.`);
  note('FTS5');
  const fts5 = await timedProcess('peer.js', ['fts5', workload.file]);
  const minisearch = [];
  const hunch = await measureHunch(workload, options.runs, note, async () => {
    note('MiniSearch');
    const flags = minisearch.length > 0 ? ['index only'] : [];
    minisearch.push(await timedProcess('peer.js', ['minisearch', workload.file, ...flags]));
  });
  note('hunch eval');
  const results = { fts5, minisearch, hunch, evalMs: await measureEval(workload) };
  if (!options.tenfold) return results;
  note('writing a repository ten times as large');
  const large = await workloadIn(join(scratch, 'enlarged'), async (directory) => ({
    commit: await enlargeRepository(workload, directory),
    issues: workload.issues,
  }));
  return { ...results, enlarged: await measureHunch(large, 1, note) };
}

const options = program
  .name('npm run bench --')
  .description('Measures Hunch beside SQLite FTS5 and MiniSearch, and prints Markdown tables.')
  .option('--repo <path>', 'a local repository (default: a generated one)')
  .option('--rev <revision>', 'the commit to rank at', 'HEAD')
  .option('--cases <file>', 'JSON lines with title and body (default: recent commit messages)')
  .option('--runs <count>', 'how often each index is built', wholeNumber(1, 100), 3)
  .option('--no-tenfold', 'leave out the repository of ten times the size')
  .parse()
  .opts();
await runBenchmark(async (scratch) => {
  return markdownOf(await run(options, scratch));
});
