import { afterEach, beforeEach } from 'vitest';
import { GitRepository } from '../../src/git/repository.js';
import type { Backlog, BacklogIssue } from '../../src/triage/backlog/types.js';
import { type BacklogServer, serveBacklog } from '../../src/web/backlog/server.js';
import { BacklogSession } from '../../src/web/backlog/session.js';
import { bookshop } from './bookshop.js';
import { temporaryDirectory } from './git-repo.js';
import { FakeGitHub, type FakeRepository } from './github/index.js';
import { reportCase, reportData } from './report.js';

export const HOSTILE =
  '<img src=x onerror=alert(1)><script>alert(2)</script> [x](javascript:alert(3))';

export function backlogIssue(number: number, rest: Partial<BacklogIssue> = {}): BacklogIssue {
  const time = Date.UTC(2024, 0, number);
  return {
    ...{ number, title: `Issue ${number}`, body: '', author: null, digest: 'first' },
    ...{ createdAt: time, updatedAt: time, labels: [], assignees: [], findings: [] },
    ...{ suggestedLabels: [], files: [], listed: true, tests: [], suspects: [], related: [] },
    ...{ duplicateOf: null, group: [], fixedBy: null, fixChance: 0.6, area: null },
    owners: { codeOwners: [], recentAuthors: [] },
    ...rest,
  };
}

function located(path: string, lines: [number, number], symbol: string) {
  const files = [{ path, lines, symbol, probability: 0.72, reasons: [`defines \`${symbol}\``] }];
  return { files, area: path.slice(0, path.lastIndexOf('/')) };
}

function lacking(...names: string[]) {
  const reason = 'people gave it to issues like this one';
  return {
    findings: [{ name: 'missing_labels' as const, probability: 0.9, reason: 'lacks labels' }],
    suggestedLabels: names.map((name) => ({
      name,
      probability: 0.9,
      source: 'history' as const,
      reason,
    })),
  };
}

/** One issue or two for each lane, newest first. */
function shopIssues(fix: string): BacklogIssue[] {
  const title = 'Total ignores the coupon';
  return [
    backlogIssue(1, {
      title,
      body: '### Steps\n\nAdd a voucher, and look at the sum.',
      labels: ['bug'],
      ...located('shop/basket.py', [11, 12], 'Basket.total'),
      findings: [{ name: 'well_located', probability: 0.72, reason: 'points to `Basket.total`' }],
      owners: { codeOwners: ['acme/shop', 'maintainer'], recentAuthors: [] },
      tests: [{ path: 'tests/test_basket.py', probability: 0.4 }],
      group: [1, 2],
    }),
    backlogIssue(2, {
      title: 'Coupon is not taken off',
      body: 'I paid the full price.',
      findings: [{ name: 'duplicate', probability: 0.81, reason: 'repeats #1, which is open' }],
      related: [{ number: 1, title, state: 'open', probability: 0.81, isDuplicate: true }],
      duplicateOf: 1,
      group: [1, 2],
    }),
    backlogIssue(3, {
      title: 'Search minds the case',
      ...located('shop/catalogue/search.py', [1, 3], 'find_books'),
      findings: [{ name: 'already_fixed', probability: 0.88, reason: 'a commit matches it' }],
      fixedBy: {
        commit: fix,
        subject: 'Ignore case when searching',
        probability: 0.88,
        reasons: ['changes `find_books`'],
      },
    }),
    backlogIssue(4, {
      title: 'How do I install it?',
      ...located('docs/install.md', [1, 3], 'Installing'),
      findings: [{ name: 'no_change', probability: 0.93, reason: 'it asks a question' }],
    }),
    backlogIssue(5, {
      title: HOSTILE,
      body: `${HOSTILE}\n\n![](/pixel.png)\n\n\`\`\`\n${HOSTILE}\n\`\`\``,
      author: HOSTILE,
      labels: [HOSTILE],
      findings: [{ name: 'needs_info', probability: null, reason: `lacks \`${HOSTILE}\`` }],
    }),
    backlogIssue(6, { title: 'Postage is too high', ...lacking('bug', 'shipping') }),
    backlogIssue(7, { title: 'Parcels go astray', ...lacking('shipping') }),
  ].reverse();
}

/**
 * For each test: a GitHub with the bookshop's issues, and the page's server for them. The findings
 * are given, so that these tests do not change with the models.
 */
export function useBacklogPage() {
  const setting = {} as {
    github: FakeGitHub;
    repo: FakeRepository;
    /** What the next start or refresh finds. */
    backlog: Backlog;
    dataDirectory: string;
    token: string | undefined;
    session: BacklogSession;
    url: string;
  };
  let git: ReturnType<typeof bookshop>;
  let server: BacklogServer | undefined;

  async function stop() {
    await server?.close();
    server = undefined;
  }

  async function restart() {
    await stop();
    const run = () => ({
      backlog: structuredClone(setting.backlog),
      repository: new GitRepository(git.directory),
      address: 'acme/shop',
      report: reportData([reportCase(1, 1), reportCase(2, 11)], { subject: 'acme/shop' }),
    });
    setting.session = new BacklogSession(run(), async () => run(), setting);
    server = await serveBacklog(setting.session, {
      github: { ...setting.github.host, token: setting.token },
    });
    setting.url = server.url;
  }

  beforeEach(async () => {
    git ??= bookshop();
    const github = await FakeGitHub.start();
    const repo = github.createRepository('acme/shop', { git, labels: ['bug', 'shipping'] });
    const issues = shopIssues(git.commits[3]!);
    for (const { title, body } of issues.toReversed()) repo.addIssue({ title, body });
    const webUrl = `${github.host.webUrl}/acme/shop`;
    const backlog = {
      commit: git.head,
      name: 'acme/shop',
      webUrl,
      issues,
      closedIssues: [],
      warnings: [],
    };
    Object.assign(setting, {
      github,
      repo,
      backlog,
      dataDirectory: temporaryDirectory(),
      token: github.issueToken(),
    });
    await restart();
  });
  afterEach(async () => {
    await stop();
    await setting.github.stop();
  });

  /** Reads a path, or with a body writes to it, as the page does. */
  function ask(path: string, body?: object) {
    const { origin, searchParams } = new URL(setting.url);
    const url = new URL(path, origin);
    url.searchParams.set('key', searchParams.get('key')!);
    return fetch(url, body && { method: 'POST', headers: { origin }, body: JSON.stringify(body) });
  }

  return Object.assign(setting, {
    restart,
    stop,
    ask,
    api: async (name: string, body?: object) => (await ask(`/api/${name}`, body)).json(),
    issue: (number: number) => setting.backlog.issues.find((each) => each.number === number)!,
    onGitHub: (number: number) => setting.repo.issues[number - 1]!,
  });
}
