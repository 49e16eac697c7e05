import { expect, test } from 'vitest';
import type { IssueComment } from '../../../src/github/types.js';
import { receiptIn, withReceipt } from '../../../src/jobs/answer/receipt.js';
import { OFF_COMMENT } from '../../../src/triage/comment/render.js';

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
