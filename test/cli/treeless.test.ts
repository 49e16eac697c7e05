import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hunch } from '../support/cli.js';
import { temporaryDirectory, TestRepo } from '../support/git-repo.js';

const origin = new TestRepo(join(temporaryDirectory(), 'origin.git'));
origin.commit({ 'src/parser.py': 'a' });
origin.commit({ 'src/parser.py': 'b' }, { message: 'Fix the crash on an empty header line' });
origin.git('config', 'uploadpack.allowFilter', 'true');
const clone = join(temporaryDirectory(), 'treeless.git');
origin.git('clone', '--quiet', '--bare', '--filter=tree:0', `file://${origin.directory}`, clone);

test.each(['search parser', 'mine'])(
  '%s gives advice on a clone without trees',
  async (command) => {
    expect(await hunch([...command.split(' '), '--repo', clone])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^hunch: .*without a tree filter\.\n$/),
    });
  },
);
