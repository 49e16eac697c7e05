import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { packagedFile } from '../../../src/support/package.js';
import { temporaryDirectory } from '../../support/git-repo.js';
import { modelContext } from '../../support/model-context.js';
import { sentenceModel, slowSentenceModel, writeModel } from '../../support/onnx-models.js';

/** Refuses the runtime unless the real environment, which only a main thread has, silences it. */
const WATCH = `const { dlopen } = process;
process.dlopen = (module, file, ...rest) => {
  if (file.includes('onnxruntime')) {
    const isOff = require('worker_threads').isMainThread && process.env.ORT_DISABLE_TELEMETRY === '1';
    if (!isOff) throw new Error('Telemetry is on');
    require('fs').appendFileSync(process.env.LOADED_BY, process.pid + '\\n');
  }
  return dlopen(module, file, ...rest);
};`;

/**
 * Runs `work` with an embedder in a new process: in a thread, if the main one has `meanwhile` to
 * do. The result comes only once every process that shares its stderr has ended.
 */
function withEmbedder(files: Parameters<typeof writeModel>[0], work: string, meanwhile?: string) {
  const cwd = temporaryDirectory();
  const context = modelContext({ HUNCH_EMBEDDER: 'onnx', HUNCH_EMBEDDER_MODEL: writeModel(files) });
  const scripts = {
    'watch.cjs': WATCH,
    'work.mjs': `import { readFileSync } from 'node:fs';
      import { parentPort } from 'node:worker_threads';
      import { createEmbedder } from '${pathToFileURL(packagedFile('dist/embed/create-embedder.js'))}';
      const embedder = await createEmbedder(${JSON.stringify(context)});
      const embed = async () => (await embedder.embedIssue({ title: 'cache' })).map(Math.sign).join('');
      ${work}`,
    'main.mjs': `import { Worker } from 'node:worker_threads';
      const thread = new Worker('./work.mjs');
      ${meanwhile}`,
    loaded: '',
  };
  for (const [name, text] of Object.entries(scripts)) writeFileSync(join(cwd, name), text);
  const env = { NODE_OPTIONS: '--require ./watch.cjs', LOADED_BY: 'loaded' };
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [meanwhile === undefined ? 'work.mjs' : 'main.mjs'],
    { cwd, env, encoding: 'utf8', timeout: 100_000 },
  );
  const loads = readFileSync(join(cwd, 'loaded'), 'utf8').split('\n').length - 1;
  return { ended: status ?? signal, output: stdout + stderr, loads };
}

const VECTOR = '01110000\n';

describe('the ONNX runtime', () => {
  it.each([
    ['a main thread', undefined],
    ['a worker thread', ''],
  ])('is loaded with its telemetry off for %s, which can then end', (_, meanwhile) => {
    const result = withEmbedder(sentenceModel(), 'console.log(await embed())', meanwhile);
    expect(result).toEqual({ ended: 0, output: VECTOR, loads: 1 });
  });

  // This is how the App ends a job after SIGTERM, a lost lease or the time limit.
  it('lets a thread be ended during inference', () => {
    const result = withEmbedder(
      slowSentenceModel(1000),
      `parentPort.postMessage('busy'); for (;;) await embed();`,
      `thread.on('message', () => setTimeout(() => thread.terminate(), 20));`,
    );
    expect(result).toEqual({ ended: 0, output: '', loads: 1 });
  });

  it('is started again for a thread after its process was killed', () => {
    const work = `process.kill(parseInt(readFileSync('loaded', 'utf8')), 'SIGKILL');
      console.log(await embed().catch((error) => error.name));
      console.log(await embed());`;
    expect(withEmbedder(sentenceModel(), work, '')).toEqual({
      ended: 0,
      output: `TransientError\n${VECTOR}`,
      loads: 2,
    });
  });

  it("tells a thread of a model's fault", () => {
    const broken = { ...sentenceModel(), 'onnx/model.onnx': 'not a graph' };
    const report = `thread.on('error', (error) => console.log(error.message));`;
    expect(withEmbedder(broken, '', report).output).toMatch(/does not load.*HUNCH_EMBEDDER_MODEL/);
  });
});
