import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { IssueStore } from '../../state/facts/issues.js';
import type { KnownIssue } from '../../state/facts/types.js';
import { FixChanceModel } from '../../tracker/fix-chance/fix-chance-model.js';
import { LabelModel } from '../../tracker/labels/label-model.js';
import type { LabelledIssue } from '../../tracker/labels/types.js';
import { MAX_INDEXED_ISSUES, RelatedIndex } from '../../tracker/related/related-index.js';
import { closedIssueOf } from './fix-clues.js';
import type { IssueReader } from './issue-reader.js';
import { IssueView } from './issue-view.js';

/** The label model, the index of related issues and the fix chance of one repository. */
export class IssueModels extends IssueView {
  readonly labels = new LabelModel();
  readonly related = new RelatedIndex();
  readonly fixChance = new FixChanceModel();
  private readerId?: string;

  get memoryBytes(): number {
    return this.labels.memoryBytes + this.related.memoryBytes + this.fixChance.memoryBytes;
  }

  async update(store: IssueStore, reader: IssueReader): Promise<void> {
    if (this.readerId !== reader.id) this.markAllChanged();
    this.readerId = reader.id;
    await this.follow(store, await store.versions(MAX_INDEXED_ISSUES, 'all'), async (issue) => {
      const { number: id, createdAt, closedAt } = issue;
      const clues = { id, ...(await reader.read(issue)) };
      const isOpen = issue.state === 'open';
      this.labels.set({ ...clues, ...labelsByOrigin(issue), isOpen, createdAt, closedAt });
      this.related.set({ ...clues, createdAt, author: issue.author });
      const closed = closedIssueOf(issue, clues);
      if (closed) this.fixChance.set(closed);
      else this.fixChance.delete(id);
      // A first load is long, and other repositories' jobs share this thread.
      await yieldToOthers();
    });
  }

  close(): void {
    this.related.close();
  }

  protected delete(number: number): void {
    this.labels.delete(number);
    this.related.delete(number);
    this.fixChance.delete(number);
  }
}

function labelsByOrigin({
  labels,
  automaticLabels,
  labelRecords,
}: KnownIssue): Pick<LabelledIssue, 'labels' | 'automatic' | 'applied' | 'removed'> {
  const ours = (isRemoved: boolean): string[] =>
    labelRecords
      .filter(({ ours, removed }) => ours && removed === isRemoved)
      .map(({ label }) => label);
  const applied = ours(false);
  return {
    labels: labels.filter((label) => !applied.includes(label)),
    automatic: automaticLabels?.filter((label) => !applied.includes(label)),
    applied,
    removed: ours(true),
  };
}
