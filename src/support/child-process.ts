/** Makes this forked process end when its parent does, and not before. */
export function bindToParent(): void {
  const die = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', die);
  if (!process.connected) die();
  // A terminal or a service manager signals the whole group, but it is for the parent to drain.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
}
