import { isMaintainer } from '../../github/association.js';
import { quote } from '../../signals/shared/wording.js';
import type { IssueFact } from '../../state/facts/types.js';
import { wordsOf } from '../../text/issue/english.js';
import { type Line, MAX_BODY_LENGTH, plainText } from '../../text/issue/lines.js';
import { readMarkup } from '../../text/issue/markup.js';
import { withoutTemplate } from '../../text/issue/template.js';
import type { ParsedIssue } from '../../text/issue/types.js';

type Report = Pick<IssueFact, 'body' | 'labels' | 'association'>;

const LEAST_WORDS = 3;
/** So many words on what was done, or on anything, may well be a way to reproduce it. */
const WORDS_WITH_TRIGGER = 15;
const WORDS_WITHOUT_TRIGGER = 60;

const REQUEST_LABEL = /feat|enhance|propos|request|idea|rfc|brainstorm|question|discuss|doc/i;
const FAULT_LABEL = /\b(?:bugs?|crash|regression|defect)\b/i;
const REQUEST_TITLE =
  /^\W*(?:feat|rfc|propos|idea|suggest|request|enhance|docs?\b|question|(?:please )?(?:add|allow|support|provide|implement|make|improve)\b|how\b)|feature request|建议|希望|需求/i;
const FAULT =
  /\b(?:bug|crash\w*|broken|breaks?|fail(?:s|ed|ing|ure)?|errors?|exception|freez\w+|hangs?|stuck|segfault|wrong|incorrect\w*|(?:not|\w+n['’]?t|stopped|longer) work\w*)\b|报错|崩溃|闪退|失败|无效/i;
const STEPS_HEADING = /\b(?:repro(?:duc\w+)?|steps)\b|[复重]现/i;
const NO_ANSWER =
  /^\W*(?:(?:i )?(?:don['’]?t|do not) know|idk|not sure|unknown|no idea|tbd|todo|n\.?a|no|none)?\W*$/i;
const TRIGGER = /\b(?:when(?:ever)?|after|while|if|steps?|run(?:ning)?)\b|时|后/i;
/** Inline code, a numbered step, or a link that may lead to an example or a log. */
const DETAIL = /`[^`\n]+`|^2[.)] \S|https?:\/\//m;
const LINK = /https?:\/\//;
const ERROR_LINE = /(?:error|exception): \S|\bERR!/i;

/**
 * Says what an issue lacks that a fix needs, if anything. A maintainer's is a note to the project,
 * and there is nobody to ask for more.
 */
export function lackOf(report: Report, parsed: ParsedIssue): string | null {
  if (isMaintainer(report.association ?? '')) return null;
  const body = plainText((report.body ?? '').slice(0, MAX_BODY_LENGTH));
  const lines = readMarkup(body);
  const words = wordsOf(`${parsed.prose}\n${parsed.code}`).length;
  const hasAttachment = LINK.test(parsed.body) || body.includes('<img ');
  if (words < LEAST_WORDS && parsed.frames.length === 0 && !hasAttachment)
    return lines.some(({ kind }) => kind === 'heading')
      ? 'leaves the template empty'
      : 'has no description';
  if (isRequest(report, parsed) || hasEvidence(parsed)) return null;
  const steps = lines.findIndex(({ kind, text }) => kind === 'heading' && STEPS_HEADING.test(text));
  if (steps >= 0)
    return isAnswered(lines, steps, parsed) ? null : `leaves ${quote(lines[steps]!.text)} empty`;
  const enough = TRIGGER.test(parsed.prose) ? WORDS_WITH_TRIGGER : WORDS_WITHOUT_TRIGGER;
  return isFault(report, parsed) && words < enough && !DETAIL.test(parsed.body)
    ? 'reports a fault, with no steps, code or error message'
    : null;
}

function isRequest({ labels }: Report, { title }: ParsedIssue): boolean {
  if (labels.some((label) => FAULT_LABEL.test(label))) return false;
  return labels.some((label) => REQUEST_LABEL.test(label)) || REQUEST_TITLE.test(title);
}

function isFault({ labels }: Report, { title, prose }: ParsedIssue): boolean {
  return labels.some((label) => FAULT_LABEL.test(label)) || FAULT.test(`${title}\n${prose}`);
}

function hasEvidence({ code, prose, frames, links, paths }: ParsedIssue): boolean {
  const namesLine = frames.length + links.length > 0 || paths.some(({ line }) => line);
  const explainsCode = prose.includes('`') && wordsOf(prose).length >= WORDS_WITHOUT_TRIGGER;
  return code !== '' || namesLine || explainsCode || ERROR_LINE.test(prose);
}

/** Whether the section under a heading holds words of the reporter's own. */
function isAnswered(lines: readonly Line[], heading: number, { body }: ParsedIssue): boolean {
  const rest = lines.slice(heading + 1);
  const end = rest.findIndex(({ level = Infinity }) => level <= lines[heading]!.level!);
  return withoutTemplate(end < 0 ? rest : rest.slice(0, end)).some(
    ({ text }) => !NO_ANSWER.test(text) && body.includes(text),
  );
}
