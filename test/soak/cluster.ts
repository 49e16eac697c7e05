import { openDatabase } from '../../src/state/database/open.js';
import type { Database } from '../../src/state/database/types.js';
import { listJobs } from '../../src/state/queue/inspect.js';
import { AppProcess, freePort } from '../support/app-process.js';
import { temporaryDirectory } from '../support/git-repo.js';
import type { FakeGitHub } from '../support/github/index.js';
import { timeResumption } from './resumption.js';

interface Member {
  args: string[];
  dataDirectory: string;
  process?: AppProcess;
}

/** One `hunch serve` on SQLite; or, on PostgreSQL, one server and three workers with their own caches. */
export class Cluster {
  readonly everyProcess: AppProcess[] = [];
  /** For each kill, the time from the restart until every job that it cut off had started again. */
  readonly resumeMs: Promise<number>[] = [];

  private constructor(
    readonly database: Database,
    private readonly members: Member[],
    private readonly env: Record<string, string | undefined>,
  ) {}

  static async start(github: FakeGitHub, databaseUrl: string | undefined) {
    const commands = databaseUrl
      ? [['worker'], ['worker'], ['worker'], ['serve', '--no-workers']]
      : [['serve']];
    const members = commands.map((args) => ({ args, dataDirectory: temporaryDirectory() }));
    const port = await freePort();
    github.webhooks.url = `http://127.0.0.1:${port}/api/github/webhooks`;
    const env = { ...github.env, HOST: '127.0.0.1', PORT: String(port), DATABASE_URL: databaseUrl };
    const database = await openDatabase({ dataDirectory: members[0]!.dataDirectory, databaseUrl });
    const cluster = new Cluster(database, members, env);
    await Promise.all(members.map((member) => cluster.launch(member)));
    return cluster;
  }

  /** The members take turns. Leases run out by themselves, as they would in use. */
  async killAndRestart() {
    const member = this.members.at(-1 - (this.resumeMs.length % this.members.length))!;
    await member.process!.signal('SIGKILL');
    const running = await listJobs(this.database, { state: 'running' });
    this.resumeMs.push(timeResumption(this.database, running));
    await this.launch(member);
  }

  assertRunning() {
    const dead = this.members.find(({ process }) => !process!.isRunning);
    if (dead) throw new Error(`A process ended by itself:\n${dead.process!.output.slice(-3000)}`);
  }

  /** Returns the exit statuses after SIGTERM. */
  async stop() {
    const statuses = await Promise.all(
      this.members.map(({ process }) => process!.signal('SIGTERM')),
    );
    await this.database.destroy();
    return statuses;
  }

  private async launch(member: Member) {
    const { args, dataDirectory } = member;
    const env = { ...this.env, HUNCH_DATA_DIR: dataDirectory };
    this.everyProcess.push((member.process = new AppProcess(args, env, dataDirectory)));
    await member.process.ready();
  }
}
