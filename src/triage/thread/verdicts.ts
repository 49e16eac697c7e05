import { pathOf } from '../commands.js';

const STANCES = ['denied', 'contrasted', 'doubted', 'accused'] as const;

/** What a remark says of a file: that the fault is not there, may not be, or is. */
export interface Verdict {
  /** A path, a file's name or an identifier. */
  name: string;
  /** As it stands in the text. */
  written: string;
  stance: (typeof STANCES)[number];
}

const MAX_LINE_LENGTH = 2000;
const MAX_SENTENCE_LENGTH = 400;
/** A link, a code span, a name with an extension, or an identifier of several words. */
const NAME =
  /\[[^[\]]{1,300}\]\(\S{1,400}\/blob\/[^\s)]+\)|https?:\/\/\S{1,200}\/blob\/[^\s)]*\w|`[^`]{1,300}`|(?<![\w./-])(?:[\w@./-]*\w\.[a-z]\w{0,7}(?::\d+)?|[A-Za-z][a-z\d]+(?:[A-Z]|_[a-z])\w*)(?![\w/])/g;

// The patterns below read a sentence in lower case, in which each name is a § and a number.
const FILE = String.raw`(?:the |file |module )*§\d+(?: file| module)?`;
const FILES = String.raw`(?<files>${FILE}(?:(?:,? (?:or|nor|and) |, (?=${FILE},? (?:or|nor|and) ))(?:in )?${FILE})*)`;
const FAULT = '(?:bug|problem|issue|fault|cause|culprit|error|crash|fix|failure|regression|reason)';
const SUBJECT = String.raw`\b(?:it|this|that|${FAULT})(?: here| one)?`;
const SURELY = String.raw`(?: (?:(?!only|merely|solely|necessarily)\w+ly|also|still|indeed|even|sure))*`;
const IS = `${SURELY} (?:is|was|lies|goes|belongs|comes|does|will|would|can|could|should|must)${SURELY}`;
const PLACE = `${SURELY}(?: (?:be|lie|go|belong|come|coming))?(?: (?:in|inside|within|from|about|caused by|due to|because of|related to|an? ${FAULT} (?:in|with|of)))?`;
const TO_BLAME = String.raw`(?:(?:the|our|your|at) (?:\w+ )?${FAULT}|(?:the )?(?:right |correct )(?:file|place|one|guess)|the (?:file|place|one)$|it\b|to blame|involved|related|relevant|responsible|guilty|where)`;
const WRONG_GUESS = String.raw`(?:(?:wrong|bad|incorrect) (?:file|guess|suggestion|place|track|one)|red herring|false (?:positive|lead)|dead end)`;
const INNOCENT = `(?:fine|ok|okay|innocent|unrelated|irrelevant|ruled out|(?:an? |the )?${WRONG_GUESS})`;
const CLAUSE = String.raw`(?:^|[,;:(–—] ?| - |\band )`;
const BARE_DENIAL = String.raw`(?:\w+ly )?(?:not|nor|neither)(?: in| is it| is it in)? ${FILES}(?= ?(?:$|[,;:)–—-]|but|either|at all))`;

const patterns = (...sources: string[]): RegExp[] =>
  sources.map((source) => new RegExp(source, 'gu'));

/** "a.ts does not load" and "a.ts is wrong" accuse the file, so a negation alone is not enough. */
const DENIALS = patterns(
  `${SUBJECT}${IS} (?:not|never|neither)${PLACE} ${FILES}`,
  `(?:^|: )(?:no,? |nope,? )?${BARE_DENIAL}`,
  `(?:do not (?:think|believe)|doubt)(?: that| the)* ?${SUBJECT}${IS}${PLACE} ${FILES}`,
  `(?:do not (?:think|believe)|doubt)(?: that)? ${FILES} (?:is|are|has) (?:${TO_BLAME}|anything to do)`,
  `${SUBJECT}${IS}${PLACE} ${FILE},? (?:rather than|instead of)(?: in)? ${FILES}`,
  `(?:nothing to do with|not have anything to do with|unrelated to|not related to|nothing (?:is )?wrong (?:with|in)|no ${FAULT} in|rul(?:ed?|es|ing) out|no need to (?:touch|change|look at)|wrong about) ${FILES}`,
  `^(?:please )?(?:forget(?: about)?|ignore|disregard) ${FILES}`,
  `(?<!(?:in|with|from|of|if) )${FILES}${SURELY} (?:is|are|was|can|could)${SURELY} not${SURELY}(?: be)? ${TO_BLAME}`,
  `${FILES}(?:,? (?:and |but )?(?:it|that|which))?${SURELY} (?:is|are|was|looks?|seems?|can be)${SURELY} ${INNOCENT}(?! (?:until|unless|except|on|in|with|when|for|before|but))`,
  `${FILES} (?:has|have|had)${SURELY} (?:nothing to do with|no part in)`,
  `${FILES} (?:does|do) not (?:matter|cause (?:it|this|that|the ${FAULT})|need (?:to change|a change|changing|changes))`,
  `neither ${FILES} (?:is|are) ${TO_BLAME}`,
  `^${FILES}\\? (?:no|nope|wrong)\\b`,
  `${WRONG_GUESS}: ${FILES}`,
  `(?:guess|suggestion)(?:,| of)? \\(?${FILES}[),]? (?:is|was)${SURELY} (?:wrong|off|incorrect|mistaken)`,
  `(?:不是|不在|并非|\\bnicht(?: in| an)?|\\bno (?:es|está en)|\\bn'est pas(?: dans)?|\\bnão (?:é|está em)|(?<!\\p{L})не в) ?${FILES}`,
  `${FILES} ?(?:无关|没有?关系|没有?问题|ではな|ではありません|じゃな|と?は関係(?:な|ありません))`,
);
/** "In b.ts, not a.ts" rules a file out, but "it returns a Foo, not a FooBar" describes the fault. */
const CONTRASTS = patterns(`${CLAUSE}${BARE_DENIAL}`);
/** Each of these may as well report a fault in the file. */
const DOUBTS = patterns(
  `(?:not (?:sure|convinced)|unlikely|why (?:does|did|would) (?:it|hunch|the bot))[^§,;]{0,30} ${FILES}`,
  `(?<!(?:in|of) )${FILES} (?:is|was|looks|seems)${SURELY} (?:wrong|incorrect|unlikely)`,
  `${FILES} (?:is|was) (?:not|never)${SURELY} (?:called|used|reached|run|executed)`,
);
const ACCUSATIONS = patterns(
  `${CLAUSE}(?:please )?(?:look (?:at|in)|see|try|check) ${FILES}`,
  `${SUBJECT}${IS}${PLACE} ${FILES}`,
  `${FILES}${SURELY} (?:is|was)${SURELY} ${TO_BLAME}`,
);
/** Said after the one file that a sentence names. */
const REJECTION = new RegExp(
  `§.*(?:${WRONG_GUESS}|(?:guess|suggestion|hunch|bot) (?:is|was)${SURELY} (?:wrong|off|incorrect|mistaken)|(?:found|see|saw|not find|not see) (?:nothing|anything) wrong)`,
  'u',
);
const SENTENCE_END =
  /[.!]+(?:$| (?!(?:that|this) (?:guess|suggestion)))|[。！]|(?<=\?) (?!no\b|nope\b|wrong\b)/;
