import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { FetchError, syncMirror } from '../../src/git/mirror.js';
import { rank } from '../../src/index.js';
import { INVOICE_ISSUE, repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory } from '../support/git-repo.js';
import { useGitHub } from '../support/github/setting.js';

afterEach(() => vi.unstubAllEnvs());

function remoteIn(hash: string) {
  vi.stubEnv('GIT_DEFAULT_HASH', hash);
  const remote = repoWith(SHOP);
  return { url: `file://${remote.directory}`, head: remote.head };
}

describe("a mirror's hash", () => {
  it.each([
    ['sha1', 'sha256', '2'],
    ['sha256', 'sha1', '2'],
    ['sha256', 'sha1', '0'],
  ])(
    'is %s like its remote, where the default is %s (protocol %s)',
    async (hash, usual, version) => {
      const { url, head } = remoteIn(hash);
      vi.stubEnv('GIT_DEFAULT_HASH', usual);
      vi.stubEnv('GIT_CONFIG_PARAMETERS', `'protocol.version=${version}'`);
      const dataDirectory = temporaryDirectory();
      const { commit, files } = await rank({ repo: url, dataDirectory, ...INVOICE_ISSUE });
      expect([commit, files[0]?.path]).toEqual([head, 'shop/invoice.py']);
    },
  );

  it('is changed if the mirror was made with the wrong one', async () => {
    const { url, head } = remoteIn('sha1');
    const directory = temporaryDirectory();
    execFileSync('git', ['init', '--quiet', '--bare', '--object-format=sha256', directory]);
    expect((await syncMirror({ url, directory })).head).toBe(head);
  });
});

describe('a repository that has moved', () => {
  const setting = useGitHub();
  const sync = (url: string, token?: string) =>
    syncMirror({ url, token, directory: temporaryDirectory() });

  async function serve(listener: RequestListener) {
    const server = createServer(listener);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }
  const redirecting = (to: string) =>
    serve((request, response) => response.writeHead(301, { location: to + request.url }).end());

  it.each(['apart', 'in the URL'])('is fetched by its old name, with a token %s', async (how) => {
    const { github, repo } = setting;
    const token = github.issueToken();
    const url = `${github.host.webUrl}/acme/widgets.git`;
    repo.rename('gadgets');
    const mirror = await (how === 'apart'
      ? sync(url, token)
      : sync(url.replace('//', `//x-access-token:${token}@`)));
    expect(mirror.head).toBe(repo.git.head);
    expect(github.calls.map(({ status }) => status)).toContain(301);
  });

  it('to another host is not sent the token, whatever git is set to follow', async () => {
    const requests: unknown[] = [];
    const other = await serve(({ headers }, response) => (requests.push(headers), response.end()));
    const first = await redirecting(other);
    vi.stubEnv('GIT_CONFIG_PARAMETERS', `'http.${first}/.followRedirects=true'`);
    const fetching = sync(`${first}/a/b.git`, 'token-for-tests');
    await expect(fetching).rejects.toThrow(`has moved to ${other}/a/b.git, and credentials`);
    expect(requests).toEqual([]);
  });

  it('in a circle is given up', async () => {
    const fetching = sync(`${await redirecting('')}/a/b.git`, 'token-for-tests');
    await expect(fetching).rejects.toBeInstanceOf(FetchError);
  });
});
