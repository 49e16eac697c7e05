import { dirname } from 'node:path';
import { loadRepoConfig } from '../../config/repo/load.js';
import type { RepoConfig } from '../../config/repo/options.js';
import { isServed, loadSettings, type Settings } from '../../config/settings.js';
import { findRepository } from '../../engine/find-repository.js';
import type { GitHubApp } from '../../github/app.js';
import { tokenClient } from '../../github/client.js';
import type { GitHubRepository } from '../../github/repository.js';
import { messageOf } from '../../support/errors.js';
import { redact } from '../../support/redact.js';
import { missingLabels } from '../../triage/choose-labels.js';
import type { Finding } from './finding.js';

const check = 'labels';
/** Each costs a few calls. The App's log covers the others. */
const MAX_REPOSITORIES = 20;

function namesLabels({ path_labels = {}, only_labels = [] }: Partial<RepoConfig>): boolean {
  return Object.keys(path_labels).length + only_labels.length > 0;
}

/** Looks for the labels that a file needs in the repository that its checkout is a clone of. */
export async function examineFileLabels(
  path: string,
  config: Partial<RepoConfig>,
): Promise<Finding[]> {
  if (!namesLabels(config)) return [];
  try {
    const settings = loadSettings();
    const { github } = settings;
    const found = await findRepository(dirname(path), settings).catch(() => undefined);
    if (!found?.webUrl) return notChecked(`the file is in no clone from ${github.webUrl}`);
    const repository = await tokenClient(github, github.token).repositoryByName(found.name!);
    return await examineLabels(repository, config);
  } catch (error) {
    return notChecked(messageOf(error), ' A private repository needs GITHUB_TOKEN.');
  }
}

/** The same for the App's first repositories. It says nothing of one that needs no label. */
export async function examineInstalledLabels(
  app: GitHubApp,
  settings: Settings,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let left = MAX_REPOSITORIES;
  try {
    for (const { id, account, isSuspended } of await app.listInstallations()) {
      if (left === 0 || isSuspended || !isServed(settings, account)) continue;
      const client = app.installation(id);
      for (const { id, owner, name: repo } of (await client.listRepositories()).slice(0, left)) {
        left--;
        const { config } = await loadRepoConfig({ owner, repo }, (file) => client.readFile(file));
        if (namesLabels(config))
          findings.push(...(await examineLabels(await client.repositoryById(id), config)));
      }
    }
  } catch (error) {
    findings.push(...notChecked(messageOf(error)));
  }
  return findings;
}

async function examineLabels(
  repository: GitHubRepository,
  { path_labels = {}, only_labels = [] }: Partial<RepoConfig>,
): Promise<Finding[]> {
  const { fullName } = repository.info;
  const existing = await repository.listLabels();
  const missing = [
    ...missingLabels('path_labels', Object.keys(path_labels), existing),
    ...missingLabels('only_labels', only_labels, existing),
  ];
  if (missing.length === 0)
    return [
      {
        check,
        status: 'ok',
        message: `${fullName} has every label in path_labels and only_labels.`,
      },
    ];
  return missing.map((fault) => ({ check, status: 'warning', message: `${fullName}: ${fault}` }));
}

function notChecked(cause: string, cure = ''): Finding[] {
  const reason = redact(cause).replace(/\.$/, '');
  const message = `The labels in path_labels and only_labels were not looked for: ${reason}.${cure}`;
  return [{ check, status: 'skipped', message }];
}
