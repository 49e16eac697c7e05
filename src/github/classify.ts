import { messageOf, TransientError } from '../support/errors.js';
import { redact } from '../support/redact.js';
import { QueryTooHeavyError, RateLimitError, type RefusalReason, RefusedError } from './errors.js';
import { msUntilReset, type ReplyHeaders } from './quota.js';

interface QueryError {
  type?: string;
  message?: string;
  path?: (string | number)[];
}

/** What Octokit's errors have in common. */
interface RequestFailure {
  cause?: unknown;
  response?: { status: number; headers: ReplyHeaders };
}

const DEFAULT_WAIT_MS = 60_000;
const LEAST_WAIT_MS = 1000;
const MAX_MESSAGE_LENGTH = 300;
const LIMIT_WORDS = /rate limit|abuse detection|submitted too quickly/i;
const TIMEOUT_WORDS = /timeout|timed out|in time/i;

/**
 * Turns an error of Octokit's into one of ours. The original, which holds the request with its
 * headers and the user's text, is not kept as a cause.
 */
export function classifyFailure(error: unknown, call: string, now: number): Error {
  const { cause, response } = error as RequestFailure;
  if (cause instanceof TransientError || cause instanceof RefusedError) return cause;
  const said = summarise(messageOf(error));
  if (!response) return new TransientError(`GitHub did not answer ${call}: ${said}`);

  const { status, headers } = response;
  const isLimit =
    status === 429 ||
    (status === 403 && (isExhausted(headers) || headers['retry-after'] !== undefined)) ||
    ((status === 403 || status === 422) && LIMIT_WORDS.test(said));
  if (isLimit) return new RateLimitError(retryTime(headers, now));

  const message = `GitHub answered ${call} with ${status}: ${said}`;
  if (call.endsWith('/graphql') && (status === 502 || status === 504)) {
    return new QueryTooHeavyError(message);
  }
  if (status >= 500 || status === 408) return new TransientError(message);
  return new RefusedError(reasonOf(status, said), status, message);
}

/**
 * GraphQL reports its failures with status 200. There is none if the errors only say that
 * something deep in the reply, such as another repository's pull request, is hidden from us.
 */
export function classifyQueryErrors(
  errors: QueryError[],
  headers: ReplyHeaders,
  now: number,
): Error | undefined {
  // Only its wording is promised of a secondary limit.
  const isLimit = ({ type, message = '' }: QueryError): boolean =>
    type?.startsWith('RATE_LIMIT') === true || LIMIT_WORDS.test(message);
  if (errors.some(isLimit)) return new RateLimitError(retryTime(headers, now));
  const error = errors.find((each) => !isHiddenLink(each));
  if (!error) return undefined;
  const message = `GitHub could not answer a query: ${summarise(error.message ?? '')}`;
  switch (error.type) {
    case 'NOT_FOUND':
      return new RefusedError('not-found', 404, message);
    case 'FORBIDDEN':
    case 'INSUFFICIENT_SCOPES':
      return new RefusedError('forbidden', 403, message);
    case 'INVALID_CURSOR_ARGUMENTS':
      return new RefusedError('invalid', 422, message);
    case 'RESOURCE_LIMITS_EXCEEDED':
    case 'MAX_NODE_LIMIT_EXCEEDED':
      return new QueryTooHeavyError(message);
    default:
      return new (TIMEOUT_WORDS.test(message) ? QueryTooHeavyError : TransientError)(message);
  }
}

function isHiddenLink({ type, path = [] }: QueryError): boolean {
  return (type === 'FORBIDDEN' || type === 'NOT_FOUND') && path.length > 3;
}

function isExhausted(headers: ReplyHeaders): boolean {
  return String(headers['x-ratelimit-remaining']) === '0';
}

function retryTime(headers: ReplyHeaders, now: number): Date {
  let wait = Number(headers['retry-after'] ?? NaN) * 1000;
  if (Number.isNaN(wait) && isExhausted(headers)) wait = msUntilReset(headers, now);
  return new Date(now + (Number.isFinite(wait) ? Math.max(wait, LEAST_WAIT_MS) : DEFAULT_WAIT_MS));
}

function reasonOf(status: number, said: string): RefusalReason {
  if (status === 401) return 'unauthorized';
  if (status === 404) return 'not-found';
  if (status === 410) return 'gone';
  if (status !== 403 && status !== 451) return 'invalid';
  if (/\blocked\b/i.test(said)) return 'locked';
  if (/\barchived\b/i.test(said)) return 'archived';
  return /\bsuspended\b/i.test(said) ? 'suspended' : 'forbidden';
}

function summarise(message: string): string {
  const said = redact(message).slice(0, MAX_MESSAGE_LENGTH).replace(/\s+/g, ' ');
  return said.replace(/ - https?:\S*$/, '').trim() || 'no reason given';
}
