import type { IssueStore } from '../../state/facts/issues.js';
import type { KnownIssue } from '../../state/facts/types.js';

/** Something in memory that is built from stored issues, and kept in step with them by difference. */
export abstract class IssueView {
  private readonly versions = new Map<number, number>();

  /** Any worker may have changed the facts, so every use begins here. */
  protected async follow(
    store: IssueStore,
    current: Map<number, number>,
    set: (issue: KnownIssue) => void | Promise<void>,
  ): Promise<void> {
    for (const number of this.versions.keys()) {
      if (current.has(number)) continue;
      this.versions.delete(number);
      this.delete(number);
    }
    const changed = [...current.keys()].filter(
      (number) => this.versions.get(number) !== current.get(number),
    );
    for await (const issue of store.load(changed.sort((a, b) => a - b))) {
      await set(issue);
      this.versions.set(issue.number, issue.version);
    }
  }

  /** Makes the next `follow` set every issue again. */
  protected markAllChanged(): void {
    for (const number of this.versions.keys()) this.versions.set(number, 0);
  }

  protected abstract delete(number: number): void;
}
