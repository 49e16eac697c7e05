import { fingerprintOf } from '../fingerprint.js';
import { NewestIssues } from '../newest-issues.js';
import { authorOf, byAge, bytesOfEntry, entryOf, type Entry } from './entry.js';
import { compareWithEarlier, type Comparison } from './likeness.js';
import { matchesOf } from './matches.js';
import { Rarities } from './rarities.js';
import { Topics } from './topics.js';
import type { DatedIssue, RelatedMatch } from './types.js';
import { VectorTable, type VectorQuery } from './vector-table.js';
import { shippedWeights } from './weights.js';

export const MAX_INDEXED_ISSUES = 10_000;
const DROPPED_BLOCK = 1024;

/** One repository's issues. What it finds depends on the issues it holds, not on the order they came in. */
export class RelatedIndex {
  private readonly entries = new NewestIssues<Entry>(MAX_INDEXED_ISSUES, DROPPED_BLOCK);
  private readonly rarities = new Rarities();
  private readonly topics = new Topics();
  /** By embedder. */
  private readonly embeddings = new Map<string, VectorTable>();
  /** Oldest first; unset after a change. */
  private ordered: Entry[] | undefined;

  get memoryBytes(): number {
    const parts = [this.rarities, this.topics, ...this.embeddings.values()];
    const entries = this.entries.values().reduce((sum, entry) => sum + bytesOfEntry(entry), 0);
    return parts.reduce((sum, part) => sum + part.memoryBytes, entries);
  }

  /** Adds an issue, or replaces the one with its id. */
  set(issue: DatedIssue): void {
    const { id, embedding } = issue;
    if (this.entries.isTooOld(id)) return;
    const entry = this.entryFor(issue);
    if (entry === this.entries.get(id)) return;
    this.delete(id);
    this.rarities.count(entry, 1);
    if (embedding) {
      const { embedderId, vector } = embedding;
      const table = this.embeddings.get(embedderId) ?? new VectorTable(vector.length);
      this.embeddings.set(embedderId, table);
      table.add(entry, vector);
    }
    for (const dropped of this.entries.set(id, entry)) this.forget(dropped);
    this.ordered = undefined;
  }

  delete(id: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    this.entries.delete(id);
    this.forget(entry);
    this.ordered = undefined;
  }

  /** The earlier issues that are likeliest to report the same thing, best first. */
  find(issue: DatedIssue, count = 10): RelatedMatch[] {
    return matchesOf(this.compare(issue), shippedWeights()).slice(0, count);
  }

  /** How the issue compares with each earlier one that is worth a close look. */
  compare(issue: DatedIssue): Comparison[] {
    const entry = this.entryFor(issue);
    const earlier = this.refresh().filter(
      (other) => other.id !== issue.id && byAge(other, entry) < 0,
    );
    // An issue that is in the index already must not make its own words look common.
    const stored = this.entries.get(issue.id);
    if (stored) this.rarities.count(stored, -1);
    try {
      const topics = this.topics.queryFor(entry);
      const embeddings = this.embeddingQueryFor(issue);
      return compareWithEarlier({
        issue: entry,
        earlier,
        rarities: this.rarities,
        topics,
        embeddings,
      });
    } finally {
      if (stored) this.rarities.count(stored, 1);
    }
  }

  close(): void {
    this.topics.close();
    for (const table of this.embeddings.values()) table.close();
  }

  private entryFor(issue: DatedIssue): Entry {
    const known = this.entries.get(issue.id);
    const fingerprint = fingerprintOf(issue);
    const isUnchanged =
      known?.fingerprint === fingerprint &&
      known.createdAt === issue.createdAt &&
      known.author === authorOf(issue);
    return isUnchanged ? known : entryOf(issue, fingerprint);
  }

  private embeddingQueryFor({ embedding }: DatedIssue): VectorQuery | undefined {
    const table = embedding && this.embeddings.get(embedding.embedderId);
    return table && { table, vector: embedding.vector };
  }

  private refresh(): Entry[] {
    if (this.ordered) return this.ordered;
    const ordered = this.entries.values().sort(byAge);
    this.topics.follow(ordered);
    return (this.ordered = ordered);
  }

  private forget(entry: Entry): void {
    this.rarities.count(entry, -1);
    this.topics.delete(entry.id);
    for (const [embedderId, table] of this.embeddings) {
      table.delete(entry.id);
      if (table.size > 0) continue;
      table.close();
      this.embeddings.delete(embedderId);
    }
  }
}
