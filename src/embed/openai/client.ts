import OpenAI, { APIConnectionTimeoutError, APIError, APIUserAbortError } from 'openai';
import type { ModelSettings } from '../../config/model-settings.js';
import { TransientError, UserError } from '../../support/errors.js';
import { redact } from '../../support/redact.js';
import { isSqliteError } from '../../support/sqlite.js';

const OPENAI_URL = 'https://api.openai.com/v1';
const REJECTING_STATUSES = [400, 413, 422];

/** The server did not take what the request held, so a smaller one may do. */
export class RejectedRequest extends UserError {}

export function openAiClient({ apiKey, baseUrl }: ModelSettings['openai']): OpenAI {
  if (!apiKey && !baseUrl) {
    throw new UserError(
      'OPENAI_API_KEY is not set. Set it, or set OPENAI_BASE_URL to a server that needs no key.',
    );
  }
  // The client insists on a key, which a local server ignores.
  return new OpenAI({
    apiKey: apiKey ?? 'no-key-given',
    baseURL: baseUrl ?? OPENAI_URL,
    logLevel: 'off',
  });
}

/** Whether the server turned a request down, and so did not charge for it. */
export function wasRefused(error: unknown): boolean {
  return error instanceof APIError && error.status !== undefined;
}

/** One line with the cause and the cure. `variables` names the settings that shape the request. */
export function explainFailure(error: unknown, client: OpenAI, variables: string): Error {
  const isOurs = error instanceof UserError || isSqliteError(error);
  if (isOurs) return error;
  const { host } = new URL(client.baseURL);
  if (error instanceof APIConnectionTimeoutError || error instanceof APIUserAbortError) {
    return new TransientError(`${host} did not answer in time. Try again later.`);
  }
  const { status, code, message } =
    error instanceof APIError ? (error as APIError) : ({} as Partial<APIError>);
  if (status === undefined) {
    return new TransientError(
      `${host} gave no readable answer. Check OPENAI_BASE_URL and the network, then try again.`,
    );
  }
  if (status === 401 || status === 403) {
    return new UserError(
      `${host} refused the key. Set OPENAI_API_KEY to one that may use this model.`,
    );
  }
  if (code === 'insufficient_quota') {
    return new UserError(
      `The account at ${host} has no quota left. Add credit, or use another key.`,
    );
  }
  if (status >= 500 || status === 408 || status === 429) {
    return new TransientError(`${host} answered with status ${status}. Try again later.`);
  }
  const detail = redact(message ?? '', client.apiKey ? [client.apiKey] : []).replace(/\s+/g, ' ');
  return new (REJECTING_STATUSES.includes(status) ? RejectedRequest : UserError)(
    `${host} refused the request (${detail.slice(0, 200)}). Check ${variables} and OPENAI_BASE_URL.`,
  );
}
