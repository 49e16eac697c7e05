import { isPassingFailure } from './errors.js';

const TRIES = 3;

/** Repeats a call at once after a passing failure, for work that would be costly to start over. */
export async function withTries<T>(call: () => Promise<T>): Promise<T> {
  for (let triesLeft = TRIES; ;) {
    try {
      return await call();
    } catch (error) {
      if (--triesLeft === 0 || !isPassingFailure(error)) throw error;
    }
  }
}
