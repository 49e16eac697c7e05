import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { blocksOf } from './blocks.js';

const INLINE = /(`[^`\n]{1,300}`|\*\*[^*\n]{1,300}\*\*|https?:\/\/[^\s)]+)/;

function inline(text: string): ComponentChildren {
  return text.split(INLINE).map((part, at) => {
    if (at % 2 === 0) return part;
    if (part.startsWith('http'))
      return (
        <span key={at} class="address">
          {part}
        </span>
      );
    return part.startsWith('`') ? (
      <code key={at}>{part.slice(1, -1)}</code>
    ) : (
      <b key={at}>{part.slice(2, -2)}</b>
    );
  });
}

/** Nothing in it becomes a link or an image, and its HTML is shown as it was typed. */
export function IssueText({ body }: { body: string }): JSX.Element {
  return useMemo(() => {
    const blocks = blocksOf(body).map(({ kind, text }, at) =>
      kind === 'code' ? (
        <pre key={at}>{text}</pre>
      ) : (
        <p key={at} class={kind} dir="auto">
          {inline(text)}
        </p>
      ),
    );
    return (
      <div class="text">{blocks.length > 0 ? blocks : <p class="note">It has no text.</p>}</div>
    );
  }, [body]);
}
