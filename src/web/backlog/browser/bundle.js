// Builds the page into dist/, with the licences of the libraries that end up in it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const root = here('../../../..');
const outdir = join(root, 'dist/web/backlog/assets');

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [
    { in: here('main.tsx'), out: 'page' },
    { in: here('styles/page.css'), out: 'page' },
    { in: here('icon.svg'), out: 'icon' },
  ],
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome120', 'firefox121', 'safari17'],
  loader: { '.svg': 'copy' },
  metafile: true,
});

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  ),
);
const licences = [...libraries].map(
  (folder) =>
    `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(root, folder, 'LICENSE'), 'utf8')}`,
);
writeFileSync(join(outdir, 'LICENSES.txt'), licences.join('\n'));
