import type { Footholds } from '../rank/footholds.js';
import { areEnglish, wordsOf } from '../text/issue/english.js';
import type { ParsedIssue } from '../text/issue/types.js';
import { anyOf, CUES } from '../tracker/cues.js';

interface PlacedIssue {
  issue: ParsedIssue;
  footholds: Footholds;
}

const FAULT = anyOf(CUES.defect, CUES.failure, [
  "(does|do|did|is|are|was|wo|ca|could)n['’]?t(?! (?:know|understand|find))|\\w+(Error|Exception)",
  'not (work|be|show|open|load|start|run)\\w*|(is|are|does|did) not|throws?|raises?|ignor\\w+',
  'missing|instead of|stuck|freez\\w+|slow\\w*|twice|typos?|outdated|expected|never|lost|disappear\\w*',
]);
const CHANGE = anyOf(CUES.addition, [
  'feature|request|propos\\w+|suggest\\w*|enhancement|improve\\w*|consider|would (be|like)|should',
  'fix|remove|rename|replace|update|upgrade|bump|deprecate|refactor|document|make|change|move',
]);
const QUESTION_START =
  /^\W*(?:question\b|(?:how|what|where|which|who)(?:['’]s| (?:to|do|does|can|should|would|is|are|licen[cs]e|version))\b|(?:can i|can (?:any|some)one|does any|any ?(?:one|body))\b)/i;
const PLEASANTRY =
  /\b(?:thanks?|thx|kudos|appreciation|congrat\w+|awesome|amazing|love (?:this|it|your)|(?:great|nice|good) (?:project|work|job|tool|library)|keep up)\b/i;
const SALES_TALK = anyOf([
  'buy|cheap\\w*|casino|betting|lottery|loans?|discounts?|promo\\w*|offers?|prices?|deals?|earn',
  'profits?|invest(ment|ors?)?|followers|backlinks|seo|pills|whatsapp|helpline|click here|visit',
  'free (download|money|gift)|(order|call|join|contact us) (now|today)|limited time|guaranteed',
  'airdrop|giveaway|claim your|bonus|toll.free|customer (care|support)',
]);
const WAY_TO_REACH = /https?:|www\.|\d{7}/;
const QUESTION_LABEL =
  /^(?:(?:type|kind|category|closed|status|\w)\W+)?(?:questions?(?: and help)?|support|invalid|spam|upstream)$/i;
const INSTALL_FOLDER =
  /(?:^|\/)(?:node_modules|(?:site|dist)-packages|gems|\.cargo\/registry|pkg\/mod)\//;
/** What a form puts in a title, or a reporter who has nothing to say. */
const IDLE_WORD =
  /^(?:bugs?|issues?|report|feature|request|title|new|an?|the|please|help|error|problem|test|short|description|here|something|it|is|wrong|not|work(?:s|ing)?|doesn|t|broken)$/;
/** The examples in GitHub's own templates, which a repository may inherit without holding them. */
const SAMPLE_LINE =
  /^.*(?:\[e\.g\.|'\.{3,}'|\[\.{3}\]|please complete the following|^\d\. See error$).*$/gm;

const LEAST_WORDS = 2;
/** So many kinds of sales talk make an advertisement, or fewer where the text is not about our code. */
const SALES_WORDS = { anywhere: 4, offTopic: 2 };

const has = (pattern: RegExp, text: string): boolean => text.search(pattern) >= 0;

/** Whether it has a trace into our code, or names a function of ours in more than a question. */
export function pointsAtOurCode({ issue, footholds }: PlacedIssue): boolean {
  if (footholds.hasOwnFrame) return true;
  const saysMore =
    /\s/.test(`${issue.title} ${issue.body}`.trim()) || /[^\p{ASCII}]/u.test(issue.title);
  return footholds.namesFunction && saysMore && !isMereQuestion(issue);
}

/** Whether a label says that the issue is no fault of this project. */
export function meansNoChange(label: string): boolean {
  return QUESTION_LABEL.test(label);
}

/** Whether nothing in it ties it to this repository, and its language is not to blame. */
export function isOffTopic(placed: PlacedIssue): boolean {
  return !placed.footholds.isOnTopic && isPlainEnglish(placed);
}

/**
 * Why an issue plainly needs no change here, if it does not. These are rules, because trackers
 * delete their junk, which leaves too little of it to learn from.
 */
export function whyPlainlyNoChange(placed: PlacedIssue): string | undefined {
  const { issue, footholds } = placed;
  if (isOthersFault(placed)) return "its trace lies wholly in other projects' code";
  if (isBlank(issue)) return 'it says next to nothing';
  if (isMereQuestion(issue)) return 'it is a question';
  if (!isPlainEnglish(placed)) return undefined;
  if (isAdvertisement(placed)) return 'it reads like an advertisement';
  if (reportsFault(issue)) return undefined;
  if (PLEASANTRY.test(issue.title)) return 'it is a word of thanks';
  return footholds.isOnTopic || has(CHANGE, `${issue.title}\n${issue.prose}`)
    ? undefined
    : 'it reports no fault and asks for no change';
}

function reportsFault({ title, prose, frames, messages }: ParsedIssue): boolean {
  return frames.length > 0 || has(FAULT, [title, prose, ...messages].join('\n'));
}

/** "Could it support that?" asks for a change, and "Why does it crash?" reports a fault. */
function isMereQuestion(issue: ParsedIssue): boolean {
  const { title } = issue;
  const isAsking = QUESTION_START.test(title) || (/[?？]\W*$/.test(title) && !has(CHANGE, title));
  return isAsking && !reportsFault(issue);
}

function isBlank({ title, prose, code, frames, links }: ParsedIssue): boolean {
  const inTitle = wordsOf(title).filter((word) => !IDLE_WORD.test(word));
  const inBody = wordsOf(`${prose.replace(SAMPLE_LINE, '')}\n${code}`);
  return frames.length + links.length === 0 && inTitle.length + inBody.length < LEAST_WORDS;
}

function isOthersFault({ issue, footholds }: PlacedIssue): boolean {
  const isInstalled = issue.frames.some(({ path }) => INSTALL_FOLDER.test(path));
  return isInstalled && !footholds.namesAnything && !footholds.isOnTopic;
}

function isAdvertisement({ issue, footholds }: PlacedIssue): boolean {
  const { title, prose, body } = issue;
  if (has(FAULT, title)) return false;
  const kinds = new Set(`${title}\n${prose}`.toLowerCase().match(SALES_TALK)).size;
  const isPitch = !footholds.isOnTopic && WAY_TO_REACH.test(`${title}\n${body}`);
  return kinds >= SALES_WORDS[isPitch ? 'offTopic' : 'anywhere'];
}

/** English sentences, with no code and no name of ours. */
function isPlainEnglish({
  issue: { title, prose, code, frames, links },
  footholds,
}: PlacedIssue): boolean {
  const holdsCode = code !== '' || prose.includes('`') || frames.length + links.length > 0;
  return !holdsCode && !footholds.namesAnything && areEnglish(wordsOf(`${title}\n${prose}`));
}