const UNDECIDED = /\b(?:if|whether|unless|maybe|perhaps|not sure|thought)\b[^,;]*$/;

function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[*_]+/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'")
    .replace(/\bcan(?:'t|not)\b/g, 'can not')
    .replace(/\bwon't\b/g, 'will not')
    .replace(/\b(is|are|was|do|does|could|would|should)n'?t\b/g, '$1 not')
    .replace(/\b(it|that)'?s\b/g, '$1 is');
}

/** Neither a supposition nor a question. */
function isAsserted({ input, index, 0: words }: RegExpExecArray): boolean {
  return (
    !UNDECIDED.test(input.slice(0, index)) && !/^[^,;]*\?$/.test(input.slice(index + words.length))
  );
}

/** The numbers of the names that the patterns find. */
function namedBy(forms: RegExp[], sentence: string, counts = isAsserted): string[] {
  return forms
    .flatMap((form) => [...sentence.matchAll(form)])
    .filter(counts)
    .flatMap(({ groups }) => groups!.files!.match(/\d+/g)!);
}

/** What a line of prose says of the files that it names, in its order. */
export function verdictsIn(line: string): Verdict[] {
  const names: string[] = [];
  const masked = line
    .slice(0, MAX_LINE_LENGTH)
    .replaceAll('§', '')
    .replace(NAME, (name) => `§${names.push(name) - 1}`);
  return plain(masked)
    .split(SENTENCE_END)
    .flatMap((whole) => {
      const sentence = whole.trim().replace(/^[-+] /, '');
      const named = sentence.match(/(?<=§)\d+/g) ?? [];
      if (named.length === 0 || sentence.length > MAX_SENTENCE_LENGTH) return [];
      const found = {
        denied: namedBy(DENIALS, sentence),
        contrasted: namedBy(CONTRASTS, sentence),
        doubted: namedBy(DOUBTS, sentence, () => true),
        accused: namedBy(ACCUSATIONS, sentence),
      };
      if (named.length === 1 && found.accused.length === 0 && REJECTION.test(sentence))
        found.denied.push(...named);
      return named.flatMap((number) => {
        const stance = STANCES.find((each) => found[each].includes(number));
        const written = names[Number(number)];
        return stance && written ? { name: pathOf(written), written, stance } : [];
      });
    });
}
