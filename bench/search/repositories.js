// Repository search against BM25 over READMEs: node bench/search/repositories.js DIR
// DIR/<owner>__<name> is a clone of each repository in descriptions.json.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { loadSettings } from '../../dist/config/settings.js';
import { meanMetrics, ranksIn } from '../../dist/eval/files/metrics.js';
import { linesOfFiles } from '../../dist/search/file-lines.js';
import { profileOf } from '../../dist/search/profile.js';
import { parseQuery } from '../../dist/search/query.js';
import { RepositoryIndex } from '../../dist/search/repositories.js';
import { withEngines } from '../../dist/engine/engine.js';
import { withSources } from '../../dist/engine/search.js';
import { formatTable } from '../../dist/support/table.js';
import { STOP_WORDS } from '../../dist/text/stop-words.js';

const { repositories } = JSON.parse(readFileSync(new URL('descriptions.json', import.meta.url)));
const cases = Object.entries(repositories).map(([name, descriptions]) => ({
  path: join(process.argv[2] ?? '.', name.replace('/', '__')),
  descriptions,
}));

async function readmeSearcher(sources) {
  const database = new Database(':memory:');
  database.exec(
    "CREATE VIRTUAL TABLE readmes USING fts5(repo UNINDEXED, text, tokenize = 'porter')",
  );
  for (const source of sources) {
    const [lines] = await linesOfFiles([{ source, file: (await profileOf(source)).readmeFile }]);
    database.prepare('INSERT INTO readmes VALUES (?, ?)').run(source.repo, lines.join('\n'));
  }
  const select = database
    .prepare('SELECT repo FROM readmes WHERE readmes MATCH ? ORDER BY rank')
    .pluck();
  const wordsOf = (text) =>
    text
      .toLowerCase()
      .match(/\w\w+/g)
      .filter((word) => !STOP_WORDS.has(word));
  return (text) =>
    select.all(
      wordsOf(text)
        .map((word) => `"${word}"`)
        .join(' OR '),
    );
}

async function hunchSearcher(sources) {
  const index = await RepositoryIndex.of(sources);
  const snapshots = sources.map(({ snapshot }) => snapshot);
  return async (text) =>
    (await index.search(parseQuery(text, snapshots))).map(({ source }) => source.repo);
}

async function compare(sources) {
  const rows = [['method', 'descriptions', 'first', 'in first 3', 'MRR']];
  const searchers = {
    hunch: await hunchSearcher(sources),
    'BM25 over READMEs': await readmeSearcher(sources),
  };
  for (const [method, searcher] of Object.entries(searchers)) {
    for (const [index, kind] of ['what it is', 'what it is for'].entries()) {
      const placings = [];
      for (const { path, descriptions } of cases) {
        placings.push({
          ranks: ranksIn(await searcher(descriptions[index]), [path]),
          answerSize: 1,
        });
      }
      const metrics = meanMetrics(placings);
      const countOf = (name) => `${Math.round(metrics[name] * cases.length)} of ${cases.length}`;
      rows.push([method, kind, countOf('hit@1'), countOf('hit@3'), metrics.mrr.toFixed(3)]);
    }
  }
  return formatTable(rows, [2, 3, 4]);
}

const paths = cases.map(({ path }) => path);
console.log(
  await withEngines(paths, loadSettings(), (engines) => withSources(engines, {}, compare)),
);
