import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { packagedFile } from '../../src/support/package.js';

it.each(['-', '/dev/stdin'])(
  '%s waits for input that is late, and fills many pipes',
  async (path) => {
    // Touching process.stdin makes it non-blocking, as importing node:process does.
    const script = `import { readTextFile } from '${pathToFileURL(packagedFile('dist/text/read-file.js'))}';
    process.stdin;
    console.error('reading');
    process.stdout.write(readTextFile('${path}'));`;
    const child = spawn(process.execPath, ['--input-type=module', '--eval', script]);
    const input = 'größer ✓\n'.repeat(300_000);
    await once(child.stderr, 'data');
    child.stdin.on('error', () => undefined).end(input);
    expect((await text(child.stdout)) === input).toBe(true);
  },
);
