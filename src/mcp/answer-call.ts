import type { Revision } from '../engine/code-source.js';
import type { Engine } from '../engine/engine.js';
import type { IssueInput } from '../engine/issue-input.js';
import { searchableText } from '../search/query.js';
import { messageOf, TransientError, UserError } from '../support/errors.js';
import { redact } from '../support/redact.js';
import { type AnswerContent, clip, renderAnswer } from './answer-text.js';
import type { EnginePool } from './engine-pool.js';
import type { ToolAnswer } from './messages.js';
import { issueSections, rankingSections, searchSections, syncAdvice } from './sections.js';
import type { ToolCall } from './tools.js';

/** As on GitHub. */
const MAX_TITLE_LENGTH = 256;
const MAX_ERROR_BYTES = 1000;

/** Never fails: an error is an answer too. Without a call, it only brings the index into memory. */
export async function answerCall(
  pool: EnginePool,
  repo: string,
  call: ToolCall | undefined,
  onStage: (stage: string) => void,
): Promise<ToolAnswer> {
  let isOpen = false;
  try {
    const text = await pool.use(repo, onStage, async (engine, progress) => {
      isOpen = true;
      const checkout = await engine.parts.code.checkout?.();
      const revision = { worktree: checkout !== undefined, progress };
      if (!call) return engine.at(revision, ({ snapshot }) => Promise.resolve(snapshot.commit));
      const place = checkout?.root ?? engine.parts.name ?? redact(repo);
      const answer = await ask(engine, call, revision, checkout?.root ?? redact(repo));
      return renderAnswer({ ...answer, place, worktree: revision.worktree }, call.top);
    });
    return { text, isError: false };
  } catch (error) {
    if (!(error instanceof UserError || error instanceof TransientError)) console.error(error);
    const hint = isOpen ? '' : ' The "repo" argument says which repository to read.';
    return { text: clip(redact(messageOf(error)), MAX_ERROR_BYTES) + hint, isError: true };
  }
}

async function ask(
  engine: Engine,
  call: ToolCall,
  revision: Revision,
  repo: string,
): Promise<Omit<AnswerContent, 'place' | 'worktree'>> {
  const request = { ...revision, top: call.top };
  switch (call.name) {
    case 'locate': {
      const ranking = await engine.rank(issueOf(call.issue), { ...request, obeysConfig: true });
      return { ...ranking, sections: rankingSections(ranking) };
    }
    case 'search_code': {
      searchableText(call.query);
      const outcome = await engine.search(call.query, { ...request, path: call.path });
      return { ...outcome, commit: outcome.commits[0]!, sections: searchSections(outcome) };
    }
    case 'similar_issues': {
      const found = await engine.similarIssues(issueOf(call.issue), request);
      if (found) return { ...found, sections: issueSections(found.issues, engine.parts.webUrl) };
      const { summary } = await engine.index(revision);
      return { commit: summary.commit, warnings: [], sections: syncAdvice(repo) };
    }
  }
}

/** The first line is the title. One that is too long for that also stays in the body, whole. */
export function issueOf(text: string): IssueInput {
  const [first = ''] = text.split('\n', 1);
  const title = first.replace(/^(?:#+\s|title:)/i, '').trim();
  if (title.length > MAX_TITLE_LENGTH)
    return { title: title.slice(0, MAX_TITLE_LENGTH), body: text };
  // A pasted trace or block of code has no title, and is not recognised without its first line.
  if (/^(?:```|~~~|Traceback\b)/.test(first)) return { title: '', body: text };
  return { title, body: text.slice(first.length).replace(/^(?:\r?\n)+/, '') };
}
