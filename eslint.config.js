import { pathToFileURL } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Top row first. A folder may import only from the rows after its own.
const layers = [
  ['cli'],
  ['app', 'mcp', 'web', 'eval'],
  ['jobs', 'mine'],
  ['engine'],
  ['triage'],
  ['tracker', 'learn', 'search'],
  ['rank'],
  ['signals'],
  ['corpus'],
  ['github', 'embed'],
  ['state'],
  ['git', 'text', 'model', 'config'],
  ['support'],
];
const rowOf = (folder) => layers.findIndex((row) => row.includes(folder));
const folderOf = (url) => /^([^/]+)\//.exec(url.href.slice(sourceRoot.href.length))?.[1];
const sourceRoot = new URL('src/', import.meta.url);

const importLayers = {
  meta: { schema: [], messages: { upward: '{{from}}/ may not import from {{to}}/.' } },
  create(context) {
    const file = pathToFileURL(context.filename);
    const from = folderOf(file);
    const check = ({ source }) => {
      if (!from || typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const to = folderOf(new URL(source.value, file));
      if (to !== from && rowOf(to) <= rowOf(from)) {
        context.report({ node: source, messageId: 'upward', data: { from, to: to ?? 'src' } });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default tseslint.config(
  { ignores: ['dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'test/**/*.ts'],
    ignores: ['src/support/sqlite.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'better-sqlite3', message: 'support/sqlite.ts picks the version for this Node.' },
      ],
    },
  },
  {
    files: ['test/**/*.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['mock', 'doMock', 'resetModules'].map((property) => ({
          object: 'vi',
          property,
          message: 'Test files share their modules. Use vi.spyOn, which ends with the test.',
        })),
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { hunch: { rules: { 'import-layers': importLayers } } },
    rules: {
      'hunch/import-layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
