import type { JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

interface Props {
  children: string;
  onClick?: () => void;
  icon?: IconName;
  /** With `wordless`, only a screen reader gets the text. */
  look?: 'primary' | 'quiet' | 'wordless';
  shortcut?: string;
  disabled?: boolean;
  /** Why it is off. It can still be reached and pressed, so that the reason can be heard. */
  offBecause?: string;
  autofocus?: boolean;
}

/** Without `onClick`, it submits its form. */
export function Button({
  children,
  icon,
  look,
  shortcut,
  offBecause,
  ...rest
}: Props): JSX.Element {
  return (
    <button
      type={rest.onClick ? 'button' : 'submit'}
      class={`button ${look ?? ''}`}
      title={offBecause ?? (shortcut && `${children} (${shortcut})`)}
      aria-keyshortcuts={shortcut}
      aria-disabled={offBecause !== undefined || undefined}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      <span class={look === 'wordless' ? 'unseen' : undefined}>{children}</span>
    </button>
  );
}
