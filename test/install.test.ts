import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { packagedFile } from '../src/support/package.js';

const read = (name: string) => readFileSync(packagedFile(name), 'utf8');
const { allowScripts = {} } = JSON.parse(read('package.json'));
const locked: Record<string, { hasInstallScript?: boolean }> = JSON.parse(
  read('package-lock.json'),
).packages;

describe('installing', () => {
  it('rules on every install script, since npm 12 skips the others and npm 11 warns of them', () => {
    const scripted = Object.keys(locked)
      .filter((path) => locked[path]!.hasInstallScript)
      .map((path) => path.split('node_modules/').at(-1));
    expect(Object.keys(allowScripts)).toEqual(expect.arrayContaining(scripted));
    expect(Object.keys(allowScripts).filter((name) => allowScripts[name])).toEqual([
      'better-sqlite3',
    ]);
  });

  it("never runs onnxruntime's script, which downloads CUDA", () => {
    expect(allowScripts['onnxruntime-node']).toBe(false);
    expect(
      locked['node_modules/onnxruntime-node'],
      'npm 10 knows no allowScripts, so delete this mark from package-lock.json after an upgrade',
    ).not.toHaveProperty('hasInstallScript');
  });

  it('needs no .npmrc, whose keys for other programs npm warns of', () => {
    expect(existsSync(packagedFile('.npmrc'))).toBe(false);
  });

  it('copies into the image only what exists and is let into the build', () => {
    const copied = [...read('Dockerfile').matchAll(/^COPY (?!--from)(.*) \S+$/gm)].flatMap(
      ([, names]) => names!.split(' '),
    );
    const allowed = [...read('.dockerignore').matchAll(/^!(.*)/gm)].map(([, name]) => name);
    expect(new Set(copied)).toEqual(new Set(allowed));
    expect(copied.filter((name) => !existsSync(packagedFile(name)))).toEqual([]);
  });
});
