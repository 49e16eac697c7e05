import { type Handler, readBody, reply } from '../../support/http.js';

/** GitHub sends nothing larger. */
const MAX_BODY_BYTES = 25 * 2 ** 20;

/** Probot would hold a body of any size in memory before it looked at the signature. */
export function withBoundedBody(handler: Handler): Handler {
  return async (request, response) => {
    if (request.method !== 'POST') return handler(request, response);
    const body = await readBody(request, MAX_BODY_BYTES);
    if (body !== undefined) return handler(Object.assign(request, { body }), response);
    return reply(response, 413, 'A delivery is at most 25 MB.\n', { connection: 'close' });
  };
}
