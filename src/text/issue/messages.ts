import type { Line } from './lines.js';

const MAX_MESSAGES = 30;
const MAX_MESSAGE_LENGTH = 300;

const LABEL =
  /(?:Error|Exception|Warning|Failure|\b(?:error|warning|panic|fatal|ERROR|FATAL|WARN|WARNING|Fatal|err))(?:\[\w{1,10}\]|\]| \(\w{1,10}\))?: +(?=\S)|\b(?:ERROR|FATAL|WARN|WARNING)\]? +(?=\S)|\bpanicked at /;
const ERROR_LABEL = new RegExp(String.raw`${LABEL.source}|\bAssertion .{1,200} failed`);
const WHOLE_LABEL = new RegExp(String.raw`[\w.$]*(?:${LABEL.source})`);
const QUOTED =
  /"[^"]{1,200}"|“[^“”]{1,200}”|「[^「」]{1,200}」|(?<!\w)'[^']{1,200}'(?!\w)|`[^`]{1,200}`/g;
const LOG_FIELD = /\b(?:msg|err|error|message)"?[=:] ?"((?:[^"\\]|\\.){8,300})"/g;
const PHRASE = /\p{L}{2}[,:]? \p{L}+[,:]? \S|\p{Lo}{4}/u;

const ROUTINE_LOG =
  /\blevel"?[=:] ?"?(?:info|debug)|\[(?:info|debug|trace)\]|\b(?:INFO|DEBUG|TRACE)\b|^I\d{4} |\d [ID] \| /;

/** A log line that reports no trouble. */
function isRoutineLog(text: string): boolean {
  return ROUTINE_LOG.test(text) && !/err(?:or)?\b|exception|fail|panic/i.test(text);
}

export function isErrorLine(text: string): boolean {
  return ERROR_LABEL.test(text);
}

/** Error and warning lines, then the phrases that the prose quotes. */
export function findMessages(title: string, lines: readonly Line[]): string[] {
  const errors = new Set<string>();
  const phrases = new Set<string>();
  for (const { text, kind } of [{ text: title, kind: 'prose' }, ...lines]) {
    if (kind === 'trace' || (kind === 'code' && isRoutineLog(text))) continue;
    const label = ERROR_LABEL.exec(text);
    const fields = kind === 'code' ? [...text.matchAll(LOG_FIELD)] : [];
    for (const field of fields) errors.add(field[1]!);
    if (label && fields.length === 0) errors.add(errorText(text, label.index));
    if (kind === 'code') continue;
    for (const match of text.matchAll(QUOTED)) {
      const phrase = match[0].slice(1, -1).trim();
      if (PHRASE.test(phrase)) phrases.add(phrase);
    }
  }
  return [...new Set([...errors, ...phrases])].slice(0, MAX_MESSAGES);
}

/** What a message says after each label such as `TypeError:`, which reporters often leave out or change. */
export function withoutLabels(message: string): string[] {
  const parts = message.split(WHOLE_LABEL);
  return parts.length > 1 ? parts.slice(1) : parts;
}

/** From the start of the error's name, so without a log's time and thread. */
function errorText(text: string, labelAt: number): string {
  let start = labelAt;
  while (start > 0 && /[\w.$]/.test(text[start - 1]!)) start--;
  const quote = text[start - 1];
  const end = quote === '`' || quote === '"' ? text.indexOf(quote, start) : -1;
  return text.slice(start, end < 0 ? undefined : end).slice(0, MAX_MESSAGE_LENGTH);
}
