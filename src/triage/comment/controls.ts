import type { CommentContent } from './content.js';
import { code } from './markdown.js';

// The parts of the comment that answer a command or a setting. Text that a comment quotes never
// starts a line, so they can be read back from it.

const MAX_RULED_OUT = 5;
const MENTION_LINE = /^\*\*Routed to\*\*((?: @[\w./-]+)+)/m;

export const HELP_HEADING = '**Commands**';
export const HELP = `${HELP_HEADING}, each on a line of its own:

- \`/hunch\` lists the likely files, and reads the comments too.
- \`/hunch explain PATH\` says what speaks for and against a file.
- \`/hunch not PATH\` drops a file for this issue.
- \`/hunch off\` silences Hunch on this issue.
- \`/hunch help\` shows this list.`;

export function ruledOutSections({ ruledOut = [] }: CommentContent): string[] {
  if (ruledOut.length === 0) return [];
  const named = ruledOut.slice(0, MAX_RULED_OUT).map(code).join(', ');
  const more = ruledOut.length - MAX_RULED_OUT;
  return [`**Ruled out in the thread** ${named}${more > 0 ? ` and ${more} more` : ''}`];
}

export function mentionSections({ mentions = [] }: CommentContent): string[] {
  return mentions.length > 0 ? [`**Routed to** @${mentions.join(' @')}`] : [];
}

export function mentionsIn(body: string): string[] {
  return MENTION_LINE.exec(body)?.[1]!.split(' @').slice(1) ?? [];
}

export function commandHint({ offersFiles }: CommentContent): string {
  const offer = offersFiles ? 'to list the likely files' : 'to rank again';
  return `\`/hunch\` ${offer}, \`/hunch off\` to dismiss, \`/hunch help\` for more`;
}
