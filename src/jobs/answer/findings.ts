import type { Snapshot } from '../../corpus/snapshot.js';
import type { Ranking } from '../../rank/types.js';
import type { IssueFact, KnownIssue } from '../../state/facts/types.js';
import { pathMatcher } from '../../support/glob.js';
import { labelOptions } from '../../triage/choose-labels.js';
import type { RelatedIssue } from '../../triage/comment/content.js';
import type { TriageInput } from '../../triage/decide.js';
import { readCodeowners } from '../../triage/owners/codeowners.js';
import { ownersOf } from '../../triage/owners/owners.js';
import { RECORD_WINDOW, SCORED_FILES, trackRecord } from '../../triage/scorecard.js';
import { IssueModels } from '../../engine/tracker/issue-models.js';
import type { ServedRepository } from '../served-repository.js';

interface Subject {
  issue: IssueFact;
  snapshot?: Snapshot;
  ranking?: Ranking;
  mayLabel: boolean;
}

type Findings = Pick<TriageInput, 'labels' | 'related' | 'owners' | 'record'>;

/**
 * All that a decision needs besides the ranking, as plain values: the corpus may be closed by the
 * time that they are used. A part that is switched off costs nothing.
 */
export async function gatherFindings(
  repository: ServedRepository,
  subject: Subject,
): Promise<Findings> {
  const { config } = await repository.config();
  const { snapshot, ranking } = subject;
  const findings: Findings = await consultModels(repository, subject);
  if (config.owners && snapshot && ranking?.worthShowing) {
    const isIgnored = pathMatcher(config.ignore_paths);
    const files = ranking.files.filter(({ path }) => !isIgnored(path));
    const codeowners = await readCodeowners(async (path) =>
      snapshot.paths.positions.has(path)
        ? snapshot.repository.readFile(snapshot.commit, path)
        : undefined,
    );
    findings.owners = ownersOf(files, { codeowners, history: snapshot.history });
  }
  if (config.scorecard) {
    const outcomes = await repository.facts.fixes.outcomes(RECORD_WINDOW);
    findings.record = trackRecord(
      outcomes
        .reverse()
        .map(({ files, fixedFiles }) => ({ predicted: files, changed: fixedFiles })),
    );
  }
  return findings;
}

async function consultModels(
  repository: ServedRepository,
  { issue, snapshot, ranking, mayLabel }: Subject,
): Promise<Findings> {
  const { facts, github, context, record } = repository;
  const { config } = await repository.config();
  const wantsLabels = config.labels && mayLabel;
  if (!wantsLabels && !config.related) return {};
  const embedder = snapshot?.embedder;
  const clues = {
    ...{ id: issue.number, title: issue.title, body: issue.body, createdAt: issue.createdAt },
    embedding: embedder && { embedderId: embedder.id, vector: await embedder.embedIssue(issue) },
    files: ranking?.files.slice(0, SCORED_FILES),
  };
  return context.caches.use(
    record,
    'models',
    () => new IssueModels(),
    async (models) => {
      await models.update(facts.issues, embedder);
      const findings: Findings = {};
      if (wantsLabels) {
        const existing = await github.listLabels();
        const options = labelOptions(config, existing);
        await models.labels.prepare(options);
        findings.labels = {
          guesses: models.labels.predict(clues, options),
          existing,
          onIssue: issue.labels,
          removed: issue.labelRecords.filter(({ removed }) => removed).map(({ label }) => label),
        };
      }
      if (config.related) {
        const close = models.related.find(clues).filter(({ worthShowing }) => worthShowing);
        const known = await Promise.all(close.map(({ id }) => facts.issues.get(id)));
        findings.related = known.flatMap((earlier) => (earlier ? relatedIssueOf(earlier) : []));
      }
      return findings;
    },
  );
}

function relatedIssueOf({ number, title, state, fix, answerId }: KnownIssue): RelatedIssue {
  if (state === 'open') return { number, title, state };
  const related: RelatedIssue = { number, title, state: 'closed', stateReason: state };
  if (fix) related.fix = fix.pull === null ? { commit: fix.commit } : { pullRequest: fix.pull };
  if (answerId) related.answer = { commentId: answerId };
  return related;
}
