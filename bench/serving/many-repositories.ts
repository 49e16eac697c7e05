import { join } from 'node:path';
import { storeJobs } from '../../src/app/store-jobs.js';
import { seededRandom } from '../../src/support/random.js';
import { startApp } from '../../test/support/app.js';
import { generatedProject } from '../../test/support/generated-project.js';
import { FakeGitHub } from '../../test/support/github/index.js';
import {
  cpuSeconds,
  diskBytes,
  LIMIT_MS,
  megabytes,
  peakMemory,
  settle,
  spread,
  stateBytes,
  timeIssue,
} from './measure.js';

const FILES = 40;
const CACHE_MB = 32;
const PASSES = 3;
/** GitHub lets one installation comment 500 times an hour, and Hunch keeps to that. */
const REPOSITORIES_PER_ACCOUNT = 20;
const TOKEN = 'a-token-for-the-benchmark';

export async function manyRepositories(count: number) {
  const github = await FakeGitHub.start({ checkSchemas: false });
  const env = { HUNCH_CACHE_MB: String(CACHE_MB), HUNCH_METRICS_TOKEN: TOKEN };
  const app = await startApp(github, { env });
  const { pid } = app.process;
  await settle(app);
  const projects = Array.from({ length: count }, (_, index) => {
    const { files, newIssue } = generatedProject(seededRandom(index), FILES);
    const account = `owner-${Math.floor(index / REPOSITORIES_PER_ACCOUNT)}`;
    const repository = github.createRepository(`${account}/project-${index}`, {
      files,
      installed: false,
    });
    return { repository, newIssue };
  });

  /** The CPU time and the API calls that `work` costs for each repository. */
  async function costOf(work: () => Promise<unknown>) {
    const [cpu, firstCall] = [cpuSeconds(pid), github.calls.length];
    await work();
    await settle(app);
    const calls = github.calls.slice(firstCall).filter(({ path }) => !path.includes('.git/'));
    const ms = (1000 * (cpuSeconds(pid) - cpu)) / count;
    return `${ms.toFixed(0)} ms of CPU, ${(calls.length / count).toFixed(1)} API calls`;
  }
  async function cachedBytes() {
    const reply = await fetch(`${app.url}/metrics`, {
      headers: { authorization: `Bearer ${TOKEN}` },
    });
    return Number(/^hunch_cache_bytes (\S+)/m.exec(await reply.text())![1]);
  }

  const figures: Record<string, string> = {};
  for (const owner of new Set(projects.map(({ repository }) => repository.owner)))
    github.install(owner);
  figures[`installing, for each (${FILES} files)`] = await costOf(() => github.webhooks.flush());
  figures['cache on disk, for each'] = megabytes(
    diskBytes(join(app.dataDirectory, 'app-cache')) / count,
  );
  figures['state, for each'] = megabytes((await stateBytes(app)) / count);

  const times: number[] = [];
  let mostCached = 0;
  async function openIssueInEach() {
    for (const { repository, newIssue } of projects) {
      times.push(await timeIssue(app, repository, newIssue().text));
      mostCached = Math.max(mostCached, await cachedBytes());
    }
  }
  const peaks: number[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    figures['an issue whose index is not in memory'] = await costOf(async () =>
      peaks.push((await peakMemory(pid, openIssueInEach)).together),
    );
  }
  figures['such issues, from delivery to answer'] = spread(times);
  figures[`most in the cache, with HUNCH_CACHE_MB=${CACHE_MB}`] = megabytes(mostCached);
  figures['peak memory in each pass over all of them'] = peaks.map(megabytes).join(', ');
  figures['catching up, for each'] = await costOf(() =>
    storeJobs(app.database, [{ kind: 'reconcile' }]).then(() => app.idle(LIMIT_MS)),
  );
  await app.stop();
  await github.stop();
  return figures;
}
