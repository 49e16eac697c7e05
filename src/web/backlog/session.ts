import type { Settings } from '../../config/settings.js';
import { UserError } from '../../support/errors.js';
import type {
  Backlog,
  BacklogIssue,
  BacklogProgress,
  BacklogRelated,
} from '../../triage/backlog/types.js';
import { fileUrl } from '../../triage/comment/links.js';
import type { Detail, Overview, Row } from './api.js';
import { briefFor } from './brief.js';
import { MarkStore } from './mark-store.js';
import { asItStands, rowOf } from './rows.js';
import type { BacklogRun } from './run.js';
import type { Field } from './writer.js';

export type Rerun = (onProgress: (progress: BacklogProgress) => void) => Promise<BacklogRun>;

/** An issue's own list holds only earlier ones. */
function laterDuplicatesOf({ number }: BacklogIssue, { issues }: Backlog): BacklogRelated[] {
  return issues
    .filter(({ duplicateOf }) => duplicateOf === number)
    .map((later) => ({
      number: later.number,
      title: later.title,
      state: 'open',
      isDuplicate: true,
      probability: later.related.find((each) => each.number === number)?.probability ?? 0,
    }));
}

/** The backlog that a server shows: the latest run, under the user's marks. */
export class BacklogSession {
  readonly marks: MarkStore;
  progress: BacklogProgress | null = null;
  private readonly written = new Set<number>();
  private refreshing?: Promise<void>;

  constructor(
    public run: BacklogRun,
    private readonly rerun: Rerun,
    { dataDirectory }: Pick<Settings, 'dataDirectory'>,
  ) {
    this.marks = new MarkStore(dataDirectory, run.address);
    // A damaged file should stop the command, and not the first click.
    this.marks.read();
  }

  overview(): Overview {
    const { commit, webUrl, warnings, issues } = this.run.backlog;
    const { subject, cases } = this.run.report;
    const hasScores = cases.length > 0;
    return { name: subject, commit, webUrl, warnings, hasScores, rows: this.rows(issues) };
  }

  rows(issues: readonly BacklogIssue[]): Row[] {
    const marks = this.marks.read();
    return issues.map((issue) => rowOf(issue, marks.get(issue.number)));
  }

  issues(numbers: Iterable<number>): BacklogIssue[] {
    const wanted = new Set(numbers);
    return this.run.backlog.issues.filter(({ number }) => wanted.has(number));
  }

  issue(number: number): BacklogIssue {
    const [issue] = this.issues([number]);
    if (issue) return issue;
    throw new UserError(`#${number} is not among the open issues. Reload the page.`);
  }

  detail(number: number): Detail {
    const { backlog } = this.run;
    const { webUrl, commit } = backlog;
    const issue = asItStands(this.issue(number));
    const known = [...backlog.issues, ...backlog.closedIssues];
    return {
      ...issue,
      related: [...issue.related, ...laterDuplicatesOf(issue, backlog)].map((other) => ({
        ...other,
        body: known.find((each) => each.number === other.number)?.body ?? '',
      })),
      fileUrls: issue.files.map((file) => (webUrl && fileUrl(webUrl, commit, file)) ?? null),
      brief: briefFor(issue, backlog),
    };
  }

  /** Notes what GitHub now holds. A refresh may have dropped the issue meanwhile. */
  update(number: number, field: Field, next: (had: string[]) => string[]): void {
    for (const issue of this.issues([number])) issue[field] = next(issue[field]);
    this.written.add(number);
  }

  /** Tabs that ask at the same time share one run. After a failure, the old one stays. */
  refresh(): Promise<void> {
    return (this.refreshing ??= this.rerun((progress) => (this.progress = progress))
      .then((run) => this.adopt(run))
      .finally(() => {
        this.refreshing = undefined;
        this.progress = null;
      }));
  }

  /** Until the tracker has heard of a write, the page knows better. */
  private adopt(run: BacklogRun): void {
    const written = this.issues(this.written);
    this.run = run;
    for (const { number, updatedAt, labels, assignees } of written)
      for (const issue of this.issues([number]))
        if (issue.updatedAt <= updatedAt) Object.assign(issue, { labels, assignees });
  }
}
