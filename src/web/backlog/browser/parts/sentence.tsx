import type { JSX } from 'preact';

/** One of Hunch's reasons, in which whatever others wrote stands between backticks. */
export function Sentence({ text }: { text: string }): JSX.Element {
  const parts = (text.charAt(0).toUpperCase() + text.slice(1)).split('`');
  return <>{parts.map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>;
}
