import type { Kysely } from 'kysely';
import { storeJobs } from '../../../src/app/store-jobs.js';
import type { Database } from '../../../src/state/database/types.js';
import { Facts } from '../../../src/state/facts/facts.js';
import { FACT_TABLES } from '../../../src/state/facts/schema.js';

export const REPOSITORY = { id: 2 ** 33, installationId: 7, fullName: 'acme/widgets' };
const TIME = Date.UTC(2025, 0, 1);
export const SINCE_FORMAT_3 = {
  association: 'MEMBER',
  closedAt: TIME,
  assignees: ['pat'],
  isOutcomeUnclear: true,
  arrivalLabels: ['needs-triage'],
};

/** At least one row in every table. The format fixtures are dumps of this. */
export async function storeSample(database: Database) {
  const facts = new Facts(database);
  await facts.repositories.save(REPOSITORY, TIME);
  const held = facts.of(REPOSITORY.id);
  await held.saveLocalEmbedder(Uint8Array.of(0, 255, 39));
  await held.issues.erase(2);
  await held.issues.save({
    ...{ number: 1, title: "It can't parse 見出し", body: null, author: 'reporter' },
    ...{
      state: 'completed',
      labels: ['bug'],
      automaticLabels: ['needs-triage'],
      createdAt: TIME,
      updatedAt: TIME,
    },
    ...SINCE_FORMAT_3,
    labelRecords: [{ label: 'bug', ours: true, removed: false }],
  });
  await held.threads.update(1, { commentId: 2 ** 34, answered: 'digest', admitted: true });
  await held.threads.recordCommand(1, 2 ** 35, TIME);
  const files = [{ path: 'src/parse.py', probability: 0.7 }];
  await held.predictions.addFirst(
    { issue: 1, commit: 'aa', files, confidence: 0.9, worthShowing: true, createdAt: TIME },
    Uint8Array.of(1),
  );
  const paths = ['src/parse.py'];
  await held.fixes.add(
    {
      issue: 1,
      commit: 'bb',
      baseCommit: 'aa',
      pull: 3,
      changedPaths: paths,
      files: paths,
      landedAt: TIME,
    },
    { scored: true, teach: () => ({ version: 1, fixes: 1, features: { path: [0.25, 0.5] } }) },
  );
  await storeJobs(database, [{ kind: 'triage', repository: REPOSITORY, issue: 4 }], {
    deliveryId: 'delivery',
  });
}

export async function factRows(database: Database) {
  const untyped = database as unknown as Kysely<Record<string, object>>;
  const rows: Record<string, object[]> = {};
  for (const table of FACT_TABLES)
    rows[table] = await untyped.selectFrom(table).selectAll().execute();
  return rows;
}
