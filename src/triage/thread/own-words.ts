import { isCommandLine } from '../commands.js';
import { type CommentLine, commentLines } from './lines.js';

// People paste Hunch's comment, as Markdown or as the page shows it, and often only a row of it.
// The comment may have been rewritten since, so a copy is known by its form.

const OPENING = /^\W{0,8}(?:hunch -->|Where the fix probably goes|No file stands out)/;
const FOOTER = /^(?:<sub>)?Hunch at \W?[\da-f]{7}/;
const ROW = /^\|?\s*(?:<|>|&lt;)?\d{1,3}%[\s|]+\[?(?:`|<code>|…?[^\s|]*[./]\w)/;
const PART =
  /^(?:<details><summary>|\W{0,4})(?:Chance[\s|]+File[\s|]+Why|Weak guesses|\d+ (?:more files?|tests? to run)|About\W+\S+[./]\w\S*: |Ruled out in the thread|Suspects\W+among the \d+ commits? )/;
const SUSPECT =
  /^(?:[-*•] )?\[?`?[\da-f]{7}\b.* · (?:changed |updated |its \w+ has |the (?:only commit|issue mentions) )/;
/** What follows one of those: a table's rule, the tests, an explanation's list, or a closing tag. */
const CONTENT =
  /^(?:\| *--|\[[`<]|<\/details>|(?:- )?(?:Evidence|(?:Raises|Lowers) its score):|(?:[\w./-]+\.\w+(?:, |$))+$)/;
/** On the page, a row's function and reasons are on lines of their own. */
const REST_OF_ROW = /^[a-z]+\s/;

/** A comment without its commands and its quotes, which would hand a ranking back as evidence. */
export function ownWords(body: string): CommentLine[] {
  const lines = [...commentLines(body)].filter(
    ({ text, kind }) => kind !== 'quoted' && !isCommandLine(text),
  );
  const opening = lines.findIndex(({ text }) => OPENING.test(text.trim()));
  const footer = lines.findLastIndex(({ text }) => FOOTER.test(text.trim()));
  if (opening >= 0 && footer > opening) lines.splice(opening, footer - opening + 1);
  let [inCopy, isAfterBlank] = [false, false];
  return lines.filter(({ text }) => {
    const line = text.trim();
    if (line !== '') {
      const goesOn = CONTENT.test(line) || (!isAfterBlank && REST_OF_ROW.test(line));
      inCopy =
        (inCopy && goesOn) || [OPENING, FOOTER, ROW, PART, SUSPECT].some((form) => form.test(line));
    }
    isAfterBlank = line === '';
    return isAfterBlank || !inCopy;
  });
}
