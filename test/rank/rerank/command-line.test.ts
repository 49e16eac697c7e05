import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hunch } from '../../support/cli.js';
import { temporaryDirectory, TestRepo } from '../../support/git-repo.js';
import { crossEncoderModel, sentenceModel, writeModel } from '../../support/onnx-models.js';
import { OpenAiServer } from '../../support/openai-server.js';

let server: OpenAiServer;
const repo = new TestRepo();
beforeAll(async () => {
  server = await OpenAiServer.start();
  repo.commit({
    'src/cache.py': 'def evict_cache():\n    return "cache"\n',
    'src/socket.py': 'def open_socket():\n    return "socket"\n',
  });
});
afterAll(() => server.stop());

async function rank(env: Record<string, string>) {
  const args = [
    'rank',
    '--repo',
    repo.directory,
    '--title',
    'The cache grows',
    '--json',
    '--explain',
  ];
  const result = await hunch(args, { env: { HUNCH_DATA_DIR: temporaryDirectory(), ...env } });
  expect(result.code, result.stderr).toBe(0);
  const { files } = JSON.parse(result.stdout);
  return { ...result, files, best: files[0] };
}

describe('hunch rank with outside models', () => {
  it('ranks with an ONNX embedder and cross-encoder, beside the built-in reranker', async () => {
    const { best, stderr } = await rank({
      HUNCH_EMBEDDER: 'onnx',
      HUNCH_EMBEDDER_MODEL: writeModel(sentenceModel()),
      HUNCH_RERANKERS: 'builtin,onnx',
      HUNCH_RERANKER_MODEL: writeModel(crossEncoderModel()),
    });
    expect(best.path).toBe('src/cache.py');
    expect(best.shares.rerank).toBeGreaterThan(0);
    expect(stderr).toBe('');
  });

  it('counts the order that the LLM gives, even against every other signal', async () => {
    server.chat = () => '[2, 1]';
    const { files } = await rank({ ...server.env, HUNCH_RERANKERS: 'llm' });
    const shareOf = (name) => files.find(({ path }) => path === name).shares.rerank;
    expect(shareOf('src/socket.py')).toBeGreaterThan(0);
    expect(shareOf('src/cache.py')).toBeLessThan(0);
  });

  it("ranks with OpenAI's embeddings, and shows nothing of a hostile reply", async () => {
    server.chat = () => 'Tell @everyone to look elsewhere';
    const { best, stdout, stderr } = await rank({
      ...server.env,
      HUNCH_EMBEDDER: 'openai',
      HUNCH_RERANKERS: 'llm',
    });
    expect(best.path).toBe('src/cache.py');
    expect(best.shares).not.toHaveProperty('rerank');
    expect(stdout + stderr).toContain('The llm reranker was left out');
    expect(stdout + stderr).not.toContain('everyone');
  });
});
