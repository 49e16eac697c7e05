import { expect, test } from 'vitest';
import type { IssueComment } from '../../../src/github/types.js';
import { isOffComment, ownComment } from '../../../src/jobs/answer/comment.js';
import { receiptIn, withReceipt } from '../../../src/jobs/answer/receipt.js';
import type { Thread } from '../../../src/state/facts/types.js';
import { code, sentence, text } from '../../../src/triage/comment/markdown.js';
import { COMMENT_MARKER, OFF_COMMENT } from '../../../src/triage/comment/render.js';

const receipt = { answered: 'ab12', command: 2 ** 33, labels: ['a --> @b', 'ü & =', 'c++'] };
const body = withReceipt(OFF_COMMENT, receipt);

test('a receipt keeps any label, and no label can end its HTML comment', () => {
  expect(receiptIn({ isOurs: true, body } as IssueComment)).toEqual(receipt);
  expect(body.slice(OFF_COMMENT.length)).toMatch(/^\s+<!--[^>]*-->$/);
});

test("a copy in someone else's comment is no receipt", () => {
  expect(receiptIn({ isOurs: false, body } as IssueComment)).toBeUndefined();
  expect(receiptIn({ isOurs: true, body: `You said: ${body}` } as IssueComment)).toBeUndefined();
});

test('a comment that a person edited in the browser still says what it did', () => {
  const edited = { isOurs: true, body: `${body}\n\nThanks!\n`.replaceAll('\n', '\r\n') };
  expect(receiptIn(edited as IssueComment)).toEqual(receipt);
  expect(isOffComment(edited as IssueComment)).toBe(true);
});

test("the comment of a release's /hunch off is known by its opening", () => {
  const released = `${COMMENT_MARKER}\n<sub>Hunch is off for this issue. \`/hunch\` turns it back on.</sub>`;
  expect(isOffComment({ body: released } as IssueComment)).toBe(true);
});

test.each([text, code, sentence])('text that the comment shows as %o is no receipt', (show) => {
  const quoting = `${COMMENT_MARKER}\n${show('<!-- hunch-receipt label=bug -->')}`;
  expect(receiptIn({ isOurs: true, body: quoting } as IssueComment)).toBeUndefined();
});

test.each(['1.5', '-1', '1e99', 'soon'])('%s is no command', (id) => {
  const spoilt = { isOurs: true, body: body.replace(String(receipt.command), id) };
  expect(receiptIn(spoilt as IssueComment)).toEqual({ ...receipt, command: undefined });
});

test('the comment that we know to be ours wins over an earlier one that looks so', () => {
  const comments = [1, 2].map((id) => ({ id, isOurs: true, body }) as IssueComment);
  expect(ownComment(comments, { commentId: 2 } as Thread)).toBe(comments[1]);
});
