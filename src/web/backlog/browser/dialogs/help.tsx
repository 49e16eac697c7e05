import type { JSX } from 'preact';
import { SHORTCUTS } from '../keys.js';
import { navigate, view } from '../state/view.js';

export function Help(): JSX.Element {
  return (
    <>
      <div class="shortcuts">
        {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {shortcuts.map(({ keys, shown, title }) => (
                <div key={title}>
                  <dt>{title}</dt>
                  <dd>
                    <kbd>{shown ?? keys[0]}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <label class="note">
        <input
          type="checkbox"
          checked={view.value.keys !== 'off'}
          onChange={({ currentTarget }) =>
            navigate({ keys: currentTarget.checked ? 'on' : 'off' }, { replace: true })
          }
        />{' '}
        Use single keys. Switch this off if they get in the way of speech input or a screen reader.
      </label>
    </>
  );
}
