import { author } from './author.js';
import { commits } from './commits.js';
import { fileName } from './file-name.js';
import { folder } from './folder.js';
import { kind } from './kind.js';
import { neighbours } from './neighbours.js';
import { pastFixes } from './past-fixes.js';
import { permalink } from './permalink.js';
import { quotes } from './quotes.js';
import { recency } from './recency.js';
import { references } from './references.js';
import { semantic } from './semantic.js';
import type { Signal } from './signal.js';
import { symbols } from './symbols.js';
import { text } from './text.js';
import { trace } from './trace.js';

export const SIGNALS: readonly Signal[] = [
  permalink,
  trace,
  fileName,
  symbols,
  quotes,
  references,
  text,
  semantic,
  commits,
  pastFixes,
  neighbours,
  folder,
  recency,
  author,
  kind,
];
