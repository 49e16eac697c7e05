import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { FakeGitHub } from './fake-github.js';
import type { Call, Fault } from './faults.js';
import { answerGit, GIT_PATH } from './git-http.js';
import { answerGraphql } from './graphql.js';
import { notFound, Refusal, refuse, type Reply, type Request, toJson } from './http.js';
import { answerRest } from './rest.js';

const BAD_GATEWAY = { status: 502, body: '<html><h1>Bad Gateway</h1></html>' };

export async function serve(
  github: FakeGitHub,
  incoming: IncomingMessage,
  response: ServerResponse,
) {
  const input = await buffer(incoming).catch(() => undefined);
  if (!input) return;
  const url = new URL(incoming.url!, github.host.webUrl);
  const caller = github.tokens.callerOf(incoming.headers.authorization);
  const path = url.pathname.replace(/^\/api(\/v3)?/, '');
  const call: Call = {
    method: incoming.method!,
    path,
    installation: caller.installation?.id,
    status: 0,
  };
  github.calls.push(call);
  await github.runHooks(call);

  const quota = url.pathname.startsWith('/api/') ? github.quota.spend(caller, call) : undefined;
  const fault = quota?.fault ?? github.faults.next(call);
  let reply = fault && refusalFor(fault, call);
  if (!reply) {
    try {
      reply = await answer(
        { github, caller, url, params: {}, body: undefined },
        call,
        incoming,
        input,
      );
    } catch (error) {
      if (!(error instanceof Refusal))
        github.problems.push(`${call.method} ${path}: ${(error as Error).stack}`);
      reply = error instanceof Refusal ? error : { status: 500 };
    }
    if (reply.status < 300 && call.method !== 'GET' && path.startsWith('/repos'))
      github.writes.push(call);
  }
  if (fault?.kind === 'dropped') return void response.destroy();
  if (fault?.kind === 'stored-then-502') reply = BAD_GATEWAY;

  const isRaw = Buffer.isBuffer(reply.body) || typeof reply.body === 'string';
  const bytes = Buffer.from(
    isRaw ? reply.body : reply.body === undefined ? '' : toJson(reply.body),
  );
  response.writeHead(reply.status, {
    'content-type': isRaw ? 'text/plain' : 'application/json; charset=utf-8',
    'content-length': bytes.length,
    ...quota?.headers,
    ...reply.headers,
  });
  if (fault?.kind === 'cut-short') {
    return void response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
  }
  call.status = reply.status;
  response.end(bytes);
}

async function answer(
  request: Request,
  call: Call,
  { headers }: IncomingMessage,
  input: Buffer,
): Promise<Reply> {
  const { github, caller, url } = request;
  if (caller.installation?.suspendedAt) refuse(403, 'This installation has been suspended');
  if (!url.pathname.startsWith('/api/') && GIT_PATH.test(url.pathname))
    return answerGit(request, headers, input);
  if (caller.kind === 'refused') refuse(401, 'Bad credentials');
  if (input.length > 0) request.body = JSON.parse(input.toString());
  if (url.pathname === '/api/graphql') return answerGraphql(request);
  if (url.pathname.startsWith('/api/v3/')) return answerRest(call.method, call.path, request);
  github.problems.push(`Stray call: ${call.method} ${url.pathname}`);
  return notFound();
}

/** The reply to a call that a fault keeps from being carried out. */
function refusalFor({ kind, seconds }: Fault, { path }: Call): Reply | undefined {
  if (kind === 'error') return BAD_GATEWAY;
  if (kind === 'secondary-limit') {
    const message = 'You have exceeded a secondary rate limit. Please wait before you try again.';
    return new Refusal(403, message, { 'retry-after': String(seconds) });
  }
  if (kind !== 'primary-limit') return undefined;
  const message = 'API rate limit exceeded';
  const headers = {
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + seconds),
    date: new Date().toUTCString(),
  };
  if (path !== '/graphql') return new Refusal(403, message, headers);
  return { status: 200, body: { errors: [{ type: 'RATE_LIMITED', message }] }, headers };
}
