import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';

/** No shell expands a tilde that stands in a .env file or an agent's settings. */
export function withHome(path: string): string {
  return path.replace(/^~(?=$|\/)/, () => homedir());
}

/** Makes a folder, and those above it that are missing, for their owner alone: they come to hold private code. */
export function makePrivateFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
}
