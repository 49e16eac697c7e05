/**
 * The newest issues, by number. Losing one means a new fit, so at the limit the oldest go a block
 * of numbers at a time. Which ones stay does not depend on the order they came in.
 */
export class NewestIssues<T> {
  private readonly byId = new Map<number, T>();
  private oldestId = -Infinity;

  constructor(
    private readonly limit: number,
    private readonly block: number,
  ) {}

  get(id: number): T | undefined {
    return this.byId.get(id);
  }

  values(): T[] {
    return [...this.byId.values()];
  }

  isTooOld(id: number): boolean {
    return id < this.oldestId;
  }

  /** Gives back the issues that had to go. */
  set(id: number, issue: T): T[] {
    this.byId.set(id, issue);
    if (this.byId.size < this.limit) return [];
    this.oldestId = (Math.floor(Math.min(...this.byId.keys()) / this.block) + 1) * this.block;
    const dropped = [...this.byId].filter(([other]) => this.isTooOld(other));
    for (const [other] of dropped) this.byId.delete(other);
    return dropped.map(([, old]) => old);
  }

  delete(id: number): boolean {
    return this.byId.delete(id);
  }
}
