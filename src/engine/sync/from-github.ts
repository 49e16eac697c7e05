import type { Settings } from '../../config/settings.js';
import type { GitRepository } from '../../git/repository.js';
import { adviceFor } from '../../github/advice.js';
import { tokenClient } from '../../github/client.js';
import { isRefusal } from '../../github/errors.js';
import { patiently } from '../../github/patiently.js';
import type { GitHubRepository } from '../../github/repository.js';
import type { Issue, IssueRecord } from '../../github/types.js';
import type { KnownIssue } from '../../state/facts/types.js';
import { UserError } from '../../support/errors.js';
import type { FoundRepository } from '../find-repository.js';
import { fixFactOf } from '../learning.js';
import { CATCH_UP_OVERLAP_MS, MAX_IMPORTED_ISSUES } from '../limits.js';
import { deletedIssues } from '../tracker/deleted-issues.js';
import { importPage } from '../tracker/import-page.js';
import { endingOf, isSameIssue, issueFactOf } from '../tracker/issue-fact.js';
import type { TrackerFile } from '../tracker/tracker-file.js';
import type { ImportListeners, ImportResult, TrackerImport } from './import.js';

export function requireToken({ github }: Settings): void {
  if (github.token) return;
  throw new UserError(
    'Reading a tracker from GitHub needs a token. Set GITHUB_TOKEN to one that may read the repository, or give --issues FILE.',
  );
}

/** Asks GitHub for the repository first, so that a wrong name or token leaves no empty tracker. */
export async function importFromGitHub(
  { name, webUrl, repository }: FoundRepository,
  { github: host }: Settings,
  listeners: ImportListeners,
): Promise<TrackerImport> {
  if (!name || !webUrl) {
    throw new UserError(
      `The repository has no remote at ${host.webUrl}. Give --repo owner/name, or --issues FILE.`,
    );
  }
  const advise = (error: unknown): never => {
    throw adviceFor(error, `repository ${name}`, true);
  };
  const client = tokenClient(host, host.token);
  const github = await patiently(() => client.repositoryByName(name), listeners.notify).catch(
    advise,
  );
  if (!github.info.hasIssues)
    throw new UserError(
      `${name} has its issues switched off. If it is a fork, sync the repository that it was forked from.`,
    );
  return (file) => new GitHubImport(file, github, repository, listeners).run().catch(advise);
}

class GitHubImport {
  private readonly changed = new Set<number>();
  private readonly warnings: string[] = [];
  private readonly unreadFixes = new Set<number>();

  constructor(
    private readonly file: TrackerFile,
    private readonly github: GitHubRepository,
    private readonly repository: GitRepository,
    private readonly listeners: ImportListeners,
  ) {}

  async run(): Promise<ImportResult> {
    const isFirst = await this.begin();
    await this.readPast();
    if (!isFirst) {
      await this.patiently(() => this.readChanges());
      await this.patiently(() => this.eraseDeleted());
    }
    if (this.unreadFixes.size > 0)
      this.warnings.push(
        `${this.unreadFixes.size} of the fixes are left out, since GitHub refuses to show their diffs.`,
      );
    return { changed: this.changed.size, warnings: this.warnings };
  }

  /** Resolves to whether this is the tracker's first reading from GitHub. */
  private async begin(): Promise<boolean> {
    const { file, github } = this;
    const { id, fullName } = github.info;
    const labels = await this.patiently(() => github.listLabels());
    const { githubId } = await file.origin();
    if (githubId !== undefined && githubId !== id) {
      this.warnings.push(`${fullName} now names another repository, so its tracker starts anew.`);
      await file.clear();
    }
    await file.begin(fullName);
    if (githubId !== id) await file.setCaughtUpTo(Date.now());
    await file.saveOrigin({ githubId: id, labels });
    return githubId !== id;
  }

  private async readPast(): Promise<void> {
    const { facts } = this.file;
    for (let { done } = await facts.importProgress(); !done;) {
      const { page, progress } = await this.patiently(() =>
        importPage(facts, this.github, {
          clone: this.clone,
          store: (record) => this.store(record),
        }),
      );
      this.listeners.progress?.(
        'Reading issues',
        progress.issues,
        Math.min(page.total, MAX_IMPORTED_ISSUES),
      );
      done = progress.done;
      if (done && page.hasMore)
        this.warnings.push(`only the newest ${progress.issues} of ${page.total} issues were read.`);
    }
  }

  /** Issues come in the order of their last change, so each one moves the place to resume from. */
  private async readChanges(): Promise<void> {
    const { file, github } = this;
    const [started, { caughtUpTo }] = [Date.now(), (await file.record())!];
    for await (const issue of github.listIssues({
      since: new Date(caughtUpTo - CATCH_UP_OVERLAP_MS),
    })) {
      const known = await file.facts.issues.get(issue.number);
      const updatedAt = Date.parse(issue.updatedAt);
      if (!isCurrent(known, issue)) await this.readOne(issue.number);
      if (updatedAt > caughtUpTo) await file.setCaughtUpTo(Math.min(updatedAt, started));
      this.listeners.progress?.('Reading changes', updatedAt - caughtUpTo, started - caughtUpTo);
    }
    await file.setCaughtUpTo(started);
  }

  private async readOne(number: number): Promise<void> {
    try {
      await this.store(await this.github.getIssueRecord(number, { clone: this.clone }));
    } catch (error) {
      if (!isRefusal(error, 'gone', 'moved', 'not-found')) throw error;
    }
  }

  private async eraseDeleted(): Promise<void> {
    const { issues } = this.file.facts;
    for await (const number of deletedIssues(issues, this.github)) {
      await issues.erase(number);
      this.changed.add(number);
    }
  }

  private async store(record: IssueRecord): Promise<void> {
    const { issues, fixes } = this.file.facts;
    const known = await issues.get(record.number);
    const copy = issueFactOf(record, record.labelEvents, known);
    if (!(await issues.save({ ...copy, ...endingOf(record) }))) return;
    const fix = copy.state === 'completed' && record.fix && fixFactOf(record.number, record.fix);
    const isNewFix = fix && (await fixes.add(fix, { scored: false }));
    if (isNewFix || !isSameIssue(known, record)) this.changed.add(record.number);
    if (record.unreadFix) this.unreadFixes.add(record.number);
  }

  private readonly clone = (): Promise<GitRepository> => Promise.resolve(this.repository);

  private patiently<T>(call: () => Promise<T>): Promise<T> {
    return patiently(call, this.listeners.notify);
  }
}

/** A fix may be linked after its issue has closed, so one without a fix gets a second look. */
function isCurrent(known: KnownIssue | undefined, issue: Issue): boolean {
  return isSameIssue(known, issue) && (known?.state !== 'completed' || known.fix !== undefined);
}
