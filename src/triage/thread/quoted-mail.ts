// Outlook and many phones put the mail that is answered under the reply, with no ">" before it.

const MAX_LINE_LENGTH = 400;
const LINES_AHEAD = 6;
const DIVIDER =
  /^-{2,} ?(?:(?:original|forwarded|replied) (?:message|mail)|original|ursprüngliche nachricht|message d['’]origine|mensaje original|mensagem original|messaggio originale|исходное сообщение|原始邮件|回复的原邮件|元のメッセージ|원본 메시지) ?-{2,}$/iu;
const SENDER =
  /^\*{0,2}(?:from|von|de|da|van|od|från|fra|от|发件人|寄件者|差出人|보낸 ?사람)\s?[:：]/iu;
const HEADER = /^\*{0,2}[\p{L} ]{1,16}\s?[:：]/u;
/** As GitHub writes them, whatever the language of the mail program. */
const NOTIFICATION =
  /^.{1,20}[:：].{0,12}\bRe: \[[\w.-]+\/[\w.-]+\] |^\S+ left a comment \([\w.-]+\/[\w.-]+#\d+\)/;
const WROTE =
  /(?:wrote|a écrit|escribió|escreveu|ha scritto|(?:schrieb|schreef|skrev|napisał|написал|пишет).*|写道|寫道|작성|>)\s?[:：]$/iu;
/** GitHub hides an address as `***@***.***`. */
const TIME_OR_ADDRESS = /\b\d{1,2}:\d\d\b|[\w*]@[\w*-]+\.[\w*]|\*@\*|\b20\d\d\b/;

export function startsQuotedMail(lines: readonly string[], at: number): boolean {
  const [line = '', ...next] = lines.slice(at, at + LINES_AHEAD).map((each) => each.trim());
  if (line.length > MAX_LINE_LENGTH) return false;
  if (DIVIDER.test(line) || NOTIFICATION.test(line)) return true;
  if (SENDER.test(line)) return next.slice(0, 2).filter((each) => HEADER.test(each)).length === 2;
  // A long "On Monday, … wrote:" is wrapped. Where the quote has its marks, a reply may follow it.
  const isAttribution = WROTE.test(line) && TIME_OR_ADDRESS.test(`${lines[at - 1] ?? ''} ${line}`);
  return isAttribution && !/^(?:>|```)/.test(next.find((each) => each !== '') ?? '');
}
