import type { Routes } from './app-routes.js';
import { isGranted, mayRead } from './auth.js';
import { notFound, ok, paged, refuse, type Request } from './http.js';
import type { FakeIssue, TimelineEvent } from './issue.js';
import {
  apiUrlOf,
  commentJson,
  issueJson,
  labelJson,
  nodeId,
  repositoryJson,
  userJson,
} from './payloads.js';
import { changedFileJson, commitJson, fileJson } from './pull-payloads.js';

const MAX_BODY_LENGTH = 65_536;
const SLOW_DIFF = 'Server Error: Sorry, this diff is taking too long to generate.';
const REPO = '/repos/{owner}/{repo}';
const ISSUE = `${REPO}/issues/{issue_number}`;

function repositoryIn({ github, caller, params }: Request) {
  const repository = github.repository(`${params.owner}/${params.repo}`);
  return repository && mayRead(caller, repository) ? repository : notFound();
}

function personIn({ caller }: Request) {
  return caller.login?.endsWith('[bot]') ? undefined : caller.login;
}

function issueIn(request: Request) {
  const repository = repositoryIn(request);
  if (!repository.hasIssues) refuse(410, 'Issues are disabled for this repo');
  const threads = [...repository.issues, ...repository.pulls.map(({ thread }) => thread)];
  const issue =
    threads.find(({ number }) => number === Number(request.params.issue_number)) ?? notFound();
  if (request.github.lagging.has(issue)) notFound();
  if (issue.isDeleted) refuse(410, 'This issue was deleted');
  if (issue.movedTo) {
    const { repository: target, number } = issue.movedTo;
    if (!mayRead(request.caller, target)) notFound();
    const rest = request.url.pathname.replace(/^.*\/issues\/\d+/, '');
    const location = `${request.github.host.apiUrl}/repositories/${target.id}/issues/${number}${rest}`;
    refuse(301, 'Moved Permanently', { location });
  }
  return issue;
}

/** Returns the login that the change is made under. */
function writerTo({ repository }: FakeIssue, { caller }: Request) {
  if (caller.kind !== 'token') refuse(401, 'Requires authentication');
  const level = caller.installation ? caller.installation.permissions.issues : 'write';
  if (!isGranted(caller, repository) || level !== 'write')
    refuse(403, 'Resource not accessible by integration');
  if (repository.isArchived) refuse(403, 'Repository was archived so is read-only.');
  return caller.login!;
}

function commentIn(request: Request) {
  for (const issue of repositoryIn(request).issues) {
    const comment = issue.comments.find(({ id }) => id === Number(request.params.comment_id));
    if (comment && !issue.isDeleted && !issue.movedTo) return { issue, comment };
  }
  return notFound();
}

function textIn({ body: { body } }: Request): string {
  if (body.length > MAX_BODY_LENGTH) refuse(422, 'Body is too long (maximum is 65536 characters)');
  return body.trim() ? body : refuse(422, 'Body cannot be blank');
}

function eventJson({ repository }: FakeIssue, event: TimelineEvent) {
  return {
    id: event.id,
    node_id: nodeId('Event', event.id),
    url: `${apiUrlOf(repository)}/issues/events/${event.id}`,
    actor: userJson(repository.github, event.actor),
    event: event.type,
    commit_id: null,
    commit_url: null,
    created_at: event.createdAt,
    performed_via_github_app: null,
    ...('label' in event && { label: { name: event.label, color: 'ededed' } }),
  };
}

