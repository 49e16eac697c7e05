import { fixFactOf, storeFix } from '../../engine/learning.js';
import { endingOf } from '../../engine/tracker/issue-fact.js';
import type { IssueRecord } from '../../github/types.js';
import type { Fix } from '../../state/facts/types.js';
import { copyIssue, readIssue } from '../issue-copy.js';
import type { ServedRepository } from '../served-repository.js';

/** Notes how a closed issue ended, and learns from its fix if one has landed. */
export async function learn(repository: ServedRepository, number: number): Promise<void> {
  if (!(await repository.isActive()) || !(await readIssue(repository, number))) return;
  const record = await repository.github.getIssueRecord(number, {
    clone: repository.workspace.clone,
  });
  await storeEnding(repository, record);
  if ((await repository.facts.fixes.waiting()).length > 0)
    await repository.enqueue({ kind: 'import' });
}

/** An issue that was closed by hand before its fix was merged sends no further event. */
export async function learnFromPull(repository: ServedRepository, pull: number): Promise<void> {
  for (const issue of await repository.github.issuesClosedBy(pull))
    await repository.enqueue({ kind: 'learn', issue });
}

/** A fix without a usable first prediction is left waiting for a replay. */
export async function storeEnding(
  repository: ServedRepository,
  record: IssueRecord,
): Promise<void> {
  const copy = await copyIssue(repository, record, endingOf(record));
  if (copy?.state !== 'completed' || !record.fix) return;
  const fix = fixFactOf(record.number, record.fix);
  if (await storeFix(repository.learner, fix, (ranked) => holdsFix(repository, ranked, fix)))
    repository.context.log.info({ issue: fix.issue, commit: fix.commit }, 'Learned from a fix');
}

/** A ranking of code that was already fixed predicted nothing. Ancestry tells; clocks may differ. */
async function holdsFix(
  { workspace }: ServedRepository,
  ranked: string,
  fix: Fix,
): Promise<boolean> {
  if (ranked === fix.baseCommit) return false;
  return (await workspace.clone()).isAncestor(fix.commit, ranked);
}
