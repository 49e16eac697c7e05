import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCommand } from '../../src/triage/commands.js';

const rank = { name: 'rank' };
const off = { name: 'off' };
const explain = (path: string) => ({ name: 'explain', path });
const not = (...paths: string[]) => ({ name: 'not', paths });
const mistyped = { name: 'help', isMistyped: true };

describe('parseCommand', () => {
  it.each([
    ['/hunch', rank],
    ['Here is the trace.\r\n/Hunch \r\nThanks', rank],
    ['/hunch\u00a0OFF', off],
    ['/hunch\n/hunch off', off],
    ['/hunch explain src/a.ts', explain('src/a.ts')],
    ['/hunch explain `./docs/a b.md`', explain('docs/a b.md')],
    ['/hunch explain /src/A.ts:12', explain('src/A.ts')],
    ['/hunch not src/a.ts', not('src/a.ts')],
    ['/hunch NOT Makefile.', not('Makefile')],
    ['/hunch not a.ts, it is in b.ts', not('a.ts')],
    ['/hunch not a.ts and not src/lib but b.ts', not('a.ts', 'src/lib')],
    ['/hunch not docs/a b.md', not('docs/a b.md')],
    ['/hunch not a.ts, `b c.ts` or lib/, I checked.', not('a.ts', 'b c.ts', 'lib/')],
    ['/hunch not https://github.com/o/r/blob/0abc/src/a%20b.ts#L1-L3', not('src/a b.ts')],
    ['/hunch help', { name: 'help' }],
    ['/hunch of', mistyped],
    ['/hunch:off', mistyped],
    ['/hunch explian a.ts', mistyped],
    ['/hunch explain', mistyped],
    ['/hunch not', mistyped],
    ['/hunch off\n/hunch is wrong here', off],
    ['> quoted\n\n/hunch', rank],
    ['> quoted\n/hunch', undefined],
    ['```\ncode\n```\n/hunch', rank],
    ['```x``` and `<pre>`\n/hunch', rank],
    ['a lone ` mark\n\n/hunch', rank],
    ['<pre>x</pre> <!-- y -->\n/hunch', rank],
    ['<!--\n```\n-->\n/hunch', rank],
  ])('reads %j', (body, command) => {
    expect(parseCommand(body)).toEqual(command);
  });

  it.each([
    null,
    'try /hunch',
    '/hunches',
    '/hunch/src/a.ts',
    '/hunch.yml has a mistake',
    '`/hunch`',
    '`a\n/hunch\nb`',
    '    /hunch',
    '\t/hunch',
    '> /hunch',
    '>> a\n> /hunch off',
    '```\n/hunch',
    '~~~sh\n\n/hunch\n~~~',
    '````\n```\n/hunch\n```\n````',
    '```\n~~~\n/hunch\n```',
    '```\n    ```\n/hunch\n```',
    '- ```\n  /hunch\n  ```',
    '<!--\n\n/hunch\n-->',
    '<pre>\n\n/hunch\n</pre>',
    '<blockquote>\n<blockquote>a</blockquote>\n/hunch\n</blockquote>',
  ])('ignores %j', (body) => {
    expect(parseCommand(body)).toBeUndefined();
  });

  it.each(['`', '> ', ' ', '<!--', '<pre ', '` `` ', '\n', '~', '/hunch explain :1'])(
    'finishes on a megabyte of %j',
    (unit) => {
      expect(parseCommand(`/hunch off\nx${unit.repeat(2 ** 20 / unit.length)}`)).toEqual(off);
    },
  );

  it('finds nothing in any text once it is quoted or fenced', () => {
    const pieces = [
      '/hunch',
      '/hunch off',
      '\n',
      '\n',
      '\n',
      '```',
      '~~~',
      '`',
      '>',
      ' ',
      '<!--',
      '-->',
      '</pre>',
      'a',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20 }), (parts) => {
        const body = parts.join('');
        const fence = '`'.repeat(61);
        expect([undefined, rank, off, mistyped]).toContainEqual(parseCommand(body));
        expect(parseCommand(body.replace(/^/gm, '> '))).toBeUndefined();
        expect(parseCommand(`${fence}\n${body}\n${fence}`)).toBeUndefined();
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

it('takes a shortened path as the comment shows it', () => {
  expect(parseCommand('/hunch explain …/nodes/Element.java')).toEqual({
    name: 'explain',
    path: 'nodes/Element.java',
  });
});

describe('a reply by e-mail', () => {
  it.each([
    '-----Original Message-----',
    '________________________________\nFrom: Pat ***@***.***>\nSent: Monday\nTo: acme/widgets',
    '*Von:* Pat\n*Gesendet:* Montag\n*An:* acme/widgets',
    '------------------ 原始邮件 ------------------',
    'Aihe: Re: [acme/widgets] Crash (Issue #1)',
    'pat left a comment (acme/widgets#1)',
    'On Mon, 6 May 2024 at 10:00, Pat ***@***.***> wrote:',
    'On Mon, 6 May 2024 at 10:00, Pat <pat@example.com>\nwrote:',
    'Am 06.05.2024 um 10:00 schrieb Pat:',
    'Le 6 mai 2024, Pat a écrit :',
    '2024年5月6日(月) 10:00 Pat ***@***.***>:',
  ])('has no command under %j, but may have one above', (header) => {
    const quotation = `\n\n${header}\n\n/hunch off\n`.replaceAll('\n', '\r\n');
    expect(parseCommand(`Thanks${quotation}`)).toBeUndefined();
    expect(parseCommand(`/hunch${quotation}`)).toEqual(rank);
  });

  it.each([
    'On 6 May 2024, Pat wrote:\n\n> It fails',
    'This is what I wrote:',
    'From: the second call on',
    '```\nFrom: a@example.com\nTo: b@example.com\nSubject: Hello\n```',
    '---',
  ])('may have a command under %j', (text) => {
    expect(parseCommand(`${text}\n\n/hunch off`)).toEqual(off);
  });
});
