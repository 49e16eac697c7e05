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
  /^\W*(status|state|triage|lifecycle|resolution|prio(rity)?|severity|difficulty|effort|milestone) ?[:/]/i;

/** Whether a label is left alone by default, however a repository spells or decorates it. */
export function isWorkflowLabel(name: string): boolean {
  const words = name.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return BY_FAMILY.test(name) || BY_WORDS.test(words.join(' '));
}
