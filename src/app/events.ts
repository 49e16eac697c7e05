import type { Job, RepositoryRef } from '../jobs/job.js';

/** The little that is read of a delivery. Jobs ask GitHub for the rest when they run. */
export interface Payload {
  action?: string;
  installation?: { id: number; account?: { login?: string; slug?: string } | null };
  account?: { login?: string };
  repository?: { id: number; full_name: string; default_branch?: string };
  repositories_removed?: { id: number; full_name: string }[];
  ref?: string;
  issue?: { number: number; pull_request?: unknown };
  comment?: { id: number; body?: string | null; user?: { type?: string } | null };
  pull_request?: { number: number; merged?: boolean | null };
}

type InstallationRule = (installationId: number, payload: Payload) => Job[];
type RepositoryRule = (repository: RepositoryRef, payload: Payload) => Job | false | undefined;

const isByBot = ({ comment }: Payload): boolean => comment?.user?.type === 'Bot';
const install: InstallationRule = (installationId) => [{ kind: 'install', installationId }];
const sync: RepositoryRule = (repository) => ({ kind: 'sync', repository });
const onIssue =
  (kind: 'triage' | 'refresh' | 'learn' | 'forget-issue'): RepositoryRule =>
  (repository, { issue }) =>
    issue && { kind, repository, issue: issue.number };
const onComment =
  (kind: 'command' | 'comment-deleted', matters: (payload: Payload) => unknown): RepositoryRule =>
  (repository, payload) => {
    const { issue, comment } = payload;
    if (!issue || !comment || issue.pull_request || !matters(payload)) return undefined;
    return { kind, repository, issue: issue.number, commentId: comment.id };
  };

const INSTALLATION_RULES = new Map<string, InstallationRule>([
  ['installation.created', install],
  ['installation.unsuspend', install],
  ['installation.new_permissions_accepted', install],
  ['installation_target.renamed', install],
  ['installation_repositories.added', install],
  ['installation.deleted', (installationId) => [{ kind: 'uninstall', installationId }]],
  [
    'installation_repositories.removed',
    (installationId, { repositories_removed = [] }) =>
      repositories_removed.map(({ id, full_name: fullName }) => ({
        kind: 'forget-repository',
        repository: { id, installationId, fullName },
      })),
  ],
]);

const REPOSITORY_RULES = new Map<string, RepositoryRule>([
  ['issues.opened', onIssue('triage')],
  ['issues.edited', onIssue('refresh')],
  ['issues.labeled', onIssue('refresh')],
  ['issues.unlabeled', onIssue('refresh')],
  ['issues.assigned', onIssue('refresh')],
  ['issues.unassigned', onIssue('refresh')],
  ['issues.reopened', onIssue('refresh')],
  ['issues.closed', onIssue('learn')],
  ['issues.deleted', onIssue('forget-issue')],
  ['issues.transferred', onIssue('forget-issue')],
  [
    'issue_comment.created',
    onComment(
      'command',
      (payload) => !isByBot(payload) && /\/hunch/i.test(payload.comment?.body ?? ''),
    ),
  ],
  ['issue_comment.deleted', onComment('comment-deleted', isByBot)],
  [
    'pull_request.closed',
    (repository, { pull_request: pull }) =>
      pull?.merged === true && { kind: 'merged', repository, pull: pull.number },
  ],
  [
    'push',
    (repository, payload) =>
      payload.ref === `refs/heads/${payload.repository?.default_branch}` &&
      sync(repository, payload),
  ],
  ['repository.renamed', sync],
  ['repository.transferred', sync],
  ['repository.edited', sync],
  ['repository.unarchived', sync],
  ['repository.deleted', (repository) => ({ kind: 'forget-repository', repository })],
]);

export function isDeletion({ kind }: Job): boolean {
  return kind === 'uninstall' || kind === 'forget-repository' || kind === 'forget-issue';
}

/** The jobs that an event calls for, which is none for most events. */
export function jobsFor(
  name: string,
  payload: Payload,
  isServed: (account: string) => boolean,
): Job[] {
  const jobs = applyRule(payload.action ? `${name}.${payload.action}` : name, payload);
  // Data is deleted even for an account that is no longer served.
  return isServed(accountOf(payload)) ? jobs : jobs.filter(isDeletion);
}

function applyRule(event: string, payload: Payload): Job[] {
  const { installation, repository } = payload;
  if (!installation) return [];
  const installationRule = INSTALLATION_RULES.get(event);
  if (installationRule) return installationRule(installation.id, payload);
  if (!repository) return [];
  const { id, full_name: fullName } = repository;
  const job = REPOSITORY_RULES.get(event)?.(
    { id, installationId: installation.id, fullName },
    payload,
  );
  return job ? [job] : [];
}

function accountOf({ repository, installation, account }: Payload): string {
  const installedOn = installation?.account?.login ?? installation?.account?.slug;
  return repository?.full_name.split('/')[0] ?? installedOn ?? account?.login ?? '';
}
