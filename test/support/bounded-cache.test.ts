import { expect, it } from 'vitest';
import { BoundedCache } from '../../src/support/bounded-cache.js';

function cacheOf(maxBytes: number) {
  const cache = new BoundedCache(maxBytes);
  const events: string[] = [];
  const use = (key: string, work: () => unknown = () => {}) => {
    const open = () => {
      events.push(`open ${key}`);
      return { memoryBytes: 10, close: () => void events.push(`close ${key}`) };
    };
    return cache.use(key, open, async () => await work());
  };
  return { cache, events, use };
}

it('closes what was used longest ago', async () => {
  const { cache, events, use } = cacheOf(20);
  for (const key of ['a', 'b', 'a', 'c']) await use(key);
  expect(events).toEqual(['open a', 'open b', 'open c', 'close b']);
  expect(cache.bytes).toBe(20);
});

it('closes nothing while it is in use, even with no room at all', async () => {
  const { events, use } = cacheOf(0);
  await use('a', async () => {
    await use('a');
    await use('b');
  });
  expect(events).toEqual(['open a', 'open b', 'close b', 'close a']);
});

it('closes a dropped entry when its last user is done, and opens it anew', async () => {
  const { cache, events, use } = cacheOf(100);
  await use('a', () => {
    cache.drop(() => true);
    events.push('dropped');
  });
  await use('a');
  expect(events).toEqual(['open a', 'dropped', 'close a', 'open a']);
});

it('keeps to its size after work that fails', async () => {
  const { cache, use } = cacheOf(5);
  await expect(use('a', () => Promise.reject(new Error('Failed')))).rejects.toThrow('Failed');
  expect(cache.bytes).toBe(0);
});
