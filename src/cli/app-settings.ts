import { loadEnvFile } from '../config/env-file.js';
import { loadSettings, type Settings } from '../config/settings.js';
import { warn } from './terminal.js';

/** The settings as the App sees them, with `.env`. `json` makes the log JSON, as `--json` asks. */
export function loadAppSettings({ json }: { json?: boolean } = {}): Settings {
  loadEnvFile().forEach(warn);
  const settings = loadSettings();
  return json ? { ...settings, logFormat: 'json' } : settings;
}
