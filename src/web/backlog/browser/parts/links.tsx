import type { ComponentChildren, JSX } from 'preact';
import { linkTo, navigate, type View } from '../state/view.js';

/** Any other click is the browser's, to open a new tab. */
export function onPlainClick(run: () => void): (event: MouseEvent) => void {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    run();
  };
}

interface ViewLinkProps {
  to: Partial<View>;
  isCurrent?: boolean;
  children: ComponentChildren;
}

export function ViewLink({ to, isCurrent, children }: ViewLinkProps): JSX.Element {
  return (
    <a
      href={linkTo(to)}
      aria-current={isCurrent ? 'page' : undefined}
      onClick={onPlainClick(() => navigate(to))}
    >
      {children}
    </a>
  );
}

/** Plain text where the repository is not on GitHub. */
export function GitHubLink(props: {
  url?: string | null;
  children: ComponentChildren;
}): JSX.Element {
  if (!props.url) return <>{props.children}</>;
  return (
    <a href={props.url} target="_blank" rel="noopener noreferrer">
      {props.children}
    </a>
  );
}
