import { CONFIG_PATH } from '../../config/repo/options.js';
import { describeProblem, type ConfigProblem } from '../../config/repo/problem.js';
import type { Owners } from '../owners/owners.js';
import { describeRecord } from '../scorecard.js';
import type { CommentContent } from './content.js';
import { commandHint, mentionSections, ruledOutSections } from './controls.js';
import { explanationSections, fileSections, testSections } from './files.js';
import { code, sentence } from './markdown.js';
import { duplicateSections, pullSections, relatedSections } from './related.js';
import { suspectSections } from './suspects.js';

export const COMMENT_MARKER = '<!-- hunch -->';
/** The part that is the same in every release. */
export const OFF_OPENING = `${COMMENT_MARKER}\n<sub>Hunch is off for this issue.`;
export const OFF_COMMENT = `${OFF_OPENING} A maintainer, or whoever switched it off, can turn it back on with \`/hunch\`.</sub>`;

/** GitHub's limit is in characters; counting bytes keeps to it however those are counted. */
export const MAX_COMMENT_BYTES = 65_536;

function ownerSections({ codeOwners, recentAuthors }: Owners): string[] {
  const line = (title: string, names: string[]): string[] =>
    names.length > 0 ? [`**${title}** ${names.map(code).join(', ')}`] : [];
  const parts = [...line('Code owners', codeOwners), ...line('Recent work by', recentAuthors)];
  return parts.length > 0 ? [parts.join(' · ')] : [];
}

/** An inherited file may be private, so neither its name nor its text is shown. */
function problemNote(problems: ConfigProblem[]): string {
  const own = problems.find(({ inheritedFrom }) => !inheritedFrom);
  if (!own) return `The file that ${code(CONFIG_PATH)} is inherited from has a mistake.`;
  return `${code(CONFIG_PATH)} has a mistake: ${sentence(describeProblem(own))}`;
}

function footer(comment: CommentContent): string {
  const { commit, record, offersCommands, configProblems } = comment;
  const parts = [commit ? `Hunch at ${code(commit.slice(0, 7))}` : 'Hunch'];
  if (record) parts.push(describeRecord(record));
  if (offersCommands) parts.push(commandHint(comment));
  const notes = configProblems.length > 0 ? [problemNote(configProblems)] : [];
  return [...notes, parts.join(' · ')].map((line) => `<sub>${line}</sub>`).join('\n\n');
}

export function renderComment(comment: CommentContent): string {
  const { explanation, owners, files } = comment;
  const sections = [
    ...duplicateSections(comment),
    ...fileSections(comment),
    ...testSections(comment),
    ...suspectSections(comment),
    ...(explanation ? explanationSections(comment, explanation) : []),
    ...ruledOutSections(comment),
    ...pullSections(comment),
    ...relatedSections(comment),
    ...(owners ? ownerSections(owners) : []),
    ...mentionSections(comment),
  ];
  if (sections.length === 0) sections.push('Hunch has nothing to suggest for this issue.');
  const body = `${COMMENT_MARKER}\n${[...sections, footer(comment)].join('\n\n')}`;
  const fits = MAX_COMMENT_BYTES / Buffer.byteLength(body);
  if (fits >= 1 || files.length === 0) return body;
  return renderComment({ ...comment, files: files.slice(0, Math.floor(files.length * fits)) });
}
