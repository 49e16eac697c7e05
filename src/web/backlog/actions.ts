import { UserError } from '../../support/errors.js';
import type { Change, Mark } from './api.js';
import { markOn } from './mark-store.js';
import type { BacklogSession } from './session.js';
import type { Field, IssueWriter } from './writer.js';

/** Takes an action back, and gives the numbers of its issues. */
type Reversal = () => Promise<number[]>;

/** What a person can do to issues. The way back stays here, so the browser cannot ask to remove more. */
export class Actions {
  private readonly reversals = new Map<number, Reversal>();
  private lastId = 0;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: BacklogSession,
    private readonly writer: () => Promise<IssueWriter>,
  ) {}

  async mark(numbers: number[], mark: Mark | null): Promise<Change> {
    const { session } = this;
    const changes = new Map(
      session
        .issues(numbers)
        .map((issue) => [issue.number, mark ? markOn(issue, mark) : undefined]),
    );
    const replaced = await session.marks.write(changes);
    return this.change(numbers, () => session.marks.write(replaced, changes).then(() => numbers));
  }

  label(number: number, labels: string[]): Promise<Change> {
    const { suggestedLabels } = this.session.issue(number);
    const other = labels.find((label) => !suggestedLabels.some(({ name }) => name === label));
    if (other !== undefined) throw new UserError(`"${other}" is not suggested for #${number}.`);
    return this.add(number, 'labels', labels);
  }

  assign(number: number, login: string): Promise<Change> {
    return this.add(number, 'assignees', [login]);
  }

  undo(id: number): Promise<Change> {
    return this.inTurn(async () => {
      const reverse = this.reversals.get(id);
      if (!reverse) throw new UserError('That has been undone already.');
      const numbers = await reverse();
      this.reversals.delete(id);
      return this.change(numbers);
    });
  }

  private add(number: number, field: Field, names: string[]): Promise<Change> {
    return this.inTurn(async () => {
      const writer = await this.writer();
      const { added, all } = await writer.add(this.session.issue(number), field, names);
      this.session.update(number, field, () => all);
      if (added.length === 0) return this.change([number]);
      return this.change([number], async () => {
        await writer.remove(number, field, added);
        this.session.update(number, field, (had) => had.filter((name) => !added.includes(name)));
        return [number];
      });
    });
  }

  private change(numbers: number[], reversal?: Reversal): Change {
    if (reversal) this.reversals.set(++this.lastId, reversal);
    const rows = this.session.rows(this.session.issues(numbers));
    return { rows, undo: reversal ? this.lastId : null };
  }

  /** Two clicks at once would each find the label missing, and each claim to have added it. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.latest.then(work);
    this.latest = result.catch(() => undefined);
    return result;
  }
}
