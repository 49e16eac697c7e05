import { STOP_WORDS } from '../stop-words.js';

/** The commonest small words of other languages that are written in Latin letters. */
const FOREIGN_WORDS: ReadonlySet<string> = new Set(
  `aber al auf avec beim bei bir che com como con cuando dalam dan dans das de dei del della dem den
  der des die diye du een ein eine el en es est está et für het ich il ile ist je jest kann không la
  las le les los mais mit muy nach não ne nicht nie niet para pas per pero por pour quand quando que
  qui se się sie su sur tidak um uma un una und une van von wenn wird yang zu`.split(/\s+/),
);
/** Such scripts put no spaces between words, which are about two characters long. */
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
const WORD = new RegExp(`[${UNSPACED}]{1,2}|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+`, 'gu');

/** In any language, and without numbers or marks. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** Words that show no language, as a list of keywords does not, pass for English. */
export function areEnglish(words: readonly string[]): boolean {
  let [english, foreign] = [0, 0];
  for (const word of words) {
    if (STOP_WORDS.has(word)) english++;
    else if (FOREIGN_WORDS.has(word) || /[^\p{sc=Latin}\p{M}]/u.test(word)) foreign++;
  }
  return foreign <= english || foreign * 10 < words.length;
}
