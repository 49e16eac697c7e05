import { GitRepository } from '../../../../src/git/repository.js';
import { TestRepo } from '../../../support/git-repo.js';

const fileOf = (topic: string, version: number) =>
  `def open_${topic}():\n    return ${version}\n\ndef describe():\n    return "open timeout untouched"\n`;

/** A project in which each commit mends the first function of the file that its message is about. */
export async function projectAbout(
  topics: string[],
  rounds: number,
): Promise<{ repository: GitRepository; head: string }> {
  const repo = new TestRepo();
  let head = repo.commit(
    Object.fromEntries(topics.map((topic) => [`src/${topic}.py`, fileOf(topic, 0)])),
  );
  for (let round = 1; round <= rounds; round++) {
    for (const topic of topics) {
      const files = {
        [`src/${topic}.py`]: fileOf(topic, round),
        'CHANGELOG.md': `${topic} ${round}`,
      };
      head = repo.commit(files, {
        message: `Fix timeout when we open the ${topic}, round ${round}`,
      });
    }
  }
  return { repository: await GitRepository.open(repo.directory), head };
}
