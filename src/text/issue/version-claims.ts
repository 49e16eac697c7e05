import type { Line } from './lines.js';

/** What an issue says of one version. `firstBad` is where the fault began, so the one before was good. */
export interface VersionClaim {
  verdict: 'good' | 'bad' | 'firstBad';
  /** As written, such as `v2.3.1` or `1.4.x`, or a commit's id. */
  version: string;
  isCommit: boolean;
  /** What it is a version of, in lower case, where the issue says. */
  product?: string;
}

type Verdict = VersionClaim['verdict'];
type Mention = Omit<VersionClaim, 'verdict'>;

const MAX_CLAIMS = 12;
const pattern = (...parts: string[]): RegExp => new RegExp(parts.join(''), 'i');
const { raw } = String;

const MENTION = new RegExp(
  [
    // What `git describe` prints names a commit.
    raw`(?<![\w.])v?\d[\w.-]{1,30}[-+]g(?<described>[\da-f]{7,40})\b`,
    raw`(?<![\w.#/-])(?<id>(?=\d*[a-f])(?=[a-f]*\d)[\da-f]{7,64}|(?<=commit )\d{7,12})(?![\w/-])`,
    raw`(?<![\w.@/-]|\w\((?=\d))(?:(?<product>@?[a-z][\w./-]{0,60}?)[-@:/])?(?<version>(?:v\.?)?\d{1,4}(?:\.(?:\d{1,4}|x\b|\*)){1,3}(?:[-.]?(?:alpha|beta|rc|pre|dev|next|nightly|canary|snapshot|[abm](?=\d))(?:[-.]?\d{1,5})?)?|(?:v|(?<=version ))\d{1,3})(?![\w%]|\.\d| ?(?:[kmg]i?b|ms|seconds|times)\b)`,
  ].join('|'),
  'gi',
);
/** Stands for a mention while the words around it are read. */
const MARK = '§';
const CUE =
  /work|regress|grad(?:e|ing)|updat|bump|migrat|brok|break|since|fine|bisect|good|introduc|start|stop|after|before|prior|until|revert|roll|happen|occur|reproduc|present|\bok|\bpass|succe|correct|expected|caused|affected|\bno (?:issue|problem|error)/i;

