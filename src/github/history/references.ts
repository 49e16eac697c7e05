import type { RepositoryInfo } from '../types.js';

type Place = Pick<RepositoryInfo, 'fullName'>;

const KEYWORD = String.raw`\b(close[sd]?|fix(?:e[sd])?|resolve[sd]?):?[ \t]{1,4}`;
const NAME = String.raw`[\w-]{1,39}/[\w.-]{1,100}`;
const TARGET = String.raw`(?<![\w&/])(?:(${NAME})?#|GH-|https?://[\w.:-]{1,100}/(${NAME})/(?:issues|pull)/)`;
const REFERENCE = new RegExp(String.raw`(?:${KEYWORD})?${TARGET}(\d{1,9})\b`, 'gi');
const FENCED_CODE = String.raw`^ {0,3}(?<fence>\x60{3,}(?![^\n\x60]*\x60)|~{3,}(?!~))[^]*?(?:^ {0,3}\k<fence>|$(?![^]))`;
const CODE_SPAN = String.raw`(?<!\x60)(?<ticks>\x60{1,2})[^\x60\n]+\k<ticks>`;
const HTML_COMMENT = String.raw`<!--[^]*?(?:-->|$(?![^]))`;
/** GitHub links nothing in these. Templates for pull requests keep a "Fixes #12" there as an example. */
const UNLINKED = new RegExp([FENCED_CODE, CODE_SPAN, HTML_COMMENT].join('|'), 'gm');

/** The issues and pull requests of this repository that a text mentions. */
export function mentionedNumbers(text: string, place: Place): number[] {
  return references(text, place).map(({ number }) => number);
}

/** Those that follow one of GitHub's closing keywords. */
export function closedNumbers(text: string, place: Place): number[] {
  return references(text, place).flatMap(({ number, closes }) => (closes ? [number] : []));
}

function references(text: string, { fullName }: Place): { number: number; closes: boolean }[] {
  const prose = text.replace(UNLINKED, '\n');
  return [...prose.matchAll(REFERENCE)].flatMap(([, keyword, named, linked, number]) => {
    const isHere = (named ?? linked ?? fullName).toLowerCase() === fullName.toLowerCase();
    return isHere ? [{ number: Number(number), closes: keyword !== undefined }] : [];
  });
}
