// Times `hunch mcp` through the official client, in a checkout of its own with uncommitted changes.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { program } from 'commander';
import { wholeNumber } from '../dist/cli/arguments.js';
import { GitRepository } from '../dist/git/repository.js';
import { UserError } from '../dist/support/errors.js';
import { kindOfPath } from '../dist/text/file-kind.js';
import { git } from './core/commit-writer.js';
import {
  duration,
  machine,
  median,
  quantile,
  table,
  times,
  valuesOf,
  verdict,
} from './core/figures.js';
import { issuesFor } from './core/issues.js';
import { note, runBenchmark } from './core/run-benchmark.js';
import { timed, timedEach, WARM_UP_ISSUES } from './core/stopwatch.js';
import { timedHunch } from './core/timed-process.js';

const HUNCH = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const CHANGED_FILES = 10;
const SHORT_RUNS = 5;
const TARGETS = { handshakeMs: 1000, locateShare: 0.25 };

/** Checks the commit out, and edits and adds a few source files as a developer would have. */
async function checkOut(repository, commit, directory) {
  git(
    '.',
    'clone',
    '--quiet',
    '--no-checkout',
    '--shared',
    '--',
    repository.gitDirectory,
    directory,
  );
  git(directory, 'checkout', '--quiet', '--detach', commit);
  // Git reads again every file that is as new as its index, as those of a new checkout are.
  await sleep(1100);
  git(directory, 'status', '--short');
  const sources = (await repository.listTree(commit))
    .filter(({ path, type }) => type === 'file' && kindOfPath(path) === 'source')
    .map(({ path }) => join(directory, path));
  const edited = Array.from(
    { length: CHANGED_FILES },
    (_, at) => sources[Math.floor(((at + 0.5) / CHANGED_FILES) * sources.length)],
  );
  for (const path of edited) {
    appendFileSync(path, '\nedited = True\n');
    writeFileSync(path.replace(/(\.\w+)?$/, '_draft$1'), 'drafted = True\n');
  }
  return edited;
}

async function connect(cwd, dataDirectory) {
  const client = new Client({ name: 'bench', version: '0' });
  const env = { HUNCH_DATA_DIR: dataDirectory };
  const server = { command: process.execPath, args: [HUNCH, 'mcp'], cwd, env };
  return { client, handshake: await timed(() => client.connect(new StdioClientTransport(server))) };
}

async function measure({ directory, edited, issues, scratch }, runs) {
  // A plain ranking moves an index to HEAD, so each side has one of its own and both stay warm.
  const [served, ranked] = [join(scratch, 'served'), join(scratch, 'ranked')];
  const rank = ({ title, body }) => {
    writeFileSync(join(scratch, 'body.md'), body ?? '');
    const issue = [`--title=${title}`, '--body-file', join(scratch, 'body.md')];
    return timedHunch(['rank', '--repo', directory, ...issue], ranked);
  };
  const some = (count) => Array.from({ length: count }, (_, at) => issues[at % issues.length]);
  const results = { handshakes: [], locate: [], rank: [], bytes: 0 };
  note('indexing for hunch rank');
  await rank(issues[0]);
  note('the first call');
  const { client, handshake } = await connect(directory, served);
  const call = async (name, args) => {
    const patience = { onprogress: () => {}, resetTimeoutOnProgress: true };
    const { content, isError } = await client.callTool({ name, arguments: args }, patience);
    if (isError) throw new Error(content[0].text);
    results.bytes = Math.max(results.bytes, Buffer.byteLength(content[0].text));
  };
  const locate = ({ title, body }) => call('locate', { issue: `${title}\n${body ?? ''}` });
  const search = ({ title }) => call('search_code', { query: title });
  const afterSave = (ask) => (issue) => {
    appendFileSync(edited[0], 'saved = True\n');
    return ask(issue);
  };
  try {
    results.first = [await timed(() => locate(issues[0]))];
    await timedEach(some(WARM_UP_ISSUES), locate);
    note('locate and hunch rank, in turns');
    for (const issue of some(runs)) {
      results.rank.push(await rank(issue));
      results.locate.push(await timed(() => locate(issue)));
    }
    note('searches and saves');
    await search(issues[0]);
    results.search = await timedEach(some(runs), search);
    results.savedLocate = await timedEach(some(SHORT_RUNS), afterSave(locate));
    results.savedSearch = await timedEach(some(SHORT_RUNS), afterSave(search));
  } finally {
    await client.close();
  }
  note('handshakes');
  results.handshakes.push(handshake);
  while (results.handshakes.length < SHORT_RUNS) {
    const next = await connect(directory, served);
    results.handshakes.push(next.handshake);
    await next.client.close();
  }
  return results;
}

function markdownOf(commit, results) {
  const slowest = Math.max(...valuesOf(results.handshakes));
  const share = median(valuesOf(results.locate)) / median(valuesOf(results.rank));
  const { handshakeMs, locateShare } = TARGETS;
  const row = ([name, runs]) => [
    name,
    runs.length,
    ...[0.5, 0.95].map((at) => duration(quantile(valuesOf(runs), at))),
  ];
  return [
    `${machine()}. At ${commit.slice(0, 10)}, with ${CHANGED_FILES} edited and ${CHANGED_FILES} untracked files. The longest answer had ${results.bytes} bytes.`,
    table(
      ['target', 'measured', 'at most', ''],
      [
        [
          'handshake, slowest',
          duration(slowest),
          duration(handshakeMs),
          verdict(slowest, handshakeMs),
        ],
        [
          'warm `locate`, median',
          times(share),
          `${locateShare} × a new \`hunch rank\``,
          verdict(share, locateShare),
        ],
      ],
    ),
    table(
      ['time', 'runs', 'median', 'p95'],
      [
        ['start and handshake', results.handshakes],
        ['first `locate`, with no index', results.first],
        ['warm `locate`', results.locate],
        ['`hunch rank`, new process', results.rank],
        ['warm `search_code`', results.search],
        ['`locate` after a save', results.savedLocate],
        ['`search_code` after a save', results.savedSearch],
      ].map(row),
    ),
  ].join('\n\n');
}

const { repo, rev, cases, runs } = program
  .name('node bench/mcp.js')
  .description('Measures the MCP server beside `hunch rank`, and prints Markdown tables.')
  .requiredOption('--repo <path>', 'a local repository, which is only read')
  .option('--rev <revision>', 'the commit to check out', 'HEAD')
  .option('--cases <file>', 'JSON lines with title and body (default: recent commit messages)')
  .option('--runs <count>', 'how many turns each side takes', wholeNumber(1, 1000), 20)
  .parse()
  .opts();
await runBenchmark(async (scratch) => {
  const repository = await GitRepository.open(repo);
  const commit = await repository.resolve(rev);
  const issues = await issuesFor(repository, commit, cases);
  if (issues.length === 0) throw new UserError(`${cases} is empty. Give cases.`);
  const directory = join(scratch, 'checkout');
  const edited = await checkOut(repository, commit, directory);
  return markdownOf(commit, await measure({ directory, edited, issues, scratch }, runs));
});
