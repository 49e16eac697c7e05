import type { JSX } from 'preact';

/** Shows what stands between backticks as code. */
export function WithCode({ text }: { text: string }): JSX.Element {
  const parts = text.split(/`([^`]+)`/);
  return <>{parts.map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>;
}

/** One of Hunch's reasons, in which whatever others wrote stands between backticks. */
export function Sentence({ text }: { text: string }): JSX.Element {
  return <WithCode text={text.charAt(0).toUpperCase() + text.slice(1)} />;
}

/** A long path wraps between its folders. */
export function Path({ path }: { path: string }): JSX.Element {
  const names = path.split(/(?<=\/)/);
  return <code class="path">{names.flatMap((name, at) => [name, <wbr key={at} />])}</code>;
}
