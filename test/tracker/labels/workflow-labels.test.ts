import { expect, it } from 'vitest';
import { isWorkflowLabel } from '../../../src/tracker/labels/workflow-labels.js';

it.each([
  'stale',
  'wontfix',
  "Won't Fix",
  'duplicate',
  '*duplicate',
  'Resolution: Duplicate',
  'lifecycle/rotten',
  'needs-triage',
  'good first issue',
  'help wanted 🙏',
  'priority/P1',
  'P2',
  'status: blocked',
  'triage/needs-information',
  'triage/accepted',
  'kind/more-info-needed',
  'S-waiting-on-author',
  'no stalebot',
  'target/2.0.0',
  'closed:question',
  'complexity:low',
])('leaves %s alone', (name) => {
  expect(isWorkflowLabel(name)).toBe(true);
});

it.each([
  'bug',
  'kind/feature',
  'question',
  'area/docs',
  'statusbar',
  'status bar',
  'state management',
  'priority queue',
  'target: wasm',
  'duplicate-code',
  'invalid-input',
  'blocks',
  'closed captions',
  '不具合',
  '🐛',
])('may apply %s', (name) => {
  expect(isWorkflowLabel(name)).toBe(false);
});
