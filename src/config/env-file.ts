import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf, UserError } from '../support/errors.js';
import { type Flaw, parseEnvText } from './env-syntax.js';
import type { Environment } from './variables.js';

const ALLOW_LIST = 'HUNCH_ALLOWED_ACCOUNTS';
const FLAWS: Record<Flaw, string> = {
  cut: 'is cut at a #. Put the value in quotes to keep all of it.',
  quotes:
    'has a quote that is left open, or text after its quotes. Put them around the whole value.',
};
const UTF_16_BY_FIRST_BYTE: Record<number, string> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };

export function envFilePath(): string {
  return resolve('.env');
}

/** Fills what the environment leaves unset or blank from `.env`, and returns warnings about it. */
export function loadEnvFile(env: Environment = process.env, path = envFilePath()): string[] {
  const { values, problems } = parseEnvText(readEnvFile(path));
  const warnings = problems.map(({ line, text, setting }) => {
    const place = `${path}, line ${line}`;
    if (setting?.flaw !== 'cut' && text.toUpperCase().includes(ALLOW_LIST)) {
      throw new UserError(
        `${place} cannot be read, and without it every account would be served. Write it as ${ALLOW_LIST}=one,two.`,
      );
    }
    return setting
      ? `${place}: ${setting.name} ${FLAWS[setting.flaw]}`
      : `${place} cannot be read, and is left out. Write it as NAME=value.`;
  });
  for (const [name, value] of values) env[name] ||= value;
  return warnings;
}

/** Empty if there is no such file. Editors on Windows add a byte order mark or save as UTF-16. */
export function readEnvFile(path: string): string {
  try {
    const bytes = readFileSync(path);
    const text = new TextDecoder(UTF_16_BY_FIRST_BYTE[bytes[0] ?? 0] ?? 'utf-8').decode(bytes);
    // PowerShell's >> adds UTF-16 to a file in UTF-8.
    return text.replaceAll('\0', '');
  } catch (error) {
    // A Python virtual environment is often a directory of this name.
    if (['ENOENT', 'EISDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return '';
    throw new UserError(`Cannot read ${path} (${messageOf(error)}). Mend its permissions.`);
  }
}
