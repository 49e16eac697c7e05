import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { format } from 'prettier';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { DEFAULT_CONFIG } from '../../../src/config/repo/options.js';
import { parseConfig } from '../../../src/config/repo/parse.js';
import { configJsonSchema, configReference } from '../../../src/config/repo/reference.js';
import { packagedFile } from '../../../src/support/package.js';
import { DEFAULT_PRECISION } from '../../../src/tracker/labels/label-model.js';

// After changing an option, `npx vitest run -u test/config/repo` rewrites both files.
const PAGE = packagedFile('docs/configuration.md');
const page = readFileSync(PAGE, 'utf8');

it('keeps the JSON Schema in step with the options', async () => {
  const schema = `${JSON.stringify(configJsonSchema(), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot(packagedFile('data/hunch.schema.json'));
});

it('keeps the reference in step with the options', async () => {
  const section = /(?<=<!-- options -->)[^]*(?=<!-- \/options -->)/;
  expect(page).toMatch(section);
  const fresh = page.replace(section, () => `\n\n${configReference()}\n\n`);
  const options = { parser: 'markdown', singleQuote: true, printWidth: 100 };
  await expect(await format(fresh, options)).toMatchFileSnapshot(PAGE);
});

it('has a schema that takes the defaults and the examples, and refuses mistakes', () => {
  const validate = new Ajv().compile(configJsonSchema());
  const examples = [...page.matchAll(/```yaml\n([^`]*)```/g)].map(([, text]) => text!);
  expect(examples.length).toBeGreaterThan(0);
  for (const text of [JSON.stringify(DEFAULT_CONFIG), ...examples]) {
    expect(validate(parse(text)), text).toBe(true);
    expect(parseConfig(text).problems).toEqual([]);
  }
  expect([{ max_file: 3 }, { max_files: 0 }, { mode: 'off' }].filter((c) => validate(c))).toEqual(
    [],
  );
});

it('defaults to the label precision that is evaluated', () => {
  expect(DEFAULT_CONFIG.label_precision).toBe(DEFAULT_PRECISION);
});
