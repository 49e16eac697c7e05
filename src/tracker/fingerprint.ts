import { createHash } from 'node:crypto';
import type { IssueClues } from './clues.js';

/** Tells whether an issue has changed without keeping its text. */
export function fingerprintOf({ title, body, parsed, files, embedding }: IssueClues): string {
  const hash = createHash('sha1');
  hash.update(
    JSON.stringify([title, body ?? '', parsed?.body, files ?? [], embedding?.embedderId]),
  );
  if (embedding) hash.update(embedding.vector);
  return hash.digest('base64');
}
