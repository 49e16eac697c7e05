import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.js';
import { Corpus, type EmbedderStore } from '../../corpus/corpus.js';
import type { Snapshot } from '../../corpus/snapshot.js';
import { createEmbedder } from '../../embed/create-embedder.js';
import { Engine } from '../../engine/engine.js';
import { GitRepository } from '../../git/repository.js';
import { inquire } from '../../rank/gather.js';
import type { Prior } from '../../rank/prior.js';
import type { PastFix } from '../../rank/rank-issue.js';
import { createRerankers } from '../../rank/rerank/create-rerankers.js';
import { acquireLock } from '../../support/file-lock.js';
import { type Case, landedAt, openedAt } from '../../mine/cases.js';
import { BASELINES } from './baselines.js';
import { planSegments } from './segments.js';
import { mainLanguage } from './main-language.js';
import { ranksIn } from './metrics.js';
import { baselineTests } from './tests-to-run.js';
import {
  FILES_WRITTEN,
  type Observation,
  type Observations,
  spanOf,
  type View,
} from './observation.js';

export interface ObserveRequest {
  /** In time order. */
  cases: Case[];
  views: View[];
  gitDirectory: string;
  /** For this repository's corpus and local embedders. */
  workDirectory: string;
  settings: Settings;
  /** Picks the rerankers' shortlist. */
  prior?: Prior;
}

/** Looks at each case at its base commit, with only the fixes that had landed when it was opened. */
export async function observeRepository(
  task: ObserveRequest,
  onCase: () => void,
): Promise<Observations> {
  const { cases, views, workDirectory, prior } = task;
  const repository = await GitRepository.open(task.gitDirectory);
  const [embedder, rerankers] = [
    await createEmbedder(task.settings),
    await createRerankers(task.settings),
  ];
  const open = (embedderStore?: EmbedderStore): Corpus =>
    Corpus.open({
      repository,
      file: join(workDirectory, 'corpus.sqlite'),
      embedder,
      embedderStore,
      keepEverything: true,
    });
  const fixes = cases
    .map((item, index) => ({
      ...item,
      id: item.issue_number ? `#${item.issue_number}` : String(item.id),
      landed: landedAt(item),
      span: spanOf(index, cases.length),
    }))
    .filter(({ files }) => files.length > 0)
    .sort((a, b) => a.landed - b.landed);
  const observations: Observations = Object.fromEntries(
    views.map((view) => [
      view,
      cases.map(({ base_commit }) => ({
        failure: `commit ${base_commit} is missing`,
        milliseconds: 0,
      })),
    ]),
  );

  const release = await acquireLock(join(workDirectory, 'lock'));
  try {
    const commits = await resolveCommits(repository, cases);
    for (let missing = cases.length - commits.size; missing > 0; missing--) onCase();
    const segments = await closing(open(), (corpus) => planSegments(corpus, commits));
    for (const segment of segments) {
      await closing(
        open(storeAt(join(workDirectory, `${segment.trainAt}.embedder`))),
        async (corpus) => {
          await corpus.update(segment.trainAt);
          for (const index of segment.cases) {
            const item = cases[index]!;
            const summary = await corpus.update(commits.get(index)!);
            const snapshot = corpus.snapshot();
            const engine = new Engine({
              code: { at: (_, work) => work({ snapshot, summary }) },
              rerankers: () => Promise.resolve(rerankers),
            });
            const opened = openedAt(item);
            for (const view of views) {
              const spansSeen =
                view === 'fresh' ? 0 : view === 'spans' ? spanOf(index, cases.length) : Infinity;
              const pastFixes = fixes.filter(
                ({ landed, span }) => landed < opened && span < spansSeen,
              );
              observations[view]![index] = await observe(engine, snapshot, item, view, {
                pastFixes,
                prior,
              });
            }
            onCase();
          }
        },
      );
    }
  } finally {
    release();
  }
  return observations;
}

async function observe(
  engine: Engine,
  snapshot: Snapshot,
  item: Case,
  view: View,
  options: { pastFixes: PastFix[]; prior?: Prior },
): Promise<Observation> {
  const { title, body, author, repo } = item;
  const issue = { title, body, author, repo };
  const language = snapshot.once(mainLanguage);
  const started = performance.now();
  if (view === 'learning' || view === 'spans' || view === 'fresh') {
    const { evidence, testEvidence, warnings } = (await engine.examine(issue, options))!;
    const milliseconds = performance.now() - started;
    const observation: Observation = { evidence, testEvidence, warnings, language, milliseconds };
    if (item.test_files.length > 0)
      observation.baselineTests = await baselineTests(snapshot, issue);
    return observation;
  }
  const scores = BASELINES[view](await inquire(snapshot, issue));
  const paths = [...scores.keys()]
    .sort((a, b) => scores[b]! - scores[a]!)
    .map((file) => snapshot.files[file]!.path);
  const ranked = {
    paths: paths.slice(0, FILES_WRITTEN),
    ranksOfAnswer: ranksIn(paths, item.files),
  };
  return { ranked, language, milliseconds: performance.now() - started };
}

async function resolveCommits(
  repository: GitRepository,
  cases: Case[],
): Promise<Map<number, string>> {
  const revisions = cases.map(
    ({ base_commit }) => `${base_commit.replace(/[\s\0]/g, '?')}^{commit}\n`,
  );
  const output = await repository.run(
    ['cat-file', '--batch-check=%(objectname)'],
    revisions.join(''),
  );
  const lines = output.toString().split('\n');
  return new Map(lines.flatMap((line, index) => (/^[0-9a-f]+$/.test(line) ? [[index, line]] : [])));
}

function storeAt(file: string): EmbedderStore {
  return {
    load: () => Promise.resolve(existsSync(file) ? readFileSync(file) : undefined),
    save: (model) => Promise.resolve(writeFileSync(file, model)),
  };
}

async function closing<T>(corpus: Corpus, work: (corpus: Corpus) => Promise<T>): Promise<T> {
  try {
    return await work(corpus);
  } finally {
    corpus.close();
  }
}
