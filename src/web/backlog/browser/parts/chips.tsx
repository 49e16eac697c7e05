import type { JSX } from 'preact';
import { chance } from '../format.js';
import { Icon, type IconName } from './icon.js';

/** What a person set: solid. */
export function Fact({ text, icon }: { text: string; icon?: IconName }): JSX.Element {
  return (
    <span class="chip">
      {icon && <Icon name={icon} />}
      <bdi>{text}</bdi>
    </span>
  );
}

interface SuggestionProps {
  text: string;
  probability?: number | null;
  icon?: IconName;
}

/** What Hunch guesses: dashed, in its own colour, and said to be so. */
export function Suggestion({
  text,
  probability,
  icon = 'suggestion',
}: SuggestionProps): JSX.Element {
  return (
    <span class="chip suggested">
      <Icon name={icon} />
      <span class="unseen">Suggested: </span>
      <bdi>{text}</bdi>
      {typeof probability === 'number' && <b> {chance(probability)}</b>}
    </span>
  );
}

export function Chance({ probability }: { probability: number }): JSX.Element {
  return (
    <span class="chance">
      <span class="meter" aria-hidden="true">
        <span style={{ width: `${probability * 100}%` }} />
      </span>
      {chance(probability)}
      <span class="unseen"> chance</span>
    </span>
  );
}
