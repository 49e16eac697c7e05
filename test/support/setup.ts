// Runs before each test file. Files share a process, so nothing of one may reach the next.
import { afterEach, vi } from 'vitest';
import { forgetDataDirectory } from './cli.js';

forgetDataDirectory();

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});
