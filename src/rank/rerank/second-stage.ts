import { issueVotes } from '../../signals/commits.js';
import type { Inquiry } from '../../signals/shared/inquiry.js';
import { bestIndices } from '../../support/best.js';
import { messageOf } from '../../support/errors.js';
import { decodeText } from '../../text/decode.js';
import { type Evidence, withFeature } from '../evidence.js';
import { bestChunks } from '../pointer.js';
import type { Prior } from '../prior.js';
import type { RerankCandidate, Reranker } from './reranker.js';
import { Scores } from '../score.js';

const PASSAGES = 3;
const COMMIT_MESSAGES = 5;

/**
 * Adds each reranker's opinion as a feature. The shortlist comes from the shared prior, so the
 * evidence stays the same whatever the repository has learned.
 */
export async function addSecondOpinions(
  inquiry: Inquiry,
  first: Evidence,
  rerankers: readonly Reranker[],
  prior: Prior,
): Promise<{ evidence: Evidence; warnings: string[] }> {
  let evidence = first;
  const warnings: string[] = [];
  if (rerankers.length === 0 || first.paths.length < 2) return { evidence, warnings };
  const rows = new Scores(first, prior).order.slice(
    0,
    Math.max(...rerankers.map(({ shortlist }) => shortlist)),
  );
  const candidates = await describe(
    inquiry,
    rows.map((row) => inquiry.candidates[row]!),
  );
  const { title, body } = inquiry.issue;
  for (const reranker of rerankers) {
    try {
      const shortlist = candidates.slice(0, reranker.shortlist);
      const scores = await reranker.score({ title, body }, shortlist);
      if (scores.length !== shortlist.length || !scores.every(Number.isFinite))
        throw new Error('its scores are not usable');
      const column = new Float64Array(first.paths.length);
      scores.forEach((score, at) => {
        const rank =
          (1 +
            scores.filter((other) => other >= score).length +
            scores.filter((other) => other > score).length) /
          2;
        column[rows[at]!] = rank ** -0.5 - shortlist.length ** -0.5;
      });
      evidence = withFeature(evidence, `rerank.${reranker.name}`, column);
    } catch (error) {
      warnings.push(`The ${reranker.name} reranker was left out: ${messageOf(error)}`);
    }
  }
  return { evidence, warnings };
}

async function describe(inquiry: Inquiry, files: number[]): Promise<RerankCandidate[]> {
  const { history, repository } = inquiry.snapshot;
  const { scores } = inquiry.once(issueVotes);
  const candidates: RerankCandidate[] = [];
  for await (const { content } of repository.readBlobs(
    files.map((file) => inquiry.files[file]!.blob),
  )) {
    const file = files[candidates.length]!;
    const { path, analysis } = inquiry.files[file]!;
    const lines = decodeText(content ?? new Uint8Array()).split('\n');
    const passages = bestChunks(inquiry, file, PASSAGES).map((chunk) => {
      const [from, to] = analysis.linesOfChunk(chunk);
      return lines.slice(from - 1, to).join('\n');
    });
    const changes = bestIndices(
      scores,
      COMMIT_MESSAGES,
      history.changesOf(file).map(({ position }) => position),
    );
    candidates.push({
      path,
      passages,
      commitMessages: changes.map((at) => history.changes[at]!.commit.message),
    });
  }
  return candidates;
}
