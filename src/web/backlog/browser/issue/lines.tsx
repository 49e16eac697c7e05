import type { JSX } from 'preact';
import type { Code, Excerpt, Patch } from '../../api.js';
import { Button } from '../parts/button.js';
import { Loading } from '../parts/placeholder.js';
import type { Reading } from '../state/use-read.js';

export function ExcerptLines({ path, firstLine, likely: [from, to], lines }: Excerpt): JSX.Element {
  // The column is narrow, so the indentation that all lines share is left out.
  const indent = Math.min(...lines.map((line) => line.search(/\S/)).filter((at) => at >= 0));
  return (
    <pre class="lines" tabIndex={0} role="group" aria-label={`Lines of ${path}`}>
      {lines.map((line, at) => (
        <span
          key={at}
          data-line={firstLine + at}
          class={firstLine + at < from || firstLine + at > to ? 'context' : 'likely'}
        >
          {line.slice(indent)}
          {'\n'}
        </span>
      ))}
    </pre>
  );
}

const LINE_CLASSES: Record<string, string> = { '+': 'added', '-': 'removed', '@': 'hunk' };

export function PatchLines({ lines, isCut }: Patch): JSX.Element {
  let isInHeader = false;
  const drawn = lines.map((line, at) => {
    if (line.startsWith('diff --git ')) {
      isInHeader = true;
      return (
        <span
          key={at}
          class="file"
        >{`${line.slice(line.lastIndexOf(' b/') + ' b/'.length)}\n`}</span>
      );
    }
    isInHeader &&= !line.startsWith('@@');
    return !isInHeader && <span key={at} class={LINE_CLASSES[line[0]!]}>{`${line}\n`}</span>;
  });
  return (
    <pre class="lines" tabIndex={0} role="group" aria-label="The commit’s changes">
      {drawn}
      {isCut && <span class="hunk">The commit goes on.</span>}
    </pre>
  );
}

/** Stands where lines from git are awaited, or cannot be had. */
export function NoLines({ code }: { code: Reading<Code> }): JSX.Element {
  if (code.value) return <p class="note">The clone does not hold these lines.</p>;
  if (!code.failure) return <Loading what="the lines" />;
  return (
    <p class="note" role="alert">
      {code.failure} <Button onClick={code.retry}>Try again</Button>
    </p>
  );
}
