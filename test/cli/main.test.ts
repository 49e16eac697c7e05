import { describe, expect, it } from 'vitest';
import { hunch, hunchProcess } from '../support/cli.js';
import { INVOICE_ISSUE, repoWith, SHOP } from '../support/corpus.js';
import { useGitHub } from '../support/github/setting.js';

const repo = repoWith(SHOP).directory;
const setting = useGitHub();

// The other tests run most commands in their own process, which cannot show this.
describe('a process ends by itself, with the status and output of its command', () => {
  it.each([
    [0, ['search', 'invoice', '--repo', repo]],
    [0, ['triage', '--repo', repo, '--title', INVOICE_ISSUE.title]],
    [2, ['rank', '--no-such-option']],
  ])('%i (%#)', async (code, args) => {
    const result = await hunchProcess(args);
    expect(result.code).toBe(code);
    expect(result).toEqual(await hunch(args));
  });

  it('1 where GitHub fails', async () => {
    const { GHE_HOST, GHE_PROTOCOL } = setting.github.env;
    setting.github.faults.add('error', { times: Infinity });
    const env = { GHE_HOST, GHE_PROTOCOL };
    expect(await hunchProcess(['rank', '--issue', 'acme/widgets#1'], { env })).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^hunch: .*502.*\n$/),
    });
  });
});
