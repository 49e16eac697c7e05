import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Corpus, type CorpusOptions } from '../../src/corpus/corpus.js';
import { GitRepository } from '../../src/git/repository.js';
import { rankIssue, type RankOptions } from '../../src/rank/rank-issue.js';
import type { IssueToRank, Ranking } from '../../src/rank/types.js';
import { type FileContent, temporaryDirectory, TestRepo } from './git-repo.js';

export const SHOP = {
  'shop/cart.py':
    'def add_item(cart, item):\n    """Puts an item into the basket."""\n    cart.items.append(item)\n',
  'shop/invoice.py':
    'import math\n\n\ndef round_total(amount):\n    """Rounds the amount of an invoice to whole cents."""\n    return math.floor(amount * 100) / 100\n',
  'shop/mailer.py':
    'def send_receipt(address):\n    """Delivers the receipt by mail."""\n    smtp.deliver(address)\n',
  'README.md': '# Shop\n\nA small store.\n',
};
export const INVOICE_ISSUE = {
  title: 'round_total loses cents on an invoice',
  body: 'The amount is rounded down.',
};

export function repoWith(files: Record<string, FileContent>, branch?: string) {
  const repo = new TestRepo(undefined, branch);
  repo.commit(files, { message: 'Start' });
  return repo;
}

export function git(directory: string, ...args: string[]) {
  return execFileSync('git', ['-C', directory, ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

/** A clone through git's own protocol, so that `--depth` and `--filter` apply. */
export function cloneOf(repo: TestRepo, ...flags: string[]) {
  const directory = temporaryDirectory();
  repo.git('config', 'uploadpack.allowFilter', 'true');
  git('.', 'clone', '--quiet', ...flags, `file://${repo.directory}`, directory);
  return { directory };
}

/** Git keeps the objects of a small commit loose, one to a file. */
export function objectFile(repo: TestRepo, name: string) {
  const id = repo.git('rev-parse', name);
  return join(repo.directory, 'objects', id.slice(0, 2), id.slice(2));
}

export function removeObject(repo: TestRepo, name: string) {
  rmSync(objectFile(repo, name));
}

/** A corpus on a repository, in a new file unless one is given. */
export async function openCorpus(
  { directory }: { directory: string },
  options: Partial<CorpusOptions> = {},
) {
  const repository = await GitRepository.open(directory);
  const file = options.file ?? join(temporaryDirectory(), 'corpus.sqlite');
  const corpus = Corpus.open({ ...options, repository, file });
  const index = async (rev = 'HEAD') =>
    corpus.at(await repository.resolve(rev), (_, summary) => summary);
  const rank = async (issue: IssueToRank, rankOptions?: RankOptions) =>
    corpus.at(await repository.resolve('HEAD'), () =>
      rankIssue(corpus.snapshot(), { repo: 'acme/shop', ...issue }, rankOptions),
    );
  const subjectsOf = (path: string) =>
    corpus
      .snapshot()
      .history.commitsOf(path)
      .map(({ subject }) => subject);
  return { corpus, repository, file, index, rank, subjectsOf };
}

export type TestCorpus = Awaited<ReturnType<typeof openCorpus>>;

export const pathsOf = ({ files }: Pick<Ranking, 'files'>) => files.map(({ path }) => path);

/** The files that the model is told stand in a trace, innermost first. */
export function framesOf({ evidence: { paths, features, values } }: Ranking) {
  const column = features.indexOf('trace.nearInnermost');
  const nearness = (path: string) => values[paths.indexOf(path) * features.length + column]!;
  return paths.filter((path) => nearness(path) > 0).sort((a, b) => nearness(b) - nearness(a));
}

/** The features of one signal, such as `trace`, that are not zero for a file. */
export function creditOf({ evidence }: Ranking, path: string, signal: string) {
  const { paths, features, values } = evidence;
  const row = paths.indexOf(path);
  if (row < 0) throw new Error(`${path} is no candidate.`);
  return features.filter(
    (name, at) => name.startsWith(`${signal}.`) && values[row * features.length + at] !== 0,
  );
}
