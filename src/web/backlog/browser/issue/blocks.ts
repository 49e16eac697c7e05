export interface Block {
  kind: 'heading' | 'code' | 'prose';
  text: string;
}

const FENCE = /^\s{0,8}(`{3,}|~{3,}(?!~))[^`]*$/;
const HEADING = /^#{1,6} /;

/**
 * Splits Markdown into the few kinds of block that make it readable, in one pass. It leaves out
 * comments, as GitHub does, since they are a template's instructions.
 */
export function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let fence: string | undefined;
  let isInComment = false;
  const lines = markdown.split(/\r?\n/);
  // A comment that is never closed would hide all the rest.
  const lastEnd = lines.findLastIndex((line) => line.includes('-->'));
  for (const [at, whole] of lines.entries()) {
    let line = whole;
    const last = blocks.at(-1);
    if (fence) {
      if (FENCE.test(line) && line.trim().startsWith(fence)) fence = undefined;
      else last!.text += `${line}\n`;
      continue;
    }
    if (isInComment || (at <= lastEnd && line.trimStart().startsWith('<!--'))) {
      const end = line.indexOf('-->');
      isInComment = end < 0;
      if (isInComment) continue;
      line = line.slice(end + '-->'.length);
    }
    fence = FENCE.exec(line)?.[1];
    if (fence) blocks.push({ kind: 'code', text: '' });
    else if (HEADING.test(line)) blocks.push({ kind: 'heading', text: line.replace(HEADING, '') });
    else if (last?.kind === 'prose' && line.trim()) last.text += `${last.text && '\n'}${line}`;
    else blocks.push({ kind: 'prose', text: line.trim() && line });
  }
  return blocks
    .map((block) => ({ ...block, text: block.text.trimEnd() }))
    .filter(({ text }) => text);
}
