import { createWriteStream, existsSync, statSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { ModelContext, ModelSettings } from '../../config/model-settings.js';
import { messageOf, TransientError, UserError } from '../../support/errors.js';
import { acquireLock } from '../../support/file-lock.js';
import { makePrivateFolder } from '../../support/folders.js';
import { redact } from '../../support/redact.js';
import {
  GRAPH_FILES,
  ModelFolder,
  POOLING_FILE,
  TOKENIZER_FILE,
  TOKENIZER_SETTINGS_FILE,
  weightFilesOf,
} from './model-folder.js';

const HUB_NAME = /^(\w[\w.-]*\/\w[\w.-]*)(?:@(\w[\w.-]*))?$/;

/** Opens a local folder, or the copy of `owner/name[@revision]`, which is downloaded once. */
export async function locateModel(
  model: string,
  variable: string,
  { dataDirectory, models }: ModelContext,
): Promise<ModelFolder> {
  if (existsSync(model) && statSync(model).isDirectory()) return new ModelFolder(model, variable);
  const [, name, revision = 'main'] = (existsSync(model) ? undefined : HUB_NAME.exec(model)) ?? [];
  if (!name) {
    throw new UserError(
      `${variable} is ${JSON.stringify(model)}, which is not a folder. Set it to a model's folder, or to its hub name as owner/name.`,
    );
  }
  const directory = join(dataDirectory, 'models', `${name}@${revision}`);
  if (!existsSync(directory)) {
    const release = await acquireLock(`${directory}.lock`);
    try {
      if (!existsSync(directory))
        await download({ ...models.hub, name, revision, variable }, directory);
    } finally {
      release();
    }
  }
  return new ModelFolder(directory, variable);
}

type Source = ModelSettings['hub'] & { name: string; revision: string; variable: string };

/** The folder gets its name only when it is whole, so a broken download is never used. */
async function download(source: Source, directory: string): Promise<void> {
  const partial = `${directory}.partial`;
  const save = (file: string): Promise<boolean> => saveFile(source, file, join(partial, file));
  const lacks = (file: string): UserError =>
    new UserError(
      `The hub has no ${file} for ${source.name}. Set ${source.variable} to a model with an ONNX export.`,
    );
  await rm(partial, { recursive: true, force: true });
  try {
    if (!(await save(TOKENIZER_FILE))) throw lacks(TOKENIZER_FILE);
    let graph: string | undefined;
    for (const file of GRAPH_FILES) if (!graph && (await save(file))) graph = file;
    if (!graph) throw lacks('model.onnx');
    for (const file of [...weightFilesOf(graph), TOKENIZER_SETTINGS_FILE, POOLING_FILE])
      await save(file);
    await rename(partial, directory);
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}

/** False if the model has no such file. */
async function saveFile(source: Source, file: string, target: string): Promise<boolean> {
  const { url, token, name, revision, variable } = source;
  try {
    // fetch drops the token when a redirect leads to another host.
    const headers = token ? { authorization: `Bearer ${token}` } : undefined;
    const response = await fetch(`${url}/${name}/resolve/${revision}/${file}`, { headers });
    if (response.ok && response.body) {
      makePrivateFolder(dirname(target));
      await pipeline(response.body, createWriteStream(target));
      return true;
    }
    await response.body?.cancel();
    if (response.status === 404) return false;
    if (response.status !== 401 && response.status !== 403)
      throw new Error(`status ${response.status}`);
    throw new UserError(
      `The hub refused access to ${name}. Check the name in ${variable}, or set HF_TOKEN for a private model.`,
    );
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = redact(messageOf((error as Error).cause ?? error));
    throw new TransientError(
      `Could not download ${name} from ${new URL(url).host} (${cause}). Try again, or set ${variable} to a local copy.`,
    );
  }
}
