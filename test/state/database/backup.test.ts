import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { stateFile } from '../../../src/state/database/location.js';
import { listJobs } from '../../../src/state/queue/inspect.js';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { POSTGRES_URL } from '../../support/postgres.js';
import {
  describeStores,
  emptyLocation,
  environmentOf,
  openUntilTestEnds,
} from '../../support/stores.js';
import { factRows, storeSample } from './sample-state.js';

describeStores('hunch backup', (_, locate) => {
  it('writes one file that serves as the state, while a write is under way', async () => {
    const location = await locate();
    const database = await openUntilTestEnds(location);
    await storeSample(database);
    const rows = await factRows(database);
    expect(Object.values(rows).every(({ length }) => length > 0)).toBe(true);
    const dataDirectory = temporaryDirectory();
    const file = stateFile(dataDirectory);
    const { stdout } = await database.transaction().execute(async (transaction) => {
      await sql`delete from repositories`.execute(transaction);
      return hunch(['backup', file, '--json'], { env: environmentOf(location) });
    });
    expect(JSON.parse(stdout)).toEqual({ file, bytes: readFileSync(file).length });
    expect(readdirSync(dataDirectory)).toEqual(['state.sqlite']);
    const restored = await openUntilTestEnds({ dataDirectory });
    expect(await factRows(restored)).toEqual(rows);
    expect(await listJobs(restored)).toMatchObject([{ kind: 'triage', delivery_id: 'delivery' }]);
  });
});

describe('a wrong path', () => {
  it('overwrites nothing and makes no empty backup', async () => {
    const cwd = temporaryDirectory();
    writeFileSync(join(cwd, 'notes'), 'mine');
    const results = [
      await hunch(['backup', 'notes'], { cwd }),
      await hunch(['backup', 'new'], { cwd }),
      await hunch(['backup', 'missing/new'], { cwd }),
      await hunch(['copy-state'], { cwd }),
    ];
    const causes = [
      'already exists',
      'There is no state',
      'Cannot write in',
      'DATABASE_URL is not set',
    ];
    expect(results).toMatchObject(
      causes.map((cause) => ({ code: 2, stderr: expect.stringContaining(cause) })),
    );
    expect(readdirSync(cwd)).toEqual(['notes']);
  });
});

describe.skipIf(!POSTGRES_URL)('hunch copy-state', () => {
  it('moves every fact, queues the job that was running, and does not run twice', async () => {
    const location = await emptyLocation('PostgreSQL');
    const source = await openUntilTestEnds({ dataDirectory: location.dataDirectory });
    await storeSample(source);
    await source.updateTable('jobs').set({ state: 'running', claim: 'old' }).execute();
    const env = environmentOf(location);
    const { stdout } = await hunch(['copy-state', '--json'], { env });
    expect(JSON.parse(stdout).rows).toMatchObject({ repositories: 1, fixes: 1, jobs: 1 });

    const target = await openUntilTestEnds(location);
    expect(await factRows(target)).toEqual(await factRows(source));
    expect(await listJobs(target)).toMatchObject([{ state: 'waiting', claim: null }]);
    const tickets = await sql`select task_identifier from graphile_worker.jobs`.execute(target);
    expect(tickets.rows).toEqual([{ task_identifier: 'urgent' }]);
    const again = await hunch(['copy-state', '--from', stateFile(location.dataDirectory)], { env });
    expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining('already holds') });
  });
});
