import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { CURRENT_ROW, focusSoon } from '../focus.js';
import { areaName, whole } from '../format.js';
import { Icon } from '../parts/icon.js';
import { allChoicesOf, choicesOf, chosen, type Facet, FACETS } from '../state/listing.js';
import { navigate, view } from '../state/view.js';

const TITLES: Record<Facet, string> = { label: 'Label', area: 'Area', owner: 'Owner' };

const ALPHABET = new Intl.Collator();

interface SelectProps {
  title: string;
  name: Facet | 'sort';
  value: string;
  options: [value: string, text: string][];
  onUse?: (isInUse: boolean) => void;
}

export function ViewSelect({ title, name, value, options, onUse }: SelectProps): JSX.Element {
  const isByPointer = useRef(false);
  return (
    <select
      aria-label={title}
      class={name !== 'sort' && value ? 'is-set' : undefined}
      value={value}
      onPointerDown={() => {
        isByPointer.current = true;
        onUse?.(true);
      }}
      onFocus={() => onUse?.(true)}
      onBlur={() => {
        isByPointer.current = false;
        onUse?.(false);
      }}
      onChange={({ currentTarget }) => {
        navigate({ [name]: currentTarget.value, issue: '' });
        // Otherwise the next `j` would choose an option that begins with it.
        if (isByPointer.current) focusSoon(CURRENT_ROW);
      }}
    >
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** It counts only while it is in use, since redrawing hundreds of options would slow every key. */
function Filter({ facet }: { facet: Facet }): JSX.Element {
  const [isInUse, setInUse] = useState(false);
  const value = chosen[facet].value;
  const counts = isInUse ? choicesOf(facet) : undefined;
  const choices = new Set([...(counts?.keys() ?? allChoicesOf(facet)), value]);
  const options = [...choices]
    .filter(Boolean)
    .sort(ALPHABET.compare)
    .map((choice): [string, string] => {
      const text = facet === 'area' ? areaName(choice) : choice;
      return [
        choice,
        counts && choice !== value ? `${text} (${whole(counts.get(choice)!)})` : text,
      ];
    });
  return (
    <ViewSelect
      title={TITLES[facet]}
      name={facet}
      value={value}
      options={[['', `Any ${facet}`], ...options]}
      onUse={setInUse}
    />
  );
}

function Search(): JSX.Element {
  return (
    <div class="search">
      <Icon name="search" />
      <input
        id="search"
        type="search"
        aria-label="Search"
        aria-keyshortcuts="/"
        placeholder="Search titles, text and numbers"
        autocomplete="off"
        maxLength={500}
        value={view.value.q}
        onInput={({ currentTarget }) =>
          navigate({ q: currentTarget.value, issue: '' }, { replace: true })
        }
      />
    </div>
  );
}

export function Filters(): JSX.Element {
  return (
    <div class="filters" role="search">
      <Search />
      {FACETS.map((facet) => (
        <Filter key={facet} facet={facet} />
      ))}
    </div>
  );
}
