import type { IncomingMessage } from 'node:http';
import { isSameSecret } from '../../support/http.js';

/** Why the request may not be answered, if so. */
export function refusalOf(
  { headers, method, socket }: IncomingMessage,
  givenKey: string | null,
  key: string,
): string | undefined {
  // A site can point a name of its own at loopback, and would then count as the same origin.
  const hosts = ['127.0.0.1', 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`).host,
  );
  if (!hosts.includes(headers.host ?? '')) return `This page answers only as ${hosts[0]}.`;
  const needsOrigin = method !== 'GET' || headers.origin !== undefined;
  if (needsOrigin && headers.origin !== `http://${headers.host}`)
    return 'Only the page itself may ask for this.';
  if (!isSameSecret(givenKey, key))
    return 'Open the address that "hunch backlog --serve" printed. Its key is new at each start.';
  return undefined;
}

const PAGE_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect', 'frame'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // The browser then refuses to turn any string into markup or script.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
];

export const GUARD_HEADERS = {
  'content-security-policy': PAGE_POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  // The address holds the key.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** The report has inline styles and no script, and only the page may frame it. */
export const SCORECARD_HEADERS = {
  'content-security-policy':
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'",
};
