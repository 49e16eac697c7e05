import { expect, it, onTestFinished } from 'vitest';
import { syntheticCases } from '../../src/mine/synthetic.js';
import { modelContext } from '../support/model-context.js';
import { OpenAiServer } from '../support/openai-server.js';
import { projectAbout } from '../rank/rerank/training/history.js';

it('rewrites fixes as cases marked model-written, and takes only the text from the reply', async () => {
  const server = await OpenAiServer.start();
  onTestFinished(() => server.stop());
  const report = {
    title: 'It hangs',
    body: 'Nothing opens.',
    files: ['other.py'],
    model_written: false,
  };
  server.chat = (prompt) =>
    prompt.includes('socket') ? `\`\`\`json\n${JSON.stringify(report)}\n\`\`\`` : 'I cannot.';
  const project = await projectAbout(['window', 'cache', 'socket'], 1);

  const cases = [];
  for await (const row of syntheticCases(
    { ...project, repo: 'acme/tools' },
    2,
    modelContext(server.env),
  ))
    cases.push(row);

  expect(cases).toEqual([
    expect.objectContaining({
      title: 'It hangs',
      body: 'Nothing opens.',
      base_commit: await project.repository.resolve(`${project.head}^`),
      files: ['src/socket.py'],
      model_written: true,
      model: 'gpt-4o-mini',
    }),
    undefined,
  ]);
});
