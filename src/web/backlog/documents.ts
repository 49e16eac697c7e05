import { existsSync, readFileSync } from 'node:fs';
import { UserError } from '../../support/errors.js';
import { packagedFile } from '../../support/package.js';
import { html } from '../report/html.js';
import { SCORECARD_HEADERS } from './guard.js';
import type { BacklogSession } from './session.js';

export interface Document {
  type: string;
  content: () => string | Promise<string>;
  headers?: Record<string, string>;
}

function asset(name: string, type: string): Document {
  const file = packagedFile(`dist/web/backlog/assets/${name}`);
  if (!existsSync(file)) throw new UserError('The page is not built. Run "npm run build".');
  const content = readFileSync(file, 'utf8');
  return { type, content: () => content };
}

function shell(key: string): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Hunch</title>
        <link rel="icon" href="/icon.svg?key=${key}" />
        <link rel="stylesheet" href="/page.css?key=${key}" />
        <script type="module" src="/page.js?key=${key}"></script>
      </head>
      <body>
        <noscript>This page needs JavaScript. "hunch backlog" prints the same findings.</noscript>
        <div id="app"></div>
      </body>
    </html>`.markup;
}

/** The plots take a while to load, and most visits never open this tab. */
async function scorecard({ run }: BacklogSession): Promise<string> {
  const { reportPage } = await import('../report/page.js');
  // GitHub refuses to be shown in a frame.
  return reportPage(run.report).replace('<head>', '<head><base target="_blank">');
}

/** All that the server gives besides its API, by path. */
export function documentsOf(session: BacklogSession, key: string): Map<string, Document> {
  const type = 'text/html';
  return new Map([
    ['/', { type, content: () => shell(key) }],
    ['/page.js', asset('page.js', 'text/javascript')],
    ['/page.css', asset('page.css', 'text/css')],
    ['/icon.svg', asset('icon.svg', 'image/svg+xml')],
    ['/scorecard', { type, content: () => scorecard(session), headers: SCORECARD_HEADERS }],
  ]);
}