export const repositoryRoutes: Routes = {
  'GET /user': (request) => {
    const login = personIn(request) ?? refuse(403, 'Resource not accessible by integration');
    const { github } = request;
    const unset = { name: null, company: null, blog: null, location: null, email: null, bio: null };
    const counts = { public_repos: 0, public_gists: 0, followers: 0, following: 0 };
    const times = { created_at: github.startedAt, updated_at: github.startedAt };
    return ok({ ...userJson(github, login), ...unset, ...counts, ...times, hireable: null });
  },

  [`GET ${REPO}`]: (request) => {
    const repository = repositoryIn(request);
    const role = repository.collaborators.get(personIn(request) ?? '');
    const permissions = role && { admin: role === 'admin', push: role !== 'read', pull: true };
    return ok({ ...repositoryJson(repository), ...(permissions && { permissions }) });
  },

  [`GET ${REPO}/contents/{path}`]: (request) => {
    const repository = repositoryIn(request);
    const path = request.params.path!;
    const content = repository.objects.file(repository.defaultBranch, path) ?? notFound();
    return ok(fileJson(repository, path, content));
  },

  [`GET ${REPO}/commits/{ref}`]: (request) => {
    const repository = repositoryIn(request);
    if (repository.slowDiffs.has(request.params.ref!)) refuse(422, SLOW_DIFF);
    return ok(commitJson(repository, request.params.ref!));
  },

  [`GET ${REPO}/pulls/{pull_number}/files`]: (request) => {
    const repository = repositoryIn(request);
    const pull = repository.pulls.find(
      ({ number }) => number === Number(request.params.pull_number),
    );
    if (repository.slowDiffs.has(pull?.mergeCommit ?? '')) refuse(422, SLOW_DIFF);
    return paged(request, (pull ?? notFound()).files, (file) => changedFileJson(repository, file));
  },

  [`GET ${REPO}/labels`]: (request) => {
    const repository = repositoryIn(request);
    return paged(request, repository.labels, (name) => labelJson(repository, name));
  },

  [`GET ${REPO}/collaborators/{username}/permission`]: (request) => {
    const { collaborators, privateMembers, isPrivate, github } = repositoryIn(request);
    const login = request.params.username!;
    const unlisted = privateMembers.has(login) ? 'write' : isPrivate ? 'none' : 'read';
    const permission = collaborators.get(login) ?? unlisted;
    return ok({
      permission,
      role_name: permission,
      user: { ...userJson(github, login), role_name: permission },
    });
  },

  [`GET ${REPO}/issues`]: (request) => {
    const { issues, pulls } = repositoryIn(request);
    const { state = 'open', sort, direction, since } = Object.fromEntries(request.url.searchParams);
    const key = sort === 'updated' ? 'updatedAt' : 'createdAt';
    const listed = [...issues, ...pulls.map(({ thread }) => thread)]
      .filter((issue) => !issue.isDeleted && !issue.movedTo && [issue.state, 'all'].includes(state))
      .filter((issue) => !since || new Date(issue.updatedAt) >= new Date(since))
      .sort((a, b) => a[key].localeCompare(b[key]) || a.number - b.number);
    return paged(request, direction === 'asc' ? listed : listed.reverse(), issueJson);
  },

  [`PATCH ${REPO}/issues/comments/{comment_id}`]: (request) => {
    const { issue, comment } = commentIn(request);
    issue.editComment(comment, textIn(request), writerTo(issue, request));
    return ok(commentJson(issue, comment));
  },

  [`POST ${REPO}/issues/comments/{comment_id}/reactions`]: (request) => {
    const { issue, comment } = commentIn(request);
    const { github, body } = request;
    const [by, content] = [writerTo(issue, request), body.content];
    const given = (comment.reactions ??= []);
    const isNew = !given.some((each) => each.by === by && each.content === content);
    if (isNew) given.push({ content, by });
    const id = github.idOf(`reaction ${comment.id} ${by} ${content}`);
    const reaction = { id, content, node_id: nodeId('Reaction', id), created_at: github.now() };
    return ok({ ...reaction, user: userJson(github, by) }, isNew ? 201 : 200);
  },

  [`GET ${ISSUE}`]: (request) => ok(issueJson(issueIn(request))),

  [`GET ${ISSUE}/comments`]: (request) => {
    const issue = issueIn(request);
    const listed = issue.comments.filter((comment) => !request.github.lagging.has(comment));
    return paged(request, listed, (comment) => commentJson(issue, comment));
  },

  [`POST ${ISSUE}/comments`]: (request) => {
    const issue = issueIn(request);
    const author = writerTo(issue, request);
    if (issue.isLocked) refuse(403, 'Unable to create comment because issue is locked.');
    return ok(commentJson(issue, issue.comment(textIn(request), author)), 201);
  },

  [`GET ${ISSUE}/events`]: (request) => {
    const issue = issueIn(request);
    return paged(request, issue.timeline, (event) => eventJson(issue, event));
  },

  [`POST ${ISSUE}/assignees`]: (request) => {
    const issue = issueIn(request);
    const by = writerTo(issue, request);
    const { collaborators, privateMembers, owner } = issue.repository;
    const assignable = [owner, ...collaborators.keys(), ...privateMembers];
    for (const asked of request.body.assignees) {
      const login = assignable.find((each) => each.toLowerCase() === asked.toLowerCase());
      if (login) issue.assign(login, by);
    }
    return ok(issueJson(issue), 201);
  },

  [`DELETE ${ISSUE}/assignees`]: (request) => {
    const issue = issueIn(request);
    const by = writerTo(issue, request);
    for (const login of request.body.assignees) issue.unassign(login, by);
    return ok(issueJson(issue));
  },

  [`DELETE ${ISSUE}/labels/{name}`]: (request) => {
    const issue = issueIn(request);
    const by = writerTo(issue, request);
    if (!issue.labels.includes(request.params.name!)) refuse(404, 'Label does not exist');
    issue.unlabel(request.params.name!, by);
    return ok(issue.labels.map((name) => labelJson(issue.repository, name)));
  },

  [`POST ${ISSUE}/labels`]: (request) => {
    const issue = issueIn(request);
    const author = writerTo(issue, request);
    for (const name of request.body.labels) issue.label(name, author);
    return ok(issue.labels.map((name) => labelJson(issue.repository, name)));
  },
};