const NOT = raw`(?:\bnot|n['’]?t|\bnever|\bno longer|\bno|\bcannot|\bstop(?:s|ped)?|\bwithout)`;
const SUCCESS = raw`\b(?:work(?:s|ed|ing)?(?! around)|fine|ok(?:ay)?|good|pass(?:es|ed)|succe(?:eds?|eded|ssful(?:ly)?)|correct(?:ly)?|properly|as expected|unaffected)\b`;
const FAILURE = raw`\b(?:fail\w*|broken?|break(?:s|ing)?|crash\w*|errors?|bugs?|bad|regress(?:ions?|ed)|wrong(?:ly)?|incorrect(?:ly)?|throws?|raises?|panics?|hangs?|segfaults?|slow(?:er)?|missing|lost|ignored|issues?|problems?|happen\w*|occur\w*|reproduc\w*|present|affected)\b`;
const DENIED_SUCCESS = pattern(
  NOT,
  raw` (?:\w+ ){0,3}?`,
  SUCCESS,
  raw`|\bwork\w* (?:incorrect|wrong|bad)`,
);
const DENIED_FAILURE = pattern(NOT, raw` (?:\w+ ){0,3}?`, FAILURE);
const [SUCCEEDS, FAILS, DENIES] = [pattern(SUCCESS), pattern(FAILURE), pattern(NOT, raw`\b`)];
/** These speak of working, but report no version that did. */
const NO_REPORT =
  /\b(?:should|would|will|please|make sure|everything else|verify|whether|(?<!used |seem(?:s|ed)? |appears? )to work|(?:still|now) works|(?:I['’]m|am|while) working)\b/i;
const CLAUSE_END = pattern(
  raw`[;,](?! ?(?:and |or )?§)|\b(?:but|whereas|while|however|(?:al)?though|yet|unlike|so)\b|\band\b(?! §)| [-–—] |[()]`,
  // A singular verb shows that a version begins a clause, and does not go on with a list.
  raw`|(?<!§, §,?)(?:, ?| and )(?=§ (?:is|was|does|works|fails|breaks|crashes))`,
  raw`|(?<=(?:in|on|with) §) (?=(?:it )?(?:fail|brok|break|crash|work|not)\w* (?:in|on|with) §)`,
);

/** Up to three words may name the product, as in "to the new Acme version 2". */
const THEN_VERSION = raw`:? (?:[\w@./-]+ ){0,3}$`;
const FROM = pattern(raw`\b(?:from|between)`, THEN_VERSION);
const TO = /^,? (?:to|and) (?:[\w@./-]+ ){0,2}$/i;
const ARROW = /^ ?(?:-{1,2}>|=>|→|>|\.{2,3}) ?$/;
const CHANGE =
  /upgrad|updat|bump|migrat|mov(?:ed|ing)|switch|going|went|ported|regress|brok|introduc|bisect/i;
const WENT_BACK =
  /\b(?:downgrad|revert|roll(?:ed|ing)? ?back|(?:go|going|went|switch\w*) back|pin(?:ned|ning)?\b)/i;
const REGRESSED_FROM = pattern(raw`\bregress\w* (?:from|vs\.?|compared (?:to|with))`, THEN_VERSION);
const BEGAN = pattern(
  raw`\b(?:regress(?:ion|ed) (?:in|with|on|since|as of)|(?:broke|stopped \w+ing|started \w+(?: \w+)?) (?:in|with|on|at|from)|(?:broken|caused) (?:by|from)|bisect\w* (?:\w+ ){0,3}to|first (?:bad|broken|failing|affected)(?: \w+){0,2})`,
  THEN_VERSION,
);
const BEGAN_AFTER = /^ (?:regression|broke\b|breaks\b|is the first bad)/i;
const SINCE = pattern(
  raw`\b(?:since|as of|introduced (?:in|by|with)|(?:starting|beginning) (?:with|from|in|at))`,
  THEN_VERSION,
);
const UPGRADED_TO =
  /\b(?:after|since|when|upon|following) (?:\w+ ){0,2}(?:upgrad|updat|bump|migrat)\w* (?:[\w@./-]+ ){0,2}?to (?:[\w@./-]+ ){0,3}$/i;
const AFTER = /\bafter (?:this |the )?(?:commit:? )?$/i;
const BEFORE = pattern(raw`\b(?:before|prior to|until)`, THEN_VERSION);

/** Words that may stand between a product's name and its version. */
const LINK =
  /^(?:the|a|an|of|from|to|between|before|back|versions?|v|ver|releases?|tag|latest|new|old|older|newer|previous|current|stable|last|known|commit|revision|core)$/;
/** Words before a version that name no product. */
const PLAIN_WORD = pattern(
  raw`^(?:in|on|at|because|instead|by|as|is|was|are|were|and|or|but|so|if|it|this|that|i|we|my|our|with|under|for|since|until|till|before|after|prior|up|than|like|vs|e\.g|i\.e|not|only|both|also|even|just|still|now|then|yes|when|while|whereas|however|(?:al)?though|unlike|using|use[sd]?|run(?:s|ning)?|ran|tried|install\w*|build|first|least|including|well|great|perfectly|somewhere|sometime|recently|down|going|went|pin\w*|`,
  raw`(?:upgrad|downgrad|updat|bump|migrat|mov|switch|revert|roll|port|deploy|test|build|bisect|introduc|start|chang)(?:e?s|e|ed|ing)?|rollback)$|`,
  SUCCESS,
  '|',
  FAILURE,
);

/** What the title and the sentences of an issue say about the versions in which it worked and fails. */
export function findVersionClaims(title: string, lines: readonly Line[]): VersionClaim[] {
  const claims: VersionClaim[] = [];
  const read = (text: string, isTitle = false): void => {
    if (claims.length >= MAX_CLAIMS || !/\d/.test(text)) return;
    if (!CUE.test(text) && !FAILS.test(text)) return;
    for (const sentence of withoutMarkup(text).split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e|vs)\.) /))
      claims.push(...claimsIn(sentence, isTitle));
  };
  read(title, true);
  lines.forEach(({ text, kind }, at) => {
    if (kind !== 'prose' && kind !== 'heading') return;
    // A form asks for the last working version in one line, and has the answer in the next.
    const above = lines[at - 1];
    const isAnswer =
      above && text.length < 30 && (above.kind === 'heading' || /[:?]$/.test(above.text));
    const asksForGood = isAnswer && /\b(?:last|previous\w*|worked)\b/i.test(above.text);
    read(asksForGood && verdictOf(above.text) === 'good' ? `worked in ${text}` : text);
  });
  return claims.slice(0, MAX_CLAIMS);
}

