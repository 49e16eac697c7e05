import type { Progress } from '../../support/progress.js';
import type { TrackerFile } from '../tracker/tracker-file.js';

export interface ImportListeners {
  progress?: Progress;
  /** Hears of a long wait as it begins. */
  notify?: (message: string) => void;
}

export interface ImportResult {
  /** How many issues were added, changed or deleted. */
  changed: number;
  warnings: string[];
}

/** Brings a tracker's issues and fixes up to date. It may be stopped anywhere and run again. */
export type TrackerImport = (file: TrackerFile) => Promise<ImportResult>;
