import type { IncomingHttpHeaders } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { mayRead } from './auth.js';
import type { Reply, Request } from './http.js';

export const GIT_PATH = /^\/([^/]+\/[^/]+?)(?:\.git)?\/(info\/refs|git-upload-pack)$/;

/** Git's smart HTTP protocol, for fetching only. */
export async function answerGit(
  { github, caller, url }: Request,
  headers: IncomingHttpHeaders,
  input: Buffer,
): Promise<Reply> {
  const [, fullName = '', service] = GIT_PATH.exec(url.pathname)!;
  const repository = github.repository(fullName) ?? github.formerly(fullName);
  if (caller.kind === 'refused' || !repository || !mayRead(caller, repository)) {
    if (caller.kind === 'token') return { status: 404, body: 'Repository not found.' };
    const challenge = { 'www-authenticate': 'Basic realm="GitHub"' };
    return { status: 401, body: 'Invalid username or token.', headers: challenge };
  }
  if (!github.repository(fullName)) {
    const location = `${github.host.webUrl}/${repository.fullName}.git/${service}${url.search}`;
    return { status: 301, headers: { location } };
  }
  const isListing = service === 'info/refs';
  const protocol = String(headers['git-protocol'] ?? '');
  const body = headers['content-encoding'] === 'gzip' ? gunzipSync(input) : input;
  const output = await repository.objects.uploadPack(isListing, protocol, body);
  const banner =
    isListing && !protocol.includes('version=2') ? '001e# service=git-upload-pack\n0000' : '';
  return {
    status: 200,
    body: Buffer.concat([Buffer.from(banner), output]),
    headers: {
      'content-type': `application/x-git-upload-pack-${isListing ? 'advertisement' : 'result'}`,
    },
  };
}
