import type { RepoConfig } from '../../config/repo/options.js';
import type { Snapshot } from '../../corpus/snapshot.js';
import type { KnownIssue } from '../../state/facts/types.js';
import { digestOf } from '../../support/digest.js';
import { packageVersion } from '../../support/package.js';
import { isIssueTemplate } from '../../text/issue/template-lines.js';
import type { Assessment } from '../../triage/backlog/assessment.js';
import type { Engine } from '../engine.js';
import type { Tracker } from '../tracker/tracker.js';

/** All that every assessment depends on, if only a little. */
export interface Background {
  /** A digest of the program, its models, the clone's depth, the configuration, the code owners and the issue templates. */
  setup: string;
  /** A stamp for each file, issue, tag and label, and for each fix that the weights have learned. */
  stamps: Record<'files' | 'issues' | 'tags' | 'labels' | 'lessons', string[]>;
}

/** Once this share of any kind of stamp has changed, nothing that was kept is used. */
const MAX_DRIFT = 0.05;

export function hasDrifted(then: Background, now: Background): boolean {
  if (then.setup !== now.setup) return true;
  return Object.entries(now.stamps).some(([kind, stamps]) => {
    const before = new Set(then.stamps[kind as keyof Background['stamps']]);
    const shared = stamps.filter((stamp) => before.has(stamp)).length;
    return shared < (1 - MAX_DRIFT) * Math.max(before.size, stamps.length);
  });
}

/** A repository and its tracker as they stand, reduced to what tells whether an assessment still holds. */
export class Grounds {
  private constructor(
    readonly background: Background,
    private readonly blobs: ReadonlyMap<string, string>,
    private readonly issues: ReadonlyMap<number, string>,
    private readonly labels: ReadonlySet<string>,
  ) {}

  static async read(
    { parts }: Engine,
    { files, embedder, repository }: Snapshot,
    tracker: Tracker,
    known: ReadonlyMap<number, KnownIssue>,
    config: RepoConfig,
  ): Promise<Grounds> {
    const rerankers = ((await parts.rerankers?.()) ?? []).map(({ name }) => name);
    const issues = new Map([...known].map(([number, issue]) => [number, stampOfIssue(issue)]));
    const labels = await tracker.labelNames([]);
    const { live, replayed } = await tracker.facts.fixes.learnedCounts();
    const tags = await repository.run(['for-each-ref', '--format=%(objectname)', 'refs/tags']);
    const guides = files.filter(({ path, name }) => name === 'CODEOWNERS' || isIssueTemplate(path));
    const background = {
      setup: stampOf(
        packageVersion(),
        parts.name,
        embedder.id,
        rerankers,
        parts.rerankerModels,
        repository.shallowBoundary(),
        config,
        guides.map(({ blob }) => blob),
      ),
      stamps: {
        files: files.map(({ path, blob }) => stampOf(path, blob)),
        issues: [...issues.values()],
        tags: tags.toString().match(/\w+/g) ?? [],
        labels,
        lessons: Array.from({ length: live + replayed }, (_, count) => String(count)),
      },
    };
    const blobs = new Map(files.map(({ path, blob }) => [path, blob]));
    return new Grounds(background, blobs, issues, new Set(labels));
  }

  /** Changes with the issue, and with any file, issue or label that its assessment names. */
  stampOf(number: number, { files, tests, related, suggestedLabels }: Assessment): string {
    return stampOf(
      this.issues.get(number),
      files.map(({ path }) => this.blobs.get(path)),
      tests.map(({ path }) => this.blobs.has(path)),
      related.map((other) => this.issues.get(other.number)),
      suggestedLabels.map(({ name }) => this.labels.has(name)),
    );
  }
}

function stampOf(...values: unknown[]): string {
  return digestOf(JSON.stringify(values));
}

/** An issue's `version` will not do: it rises with any comment, and begins again in a new tracker. */
function stampOfIssue(issue: KnownIssue): string {
  const { number, title, body, author, association, state, createdAt, closedAt } = issue;
  const { labels, automaticLabels, arrivalLabels, labelRecords, fix, answerId } = issue;
  return stampOf(
    [number, title, body, author, association, state, createdAt, closedAt],
    [labels, automaticLabels, arrivalLabels, labelRecords, fix, answerId],
  );
}
