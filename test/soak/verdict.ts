import { Facts } from '../../src/state/facts/facts.js';
import { countJobs } from '../../src/state/queue/inspect.js';
import { sumOf } from '../../src/support/collections.js';
import type { FakeGitHub } from '../support/github/index.js';
import type { Cluster } from './cluster.js';
import { RESUME_LIMIT_MS } from './resumption.js';
import type { Traffic } from './traffic.js';

/** Counts of what went wrong, by GitHub's record and the App's. A sound run has only zeros. */
export async function faultsOf(github: FakeGitHub, traffic: Traffic, cluster: Cluster) {
  const facts = new Facts(cluster.database);
  const surplus = await Promise.all(
    github.repositories.map(async ({ id, issues }) => {
      const learned = (await facts.of(id).posterior())?.fixes ?? 0;
      return learned - issues.filter(({ state }) => state === 'closed').length;
    }),
  );
  const { failed } = await countJobs(cluster.database);
  const resumeMs = await Promise.all(cluster.resumeMs);
  const output = cluster.everyProcess.map((each) => each.output).join('');
  return {
    'issues without a comment': traffic.unanswered,
    'issues with a second comment': traffic.issues.filter(({ issue }) => issue.botComments[1])
      .length,
    'fixes not learned': sumOf(surplus, (extra) => Math.max(0, -extra)),
    'fixes learned twice': sumOf(surplus, (extra) => Math.max(0, extra)),
    'failed jobs': failed,
    'kills not resumed within a minute': resumeMs.filter((ms) => ms > RESUME_LIMIT_MS).length,
    'tokens in the log': output.match(/ghs_\w|eyJ\w{8}|PRIVATE KEY/g)?.length ?? 0,
  };
}
