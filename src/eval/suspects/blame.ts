const { raw } = String;
const REFERENCE = raw`(?:(?<![\w/])(?<id>(?=\d*[a-f])[\da-f]{7,40})\b|(?<![\w/])#(?<pull>\d{1,7})\b)`;
const BLAMES = [
  raw`\b(?:introduced|regress(?:ion|ed)(?! tests?)|broken?|caused|root cause|culprit|revert(?:s|ed|ing)?|bisect\w*|first bad)\b(?:[^.#]|\.(?! )){0,40}?${REFERENCE}`,
  raw`\b(?:since|after|(?:removed|changed) in) (?:(?:the|this|merge|of|commit|PR):? ){0,3}${REFERENCE}`,
  raw`${REFERENCE}\)? (?:\w+ ){0,2}(?:broke|caused|introduce[sd]|regression(?! test)|is the (?:first bad|culprit))`,
].map((source) => new RegExp(source, 'gi'));

export interface Blame {
  id?: string;
  pull?: string;
}

function ownLinks(repo: string): RegExp {
  const name = repo.replaceAll('.', '\\.');
  return new RegExp(
    raw`https?://[\w.]+/${name}/(?:pull/(?:\d+/commits/)|commit/|(pull/))|${name}(#)`,
    'gi',
  );
}

/** The commits and pull requests that a text holds responsible for a fault. */
export function blamedIn(text: string, repo: string): Blame[] {
  const plain = text
    .replace(ownLinks(repo), (_, link?: string, short?: string) => ((link ?? short) ? '#' : ''))
    .replace(/https?:\/\/\S+|[`<>[\]]/g, '')
    .replace(/\s+/g, ' ');
  return BLAMES.flatMap((blame) => [...plain.matchAll(blame)].map(({ groups }): Blame => groups!));
}

/**
 * The text without any commit's id, since one next to the culprit would narrow the range, and
 * without the numbers of the culprit's pull requests.
 */
export function withoutClues(text: string, pulls: readonly number[]): string {
  const withoutIds = text.replace(/(?:\b|(?<=[-+]g))(?=\d*[a-f])[\da-f]{7,64}\b/g, '');
  return pulls.reduce(
    (rest, pull) => rest.replace(new RegExp(raw`#?\b${pull}\b`, 'g'), ''),
    withoutIds,
  );
}
