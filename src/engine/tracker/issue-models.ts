import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { Embedder } from '../../embed/embedder.js';
import type { IssueStore } from '../../state/facts/issues.js';
import type { IssueEmbedding, KnownIssue } from '../../state/facts/types.js';
import { LabelModel } from '../../tracker/labels/label-model.js';
import type { LabelledIssue } from '../../tracker/labels/types.js';
import { MAX_INDEXED_ISSUES, RelatedIndex } from '../../tracker/related/related-index.js';
import { IssueView } from './issue-view.js';

/** The label model and the index of related issues of one repository. */
export class IssueModels extends IssueView {
  readonly labels = new LabelModel();
  readonly related = new RelatedIndex();
  private embedderId?: string;

  get memoryBytes(): number {
    return this.labels.memoryBytes + this.related.memoryBytes;
  }

  async update(store: IssueStore, embedder: Embedder | undefined): Promise<void> {
    if (this.embedderId !== embedder?.id) this.markAllChanged();
    this.embedderId = embedder?.id;
    await this.follow(store, await store.versions(MAX_INDEXED_ISSUES, 'all'), async (issue) => {
      const { number: id, title, body, createdAt, predictedFiles: files } = issue;
      const clues = { id, title, body, files, embedding: await embeddingOf(issue, embedder) };
      this.labels.set({ ...clues, ...labelsByOrigin(issue), isOpen: issue.state === 'open' });
      this.related.set({ ...clues, createdAt });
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
  }
}

/** The local embedder costs next to nothing. From any other, only stored vectors are used. */
async function embeddingOf(
  issue: KnownIssue,
  embedder: Embedder | undefined,
): Promise<IssueEmbedding | undefined> {
  if (embedder && !embedder.readsText)
    return { embedderId: embedder.id, vector: await embedder.embedIssue(issue) };
  return issue.embedding?.embedderId === embedder?.id ? issue.embedding : undefined;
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
