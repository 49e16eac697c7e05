import { render } from 'preact';
import { App } from './app.js';
import { onKey } from './keys.js';
import { load } from './state/backlog.js';

void load();
document.addEventListener('keydown', onKey);
render(<App />, document.getElementById('app')!);
