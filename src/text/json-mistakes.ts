export const CUT_OFF = 'It ends before its closing quote or bracket. Mend it, or export it again.';

const NO_OBJECT = 'Give one JSON object on each line, or an array of objects.';
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/g;
/** A row of ordinary size shows its mistake well before this. */
const MAX_EXAMINED = 1_000_000;

/** Each is looked for outside of strings, whose text is blanked out. */
const MISTAKES: [RegExp, string][] = [
  [/[“”„‘’]/, 'It has curly quotes. Write straight double quotes.'],
  [/```/, 'It has a Markdown fence. Remove it.'],
  [/'/, 'It has single quotes. Write double quotes.'],
  [/\/[/*]|#/, 'It has a comment. Remove it.'],
  [/,\s*[}\]]/, 'It has a comma before a closing bracket. Remove it.'],
  [
    /\b(?:True|False|None|NaN|Infinity|undefined)\b/,
    'It has a value that JSON lacks. Write true, false, null or a number.',
  ],
  [/(?<=[{,]\s{0,80})[A-Za-z_]\w{0,80}\s*:/, 'A name has no quotes. Put double quotes around it.'],
  [/(?<=\$)[^\s,:\]}$\\\0]/, 'A string has a double quote in it. Write that as \\".'],
  [/(?<=[$\d\]}el])\s+\$/, 'A comma or a colon is missing. Add it.'],
  [/\\/, 'A string has a lone backslash. Write that as \\\\.'],
  [/\0/, 'A string has a tab or another control character. Write a tab as \\t.'],
  [/"/, 'A string does not end on its line. Close it, or write the line break as \\n.'],
];

/** The first mistake in a text that is not a JSON object, with its cure. */
export function jsonMistakeIn(source: string): { offset: number; cause: string } {
  const bare = withBlankStrings(source.slice(0, MAX_EXAMINED));
  const [first] = MISTAKES.map(([pattern, cause]) => ({ offset: bare.search(pattern), cause }))
    .filter(({ offset }) => offset >= 0)
    .sort((a, b) => a.offset - b.offset);
  if (!source.startsWith('{')) return first?.offset === 0 ? first : { offset: 0, cause: NO_OBJECT };
  const isOpen = bare.split('{').length > bare.split('}').length;
  if (first && source.length <= MAX_EXAMINED) return first;
  return { offset: 0, cause: isOpen ? CUT_OFF : 'Check its commas, colons and brackets.' };
}

/** Strings become runs of `$`, in which only a bad escape and a control character still show. */
function withBlankStrings(source: string): string {
  return source.replace(STRING, (string) =>
    string.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|[^\\]/g, (part) =>
      part < ' ' ? '\0' : '$'.repeat(part.length),
    ),
  );
}