function withoutMarkup(text: string): string {
  return text
    .replace(/\[([^[\]]{0,100})\]\([^()\s]{1,300}\)/g, '$1')
    .replace(/<?https?:\/\/\S{1,200}\/(?:commits?|releases\/tag)\/([\w.-]{1,64}\w)>?/g, '$1')
    .replace(/https?:\/\/\S+|[`"“”§[\]]|\*\*|(?<!\.)\*|\b_+|_+\b/g, '')
    .replace(/ ?<(?!=) ?(?=v?\d+\.\d)/g, ' before ')
    .replace(/(?:[<>=~]?=|[~^]) ?(?=v?\d+\.\d)/g, ' ')
    .replace(/(?<=\w)\.{2,3}(?=v?\d)/g, ' .. ')
    .replace(/\s+/g, ' ');
}

function claimsIn(sentence: string, isTitle: boolean): VersionClaim[] {
  const mentions: Mention[] = [];
  const marked = sentence.replace(MENTION, (...match) => {
    const { described, id, product, version } = match.at(-1) as Record<string, string | undefined>;
    const commit = described ?? id;
    mentions.push({
      version: commit ?? version!,
      isCommit: !!commit,
      product: product?.toLowerCase(),
    });
    return MARK;
  });
  const gaps = marked.split(MARK);
  const verdicts: (Verdict | undefined)[] = [];
  mentions.forEach((mention, at) => {
    const [before, after] = [gaps.slice(0, at + 1).join(MARK), gaps.slice(at + 1).join(MARK)];
    mention.product ??=
      productOf(gaps[at]!, after) ?? (mention.isCommit ? undefined : mentions[at - 1]?.product);
    const previous = gaps.slice(0, at).join(MARK);
    const isStep = at > 0 && (ARROW.test(gaps[at]!) || (TO.test(gaps[at]!) && FROM.test(previous)));
    if (isStep && WENT_BACK.test(previous)) verdicts.splice(at - 1, 2, 'bad', 'good');
    else if (isStep && CHANGE.test(marked)) verdicts.splice(at - 1, 2, 'good', 'bad');
    else verdicts.push(verdictAt(before.slice(-200), after.slice(0, 200), mention, isTitle));
  });
  return mentions.flatMap((mention, at) => {
    const verdict = verdicts[at];
    return verdict ? { ...mention, verdict } : [];
  });
}

function verdictAt(
  before: string,
  after: string,
  { isCommit }: Mention,
  isTitle: boolean,
): Verdict | undefined {
  const clauses = `${before}${MARK}${after}`.split(CLAUSE_END);
  let marksBefore = before.split(MARK).length - 1;
  const own = clauses.findIndex((each) => (marksBefore -= each.split(MARK).length - 1) < 0);
  const clause = clauses[own]!;
  const [opening = '', ...closing] = clause.split(MARK);
  const rest = `${before} ${after}`;
  if (REGRESSED_FROM.test(before)) return isCommit ? 'firstBad' : 'good';
  if (BEGAN.test(before) || BEGAN_AFTER.test(after) || UPGRADED_TO.test(before)) return 'firstBad';
  if (SINCE.test(before) || (isCommit && AFTER.test(before))) {
    // "Deprecated since 2.3" tells of no fault. A title does, since it states the problem.
    const tellsOfFault = isTitle || isCommit || FAILS.test(rest) || DENIES.test(rest);
    return tellsOfFault && verdictOf(clause) !== 'good' && !/deprecat|\bfixed\b/i.test(rest)
      ? 'firstBad'
      : undefined;
  }
  if (WENT_BACK.test(opening)) {
    const result = closing.join(MARK);
    if (DENIES.test(result) && verdictOf(result) !== 'good') return undefined;
    return isCommit && /\brevert\w* (?:commit )?$/i.test(before) ? 'firstBad' : 'good';
  }
  const verdict =
    verdictOf(clause) ?? verdictNearby(clause, clauses.slice(0, own), clauses.slice(own + 1));
  if (!BEFORE.test(before)) return verdict;
  // "Until 2.3" may or may not include it. Taking it for good loses the culprit if it does not.
  return verdict === 'good' ? (/until [^§]*$/i.test(before) ? 'good' : 'firstBad') : undefined;
}

function verdictOf(clause: string): 'good' | 'bad' | undefined {
  if (NO_REPORT.test(clause)) return undefined;
  if (DENIED_SUCCESS.test(clause)) return 'bad';
  if (DENIED_FAILURE.test(clause) || SUCCEEDS.test(clause)) return 'good';
  return FAILS.test(clause) ? 'bad' : undefined;
}

/** For a clause that holds little but the version: "With 2.3, it works" or "It works, but not in 2.4". */
function verdictNearby(clause: string, earlier: string[], later: string[]): Verdict | undefined {
  if (clause.trim().split(' ').length > 5) return undefined;
  const previous = earlier.findLast((each) => each.trim());
  if (DENIES.test(clause)) {
    const denied = previous && verdictOf(previous);
    return denied ? (denied === 'good' ? 'bad' : 'good') : undefined;
  }
  const next = later.find((each) => each.trim());
  return next && !next.includes(MARK) ? verdictOf(next) : undefined;
}

function productOf(before: string, after: string): string | undefined {
  const named = /^ of (?:the )?([\w@./-]*\w)/i.exec(after)?.[1];
  const words = before
    .toLowerCase()
    .split(/[,;()]|:(?= \S)/)
    .at(-1)!
    .replace(/\bgo back\b/, '')
    .split(/[ :]+/);
  const word =
    named?.toLowerCase() ?? words.findLast((each) => /[a-z]/.test(each) && !LINK.test(each));
  return word && !PLAIN_WORD.test(word) ? word : undefined;
}
