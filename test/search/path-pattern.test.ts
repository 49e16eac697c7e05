import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { search, type SearchOptions } from '../../src/search/search.js';
import type { Source } from '../../src/search/types.js';
import { openCorpus, repoWith } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';

const [MODELS, QUERY, PAGE, TOOL] = [
  'src/db/models.py',
  'src/db/sql/query.py',
  'app/[id]/page.ts',
  'tools/db.py',
];
const root = realpathSync(temporaryDirectory());
const link = join(temporaryDirectory(), 'link');
let source: Source;

async function sourceOf(files: Record<string, string>): Promise<Source> {
  const { corpus, index } = await openCorpus(repoWith(files));
  await index();
  return { repo: '.', snapshot: corpus.snapshot(), checkout: { root, folder: join(root, 'src') } };
}

const pathsFor = async (options: SearchOptions, within = source) =>
  (await search([within], 'save record', options)).results.map(({ path }) => path).sort();

beforeAll(async () => {
  symlinkSync(root, link);
  const code = 'def save_record():\n    pass\n';
  source = await sourceOf({
    [MODELS]: code,
    [QUERY]: code,
    [TOOL]: code,
    [PAGE]: 'function saveRecord() {}\n',
  });
});

describe('a search within a path', () => {
  it.each([
    ['src/db', [MODELS, QUERY]],
    [' src//db/ ', [MODELS, QUERY]],
    ['src\\db', [MODELS, QUERY]],
    ['/src/db', [MODELS, QUERY]],
    ['db/sql', [QUERY]],
    ['models.py', [MODELS]],
    ['*.ts', [PAGE]],
    ['src/db/*.py', [MODELS]],
    ['src/**/*.py', [MODELS, QUERY]],
    ['{app,tools}/**', [PAGE, TOOL]],
    ['app/[id]/page.ts', [PAGE]],
    ['[mq]*.py', [MODELS, QUERY]],
    ['!src', [PAGE, TOOL]],
    ['.', [MODELS, QUERY]],
    ['./db/sql', [QUERY]],
    ['./tools', [TOOL]],
    ['../tools', [TOOL]],
    [join(root, 'src/db/*.py'), [MODELS]],
    [join(link, 'tools'), [TOOL]],
    [root, [PAGE, MODELS, QUERY, TOOL]],
  ])('reads %j', async (path, paths) => {
    expect(await pathsFor({ path })).toEqual(paths);
  });

  it.each(['missing', '../..', join(root, '../tools')])(
    'says that %j matches nothing',
    async (path) => {
      expect(await search([source], 'save record', { path })).toMatchObject({
        results: [],
        warnings: [expect.stringContaining(`No file matches the path "${path}"`)],
      });
    },
  );

  it('refuses a pattern with too many alternatives', async () => {
    await expect(pathsFor({ path: '{a,b}'.repeat(9) })).rejects.toThrow('The path pattern');
  });

  it('finds a weak match behind hundreds of better ones elsewhere', async () => {
    const files: Record<string, string> = { 'lib/z.py': 'def tidy():\n    record = None\n' };
    for (let at = 0; at < 250; at++)
      files[`core/record${at}.py`] = 'def save_record():\n    pass\n';
    for (let at = 0; at < 110; at++) files[`lib/a${at}.py`] = 'def other():\n    pass\n';
    const crowded = await sourceOf(files);
    for (const level of ['function', 'file'] as const)
      expect(await pathsFor({ path: 'lib', level, top: 1 }, crowded)).toEqual(['lib/z.py']);
  });
});
