import { execFile } from 'node:child_process';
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
  const args = ['upload-pack', '--stateless-rpc', ...(isListing ? ['--advertise-refs'] : [])];
  const env = { ...process.env, GIT_PROTOCOL: protocol };
  const output = await new Promise<Buffer>((resolve) => {
    const options = { env, encoding: 'buffer', maxBuffer: 2 ** 30 } as const;
    execFile('git', [...args, repository.objects.directory], options, (_, stdout) =>
      resolve(stdout),
    )
      .stdin!.on('error', () => undefined)
      .end(headers['content-encoding'] === 'gzip' ? gunzipSync(input) : input);
  });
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
