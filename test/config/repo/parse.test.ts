import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OPTION_NAMES, OPTIONS } from '../../../src/config/repo/options.js';
import { describeProblem, parseConfig } from '../../../src/config/repo/parse.js';

const checkConfig = (file: Uint8Array | string) => parseConfig(file).problems;
const problemsOf = (text: string) => checkConfig(text).map(describeProblem);

describe('parseConfig', () => {
  it.each([
    ['', {}],
    ['# nothing yet\n', {}],
    ['---\n', {}],
    ['enabled: false', { enabled: false }],
    ['enabled: No\nowners: "off"\nlabels: TRUE', { enabled: false, owners: false, labels: true }],
    ['```yaml\nfiles: no\n```\n', { files: false }],
    ['mode: Dry_Run', { mode: 'dry-run' }],
    ['\ufeffmax_files: 5\r\nlabel_precision: .9\r\n', { max_files: 5, label_precision: 0.9 }],
    ['max_files: 5\rfiles: no\r', { max_files: 5, files: false }],
    ['mode:\u00a0auto', { mode: 'auto' }],
    ['skip_titles: [“RFC: a”, ‘b’, don’t]', { skip_titles: ['RFC: a', 'b', 'don’t'] }],
    ['skip_labels: [1.10, no, 007]', { skip_labels: ['1.10', 'no', '007'] }],
    ['skip_labels: question', { skip_labels: ['question'] }],
    ['skip_labels:\npath_labels:', { skip_labels: [], path_labels: {} }],
    ['ignore_paths: "*.{a,b}"', { ignore_paths: ['*.{a,b}'] }],
    ['ignore_paths: [./docs]', { ignore_paths: ['/docs'] }],
    ['path_labels:\n  "area: docs": docs/', { path_labels: { 'area: docs': ['docs/'] } }],
    ['skip_labels: &l [a]\nignore_labels: *l', { skip_labels: ['a'], ignore_labels: ['a'] }],
  ])('reads %j', (text, values) => {
    expect(parseConfig(text)).toEqual({ values, problems: [] });
  });

  it('reads UTF-16, and a legacy code page only where that cannot change a value', () => {
    const text = '# réglages\nskip_labels: [déjà]';
    const wide = [`\ufeff${text}`, text].map((each) => Buffer.from(each, 'utf16le'));
    for (const bytes of [...wide, ...wide.map((each) => Buffer.from(each).swap16())]) {
      expect(parseConfig(bytes)).toEqual({ values: { skip_labels: ['déjà'] }, problems: [] });
    }
    expect(checkConfig(Buffer.from('# réglages\nfiles: no', 'latin1'))).toEqual([]);
    expect(checkConfig(Buffer.from(text, 'latin1'))).toEqual([
      { line: 2, message: 'This is not UTF-8. Save the file as UTF-8.' },
    ]);
  });

  it.each([
    ['files: true\nmax_file: 3', 'line 2: `max_file` is not an option. Did you mean `max_files`?'],
    ['ignorePaths: []', 'Did you mean `ignore_paths`?'],
    ['paths-ignore: []', 'Did you mean `ignore_paths`?'],
    ['extends: base', 'Did you mean `_extends`?'],
    ['related_issues: no', 'The nearest is `related`.'],
    ['mdoe: auto', 'Did you mean `mode`?'],
    ['precision: 0.9', 'The nearest is `label_precision`.'],
    ['assign: true', '`assign` is not an option. Remove it'],
    ['"?": true', '`?` is not an option. Remove it'],
    ['disabled: true', 'write `enabled: false`'],
    ['__proto__: {enabled: no}', '`__proto__` is not an option'],
    ['constructor: 1', '`constructor` is not an option'],
    ['enabled: flase', '`enabled` must be `true` or `false`, not `flase`.'],
    ['enabled:', '`enabled` must be `true` or `false`.'],
    ['mode: off', 'To turn Hunch off, write `enabled: false`.'],
    ['max_files: 99', 'a whole number from 1 to 25, not `99`'],
    ['label_precision: 0,9', 'a number from 0.5 to 0.99, not `0,9`'],
    ['skip_labels: a, b', 'must be a list such as'],
    ['skip_titles:\n  - [RFC]', 'Put quotes around each item.'],
    ['ignore_paths:\n  - *.md', 'line 2: `*.md` is read as a YAML alias. Put quotes'],
    ['ignore_paths:\n  - !docs', 'line 2: This is not valid YAML. Put quotes'],
    ['skip_authors:\n  - @reporter', 'Put quotes'],
    ['ignore_paths: [docs\\api]', 'Write folders with `/`.'],
    [`ignore_paths: ["${'{a,b}'.repeat(7)}"]`, 'Use fewer'],
    [`ignore_paths: [${`"${'{a,b}'.repeat(6)}",`.repeat(4)}]`, 'Use fewer'],
    [`skip_labels: [${'a,'.repeat(201)}]`, 'Keep to 200 items.'],
    ['path_labels:\n\tdocs: docs/', 'line 2: This is not valid YAML. Indent with spaces'],
    ['mode: auto\nmode: dry-run', 'line 2: `mode` is set twice.'],
    ['enabled:false', 'Write each as `key: value`, with the space.'],
    ['mode: auto\n---\nenabled: no', 'Remove the `---`'],
    ['_extends: a/..', '`_extends` must be'],
    ['_extends: a/b:../../c/d/e.yml', '`_extends` must be'],
    ['#'.repeat(40_000), 'longer than 32000 characters'],
  ])('names the fault in case %#', (text, message) => {
    expect(problemsOf(text)).toEqual([expect.stringContaining(message)]);
  });

  it.each(['[', '{', '- ', '? ', 'a: ', '{a: '])('refuses deep nesting of %j', (unit) => {
    expect(problemsOf(unit.repeat(7000))).toEqual([expect.stringContaining('nests too deeply')]);
  });

  it.each([
    '“'.repeat(30_000) + ': 1',
    Array.from({ length: 4000 }, (_, key) => `k${key}:`).join('\n'),
    'skip_labels: &a [*a]',
    [...'abcdefghi'].map((n, i) => `${n}: &a${i + 1} [${i ? `*a${i},`.repeat(6) : 1}]`).join('\n'),
  ])('refuses hostile file %# in a few lines', (text) => {
    expect(checkConfig(text).length).toBeGreaterThan(0);
    expect(checkConfig(text).length).toBeLessThanOrEqual(20);
  });

  it('gives only valid values and one-line problems, whatever the text', () => {
    const pieces = [...OPTION_NAMES, ...'\n\n\n []{},"\'*&!|>#?%\t', ': ', '- ', 'no', '5', '---'];
    const texts = fc.array(
      fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })),
      { maxLength: 30 },
    );
    fc.assert(
      fc.property(texts, (parts) => {
        const { values, problems } = parseConfig(parts.join(''));
        for (const name of OPTION_NAMES) OPTIONS[name].schema.optional().parse(values[name]);
        for (const { message } of problems) expect(message).toMatch(/^.{1,300}$/u);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
