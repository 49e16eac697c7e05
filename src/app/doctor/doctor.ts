import { existsSync } from 'node:fs';
import { webhookSecret } from '../../config/credentials.js';
import { CONFIG_PATH } from '../../config/repo/options.js';
import type { Settings } from '../../config/settings.js';
import { examineConfigFile } from './config-file.js';
import { checkDatabase } from './database.js';
import { examine, type Finding } from './finding.js';
import { examineApp } from './github-app.js';
import { checkDisk, checkEmbedder, checkGit, checkRerankers, checkSqlite } from './machine.js';

/** Runs every check, whichever fail. It writes nothing to GitHub or to the state. */
export async function examineSetup(settings: Settings): Promise<Finding[]> {
  return [
    await examine('git', checkGit),
    await examine('disk', () => checkDisk(settings)),
    await examine('sqlite', checkSqlite),
    await examine('database', () => checkDatabase(settings)),
    await examine('embedder', () => checkEmbedder(settings)),
    await examine('rerankers', () => checkRerankers(settings)),
    await examine('secret', () => webhookSecret(settings) && 'WEBHOOK_SECRET is set.'),
    ...(await examineApp(settings)),
    ...(existsSync(CONFIG_PATH) ? await examineConfigFile(CONFIG_PATH) : []),
  ];
}
