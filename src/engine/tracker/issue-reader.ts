import type { Snapshot } from '../../corpus/snapshot.js';
import { readTemplates, templateFilesOf } from '../../rank/templates.js';
import type { Ranking } from '../../rank/types.js';
import type { KnownIssue } from '../../state/facts/types.js';
import { parseIssue } from '../../text/issue/parse-issue.js';
import type { IssueClues } from '../../tracker/clues.js';
import { SCORED_FILES } from '../../triage/scorecard.js';
import type { IssueInput } from '../issue-input.js';

/** An issue with its ranking, which a repository without commits does not have. */
export interface RankedIssue {
  issue: IssueInput;
  snapshot?: Snapshot;
  ranking?: Ranking;
}

/** Reads stored issues as a ranking read the one at hand, so that the models compare like with like. */
export class IssueReader {
  /** Changes whenever a stored issue would read differently. */
  readonly id: string;
  /** The issue at hand, which is neither parsed nor embedded again. */
  readonly subject: IssueClues;

  constructor(private readonly ranked: RankedIssue) {
    const { issue, snapshot, ranking } = ranked;
    const templates = snapshot?.once(templateFilesOf).map(({ blob }) => blob);
    this.id = JSON.stringify([snapshot?.embedder.id, templates]);
    this.subject = {
      title: issue.title,
      body: issue.body,
      parsed: ranking?.issue ?? parseIssue(issue),
      embedding: ranking && {
        embedderId: ranking.evidence.embedder,
        vector: ranking.evidence.issueVector,
      },
      files: ranking?.files.slice(0, SCORED_FILES),
    };
  }

  /** The local embedder costs next to nothing. From any other, only stored vectors are used. */
  async read(issue: KnownIssue): Promise<IssueClues> {
    const { title, body, predictedFiles: files } = issue;
    const { subject } = this;
    const { snapshot } = this.ranked;
    const isSubject = title === subject.title && body === subject.body;
    const parsed =
      (isSubject && subject.parsed) || parseIssue(issue, await snapshot?.once(readTemplates));
    const embedder = snapshot?.embedder;
    let embedding = issue.embedding?.embedderId === embedder?.id ? issue.embedding : undefined;
    if (embedder && !embedder.readsText)
      embedding = isSubject
        ? subject.embedding
        : { embedderId: embedder.id, vector: await embedder.embedIssue(parsed) };
    return { title, body, parsed, embedding, files };
  }
}
