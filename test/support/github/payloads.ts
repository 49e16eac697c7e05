import type { FakeGitHub } from './fake-github.js';
import type { FakeInstallation } from './installation.js';
import type { FakeComment, FakeIssue } from './issue.js';
import type { FakeRepository } from './repository.js';

const REPOSITORY_LINKS = `archive assignees blobs branches collaborators comments commits compare
  contents contributors deployments downloads events forks git_commits git_refs git_tags hooks
  issue_comment issue_events issues keys labels languages merges milestones notifications pulls
  releases stargazers statuses subscribers subscription tags teams trees`;
const USER_LINKS =
  'avatar events followers following gists organizations received_events repos starred subscriptions';
const COUNTS =
  'forks forks_count network_count open_issues open_issues_count size stargazers_count subscribers_count watchers watchers_count';
const REACTIONS = '+1 -1 confused eyes heart hooray laugh rocket total_count';

const words = (text: string) => text.split(/\s+/);
const zeros = (names: string) => Object.fromEntries(words(names).map((name) => [name, 0]));

export const nodeId = (type: string, id: number | string) => `${type}_${id}`;
export const isBot = (login: string) => login.endsWith('[bot]');
export const apiUrlOf = (repository: FakeRepository) =>
  `${repository.github.host.apiUrl}/repos/${repository.fullName}`;
export const webUrlOf = (repository: FakeRepository) =>
  `${repository.github.host.webUrl}/${repository.fullName}`;

export function links(base: string, names: string) {
  return Object.fromEntries(words(names).map((name) => [`${name}_url`, `${base}/${name}`]));
}

export function userJson(github: FakeGitHub, login: string) {
  const id = github.idOf(`user ${login}`);
  const url = `${github.host.apiUrl}/users/${encodeURIComponent(login)}`;
  return {
    ...links(url, USER_LINKS),
    login,
    id,
    url,
    node_id: nodeId('User', id),
    html_url: `${github.host.webUrl}/${encodeURIComponent(login)}`,
    gravatar_id: '',
    type: isBot(login) ? 'Bot' : 'User',
    site_admin: false,
  };
}

export function appJson(github: FakeGitHub) {
  const { slug, permissions, events } = github.app;
  return {
    id: github.appId,
    slug,
    name: slug,
    node_id: nodeId('App', github.appId),
    owner: userJson(github, 'operator'),
    description: '',
    external_url: github.host.webUrl,
    html_url: `${github.host.webUrl}/github-apps/${slug}`,
    created_at: github.startedAt,
    updated_at: github.startedAt,
    permissions,
    events,
  };
}

export function installationJson(installation: FakeInstallation) {
  const { github, id, suspendedAt } = installation;
  const account = userJson(github, installation.account);
  return {
    ...links(`${github.host.apiUrl}/app/installations/${id}`, 'access_tokens repositories'),
    id,
    // The published REST schema asks an account for an enterprise's fields as well as a user's.
    account: {
      ...account,
      name: account.login,
      slug: account.login,
      created_at: null,
      updated_at: null,
    },
    app_id: github.appId,
    app_slug: github.app.slug,
    target_id: account.id,
    target_type: 'User',
    single_file_name: null,
    repository_selection: 'selected',
    html_url: `${github.host.webUrl}/settings/installations/${id}`,
    events: github.app.events,
    permissions: installation.permissions,
    created_at: installation.createdAt,
    updated_at: installation.createdAt,
    suspended_at: suspendedAt,
    suspended_by: suspendedAt && userJson(github, 'maintainer'),
  };
}

export function repositoryStub({ id, name, fullName, isPrivate }: FakeRepository) {
  return { id, node_id: nodeId('Repository', id), name, full_name: fullName, private: isPrivate };
}

export function repositoryJson(repository: FakeRepository) {
  const [url, page] = [apiUrlOf(repository), webUrlOf(repository)];
  return {
    ...repositoryStub(repository),
    ...links(url, REPOSITORY_LINKS),
    ...zeros(COUNTS),
    url,
    html_url: page,
    svn_url: page,
    clone_url: `${page}.git`,
    git_url: `${page.replace('http', 'git')}.git`,
    ssh_url: `git@127.0.0.1:${repository.fullName}.git`,
    mirror_url: null,
    owner: userJson(repository.github, repository.owner),
    default_branch: repository.defaultBranch,
    visibility: repository.isPrivate ? 'private' : 'public',
    archived: repository.isArchived,
    disabled: false,
    fork: false,
    has_issues: repository.hasIssues,
    has_discussions: false,
    has_downloads: false,
    has_pages: false,
    has_projects: false,
    has_wiki: false,
    description: repository.description,
    homepage: null,
    language: null,
    license: null,
    topics: repository.topics,
    created_at: repository.createdAt,
    updated_at: repository.createdAt,
    pushed_at: repository.createdAt,
  };
}

export function labelJson(repository: FakeRepository, name: string) {
  const id = repository.github.idOf(`label ${repository.id} ${name}`);
  return {
    id,
    name,
    node_id: nodeId('Label', id),
    url: `${apiUrlOf(repository)}/labels/${encodeURIComponent(name)}`,
    description: null,
    color: 'ededed',
    default: false,
    archived_at: null,
    archived_by: null,
  };
}

export function issueJson(issue: FakeIssue) {
  const { repository, id, number, title, body, state, author } = issue;
  const url = `${apiUrlOf(repository)}/issues/${number}`;
  const page = webUrlOf(repository);
  const assignees = issue.assignees.map((login) => userJson(repository.github, login));
  const isPull = repository.pulls.some(({ thread }) => thread === issue);
  return {
    ...links(url, 'labels comments events'),
    ...(isPull && { pull_request: { url, ...links(`${page}/pull/${number}`, 'html diff patch') } }),
    id,
    number,
    title,
    body,
    state,
    url,
    node_id: nodeId('Issue', id),
    repository_url: apiUrlOf(repository),
    html_url: `${page}/${isPull ? 'pull' : 'issues'}/${number}`,
    user: author === null ? null : userJson(repository.github, author),
    author_association: repository.associationOf(author),
    labels: issue.labels.map((name) => labelJson(repository, name)),
    state_reason: issue.stateReason,
    locked: issue.isLocked,
    active_lock_reason: null,
    assignee: assignees[0] ?? null,
    assignees,
    milestone: null,
    comments: issue.comments.length,
    reactions: { url: `${url}/reactions`, ...zeros(REACTIONS) },
    created_at: issue.createdAt,
    updated_at: issue.updatedAt,
    closed_at: issue.closedAt,
  };
}

export function commentJson({ repository, number }: FakeIssue, comment: FakeComment) {
  const { id, body, author } = comment;
  const url = `${apiUrlOf(repository)}/issues/comments/${id}`;
  return {
    id,
    body,
    url,
    node_id: nodeId('Comment', id),
    html_url: `${webUrlOf(repository)}/issues/${number}#issuecomment-${id}`,
    issue_url: `${apiUrlOf(repository)}/issues/${number}`,
    user: userJson(repository.github, author),
    author_association: repository.associationOf(author),
    performed_via_github_app: comment.viaApp ? appJson(repository.github) : null,
    reactions: { url: `${url}/reactions`, ...zeros(REACTIONS) },
    created_at: comment.createdAt,
    updated_at: comment.updatedAt,
  };
}
