import {
  accessSync,
  appendFileSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { readEnvFile } from '../../config/env-file.js';
import { linesOf } from '../../config/env-syntax.js';
import { UserError } from '../../support/errors.js';

/** GitHub gives the credentials out once, so this is checked before it is asked. */
export function assertCanSave(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (existsSync(path)) appendFileSync(path, '');
  } catch {
    throw new UserError(
      `Set-up has to write ${path}, and cannot. Run from a writable directory, or set APP_ID, PRIVATE_KEY and WEBHOOK_SECRET.`,
    );
  }
}

/** Sets one-line values in a `.env` file that only its owner can read, and keeps the rest. */
export function saveCredentials(path: string, values: Record<string, string>): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const nameOf = (line: string): string => /^\s*(?:export\s+)?(\w+)\s*=/.exec(line)?.[1] ?? '';
  const kept = linesOf(readEnvFile(target)).filter((line) => !Object.hasOwn(values, nameOf(line)));
  const added = Object.entries(values).map(([name, value]) =>
    // Docker's --env-file would keep the quotes.
    /^[\w+/=.-]+$/.test(value) ? `${name}=${value}` : `${name}='${value}'`,
  );
  const text = `${[kept.join('\n').trim(), ...added].join('\n').trim()}\n`;
  writeFileSync(`${target}.new`, text, { mode: 0o600, flush: true });
  renameSync(`${target}.new`, target);
}
