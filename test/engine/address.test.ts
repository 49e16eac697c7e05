import { expect, it } from 'vitest';
import { addressOf } from '../../src/engine/address.js';

it.each([
  'https://github.com/Acme/Widgets',
  'https://github.com/acme/widgets.git/',
  'https://x-access-token:secret@github.com/acme/widgets.git',
  'git@github.com:acme/widgets.git',
  'github.com:acme/widgets',
  'ssh://git@ssh.github.com:443/acme/widgets.git',
])('spells %s as every other address of that repository', (url) => {
  expect(addressOf(url)).toBe('github.com/acme/widgets');
});

it.each([
  ['https://git.example.com/acme/widgets', 'git.example.com/acme/widgets'],
  ['https://gitlab.com/acme/tools/widgets.git', 'gitlab.com/acme/tools/widgets'],
  ['file:///no/such/my%20widgets/.git', '/no/such/my widgets'],
  ['../widgets', undefined],
  ['', undefined],
])('tells %j apart', (location, address) => {
  expect(addressOf(location)).toBe(address);
});
