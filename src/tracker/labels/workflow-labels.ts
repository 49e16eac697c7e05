/** Labels that record a decision, a plan or a state. An issue's text cannot earn them. */
const NAMES = [
  'duplicate|dupe?|invalid|spam|off topic|won ?t ?(fix|do)|not planned|as designed|by design',
  'works (as intended|for me)|not a bug|(cannot|can t|cant|not) reproduc\\w+|(un)?confirmed|verified',
  'stale\\w*|rotten|frozen|inactive|keep ?(alive|open)|pinned|locked|outdated|no response',
  '(un)?triaged?|accepted|approved|declined|rejected|blocked|on hold|in progress|wip|backlog',
  'fixed|resolved|released|answered|closed|done|has pr|(info|information|repro) (needed|required)',
  'help wanted|good first \\w+|first timers only|beginner|low hanging fruit|up for grabs',
  'prs? welcome|hacktoberfest|bounty|mentor(ed)?|p[0-4]|priority|priority (high|medium|low)',
];
const OPENINGS =
  'needs?|awaiting|waiting|pending|do not|backport|cherry pick|(target|candidate) (v?\\d+|rc)';
const BY_WORDS = new RegExp(`(^| )((${NAMES.join('|')})$|(${OPENINGS})( |$))`);
/** Families, as in `status: blocked`. Without the separator, `status bar` would be one of them. */
const BY_FAMILY =
  /^\W*(status|state|triage|lifecycle|resolution|closed|prio(rity)?|severity|difficulty|complexity|effort|milestone) ?[:/]/i;
const UNTRIAGED = new RegExp(
  '(^| )(untriaged|unreviewed|unconfirmed|(needs?|awaiting|pending|to|for|not|requires?) ?triaged?' +
    '|triage (needed|required|pending))( |$)|^((s|status|state) )?(triage|new|inbox|incoming)$',
);
const STALE = /(?<!\b(no|not|never) )\b(staled?|rotten|inactive|no (\w+ )?activity)$/;

/** Whether a label is left alone by default, however a repository spells or decorates it. */
export function isWorkflowLabel(name: string): boolean {
  const words = wordsOf(name);
  return BY_FAMILY.test(name) || [BY_WORDS, UNTRIAGED, STALE].some((kind) => kind.test(words));
}

/** Whether a label says that no person has looked at the issue yet. */
export function isUntriagedLabel(name: string): boolean {
  return UNTRIAGED.test(wordsOf(name));
}

/** Whether it is what a bot puts on an issue that was left lying. */
export function isStaleLabel(name: string): boolean {
  return STALE.test(wordsOf(name));
}

function wordsOf(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(' ');
}
