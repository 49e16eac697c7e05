import type { Line } from './lines.js';
import type { TemplateLines } from './template-lines.js';
import { withoutVersionDumps } from './version-dumps.js';

const UNTICKED_BOX = /^(?:[-*+]|\d{1,2}\.) {1,4}\[ ?\](?!\()/;
const TICKED_BOX = /^(?:[-*+]|\d{1,2}\.) {1,4}\[ ?[xX] ?\] */;
const PLEDGE =
  /^(?:\(optional\) )?(?:I|I've|I'm|I’ve|I’m|My|Yes)\b|\b(?:searched|duplicates?|code of conduct|latest|guidelines|example —|issues)\b/i;
const PLACEHOLDER =
  /^[_*]{0,2}(?:no response|n\/a|none|\d\.|[-*])[_*.]{0,3}$|^a clear and concise description of |^add any other context |^if applicable, add screenshots |^steps to reproduce the behaviou?r:$|, if (?:necessary|applicable)$|^\/(?:kind|sig|area) [\w-]+$/i;

export const FORM_WORDS: ReadonlySet<string> = new Set(
  `a about actual actually additional alternative alternatives an and any anything are as background
  be been behavior behaviour brief bug can case checklist code complete concise confirm considered
  context current describe description deviation from desired details did do does else enhancement environment error
  example examples expect expectation expected feature fix following for full get got happen happened
  happening happens have here how i id if in info information instead is issue it know like log logs
  looking mcve message minimal minimally more motivation mvce confirmation need needed note notes
  observed of or other outcome output please possible precisely problem proposal proposed provide
  question related relevant report repro reproduce reproducible reproducing reproduction request result
  results sample screenshot screenshots see severity should snippet solution solve stack stacktrace
  step steps suggested suggestion summary system that the this to trace traceback type use used using
  version versions was we were what whats which why with would you youd your youve`.split(/\s+/),
);

/** Leaves out what an issue form put there, so that the issue reads as if it had been written freely. */
export function withoutTemplate(lines: readonly Line[], known?: TemplateLines): Line[] {
  const answered = lines.flatMap((line) => (line.kind === 'prose' ? answerIn(line) : line));
  const sections = withoutEmptySections(withoutVersionDumps(answered));
  return sections.filter((line) => !isFormLabel(line) && !known?.has(line));
}

function answerIn(line: Line): Line[] {
  if (UNTICKED_BOX.test(line.text) || PLACEHOLDER.test(line.text)) return [];
  if (!TICKED_BOX.test(line.text)) return [line];
  const text = line.text.replace(TICKED_BOX, '');
  return text === '' || PLEDGE.test(text) ? [] : [{ ...line, text }];
}

function withoutEmptySections(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let nextLevel = 0;
  for (const line of lines.toReversed()) {
    if (line.level !== undefined && line.level >= nextLevel && !isStatement(line)) continue;
    nextLevel = line.level ?? Infinity;
    kept.push(line);
  }
  return kept.reverse();
}

/** Some reporters set their main point in bold, or as a heading. */
function isStatement({ text }: Line): boolean {
  if (/version|[?:]/i.test(text) && !/Error: /.test(text)) return false;
  return /[a-z]_[a-z]|\w\(\)|[a-z]Error\b/.test(text) || text.split(' ').length > 10;
}

function isFormLabel({ kind, text }: Line): boolean {
  const isLabel = kind === 'prose' && text.length < 40 && /:$|^[-*] \w+ \w+$/.test(text);
  if (kind !== 'heading' && !isLabel) return false;
  if (/\byour?\b.*\?/i.test(text)) return true;
  const words =
    text
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/\p{L}+/gu) ?? [];
  return words.filter((word) => !FORM_WORDS.has(word)).length * 5 <= words.length;
}
