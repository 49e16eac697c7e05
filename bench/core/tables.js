import { COPIES } from './enlarged-repository.js';
import {
  duration,
  machine,
  mean,
  median,
  quantile,
  table,
  times,
  valuesOf,
  verdict,
} from './figures.js';

const MB = 2 ** 20;

const peakOf = (runs, key = 'peakBytes') => Math.max(...valuesOf(runs, key));
export const megabytes = (bytes) => `${Math.round(bytes / MB)} MB`;

function timeTable({ hunch, fts5, minisearch }) {
  const row = (name, runs) => [
    name,
    runs.length,
    ...[median(valuesOf(runs)), mean(valuesOf(runs)), quantile(valuesOf(runs), 0.95)].map(duration),
    duration(median(valuesOf(runs, 'cpuMs'))),
  ];
  const indexes = (runs) => runs.map(({ output }) => output.index);
  return table(
    ['time', 'runs', 'median', 'mean', 'p95', 'median CPU'],
    [
      row('Hunch: warm ranking', hunch.warm.output.rankings),
      row('FTS5: query', fts5.output.queries),
      row('MiniSearch: query', minisearch[0].output.queries),
      row('Hunch: cold `hunch index`', hunch.cold),
      row('FTS5: index', indexes([fts5])),
      row('MiniSearch: index', indexes(minisearch)),
      row('Hunch: `hunch rank`, new process', hunch.fresh),
      row('Hunch: one-file push, running process', hunch.warmPushes),
      row('Hunch: one-file push, new process', hunch.pushes),
    ],
  );
}

function targetTable({ hunch, evalMs, fts5, minisearch }) {
  const query = [mean(valuesOf(fts5.output.queries)), 'an FTS5 query'];
  const index = [median(minisearch.map(({ output }) => output.index.ms)), "MiniSearch's index"];
  const ratio = (name, ms, limit, [peerMs, peer]) => [
    name,
    times(ms / peerMs),
    `${limit} × ${peer}`,
    verdict(ms / peerMs, limit),
  ];
  const memory = (name, bytes, limit) => [
    name,
    megabytes(bytes),
    `${limit} MB`,
    verdict(bytes / MB, limit),
  ];
  return table(
    ['target', 'measured', 'at most', ''],
    [
      ratio('warm ranking, mean', mean(valuesOf(hunch.warm.output.rankings)), 0.33, query),
      ratio('a case inside `hunch eval`, mean', evalMs, 0.33, query),
      ratio('cold `hunch index`', median(valuesOf(hunch.cold)), 1.5, index),
      ratio('`hunch rank`, new process', median(valuesOf(hunch.fresh)), 0.15, index),
      ratio('one-file push, running process', median(valuesOf(hunch.warmPushes)), 0.05, index),
      ratio('one-file push, new process', median(valuesOf(hunch.pushes)), 0.05, index),
      memory('peak memory, indexing', peakOf(hunch.cold), 700),
      memory('peak memory, ranking', hunch.warm.peakBytes, 350),
    ],
  );
}

function spaceTable({ hunch, fts5, minisearch }) {
  const { measuredBytes, estimatedBytes } = hunch.warm.output;
  const rows = [
    ["Hunch: peak while indexing, with git's processes", peakOf(hunch.cold, 'peakBytesWithGit')],
    ['Hunch: an open corpus, measured', measuredBytes],
    ["Hunch: an open corpus, as the App's cache counts it", estimatedBytes],
    ['Hunch: the index on disk', hunch.diskBytes],
    ['FTS5: peak', fts5.peakBytes],
    ['MiniSearch: peak', peakOf(minisearch)],
  ];
  return table(
    ['space', 'size'],
    rows.map(([name, bytes]) => [name, megabytes(bytes)]),
  );
}

function scaleTable({ hunch, enlarged }) {
  const measures = [
    ['cold `hunch index`', ({ cold }) => median(valuesOf(cold)), duration],
    ['warm ranking, mean', ({ warm }) => mean(valuesOf(warm.output.rankings)), duration],
    ['`hunch rank`, new process', ({ fresh }) => median(valuesOf(fresh)), duration],
    ['one-file push, running process', ({ warmPushes }) => median(valuesOf(warmPushes)), duration],
    ['one-file push, new process', ({ pushes }) => median(valuesOf(pushes)), duration],
    ['peak memory, indexing', ({ cold }) => peakOf(cold), megabytes],
    ['peak memory, ranking', ({ warm }) => warm.peakBytes, megabytes],
    ['the index on disk', ({ diskBytes }) => diskBytes, megabytes],
  ];
  return table(
    [
      `${COPIES} times as large (${enlarged.cold[0].output.files} files)`,
      'measured',
      'growth',
      'at most 12 ×',
    ],
    measures.map(([name, of, format]) => {
      const growth = of(enlarged) / of(hunch);
      return [name, format(of(enlarged)), times(growth), verdict(growth, 12)];
    }),
  );
}

export function markdownOf(results) {
  const { commit, files, commits } = results.hunch.cold[0].output;
  const peers = results.fts5.output;
  return [
    `${machine()}. At ${commit.slice(0, 10)}, Hunch reads ${files} files and ${commits} commits; ` +
      `the peers read ${peers.files} files (${megabytes(peers.bytes)}).`,
    targetTable(results),
    timeTable(results),
    spaceTable(results),
    ...(results.enlarged ? [scaleTable(results)] : []),
  ].join('\n\n');
}
