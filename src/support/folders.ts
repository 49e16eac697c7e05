import { mkdirSync } from 'node:fs';

/** Makes a folder, and those above it that are missing, for their owner alone: they come to hold private code. */
export function makePrivateFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
}
