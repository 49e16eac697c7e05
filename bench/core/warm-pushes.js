// Takes pushes in one process that keeps the corpus open, as a worker of the App does.
import { loadSettings } from '../../dist/config/settings.js';
import { Engine } from '../../dist/engine/engine.js';
import { timedEach } from './stopwatch.js';

const [directory, start, ...pushed] = process.argv.slice(2);
const { corpus } = (await Engine.open(directory, loadSettings())).parts.code;
const moveTo = (commit) => corpus.at(commit, () => corpus.snapshot());
await moveTo(start);
console.log(JSON.stringify(await timedEach(pushed, moveTo)));
