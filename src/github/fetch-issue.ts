import { UserError } from '../support/errors.js';
import { adviceFor } from './advice.js';
import { tokenClient } from './client.js';
import type { GitHubHost } from './host.js';
import type { GitAccess, Issue, LabelEvent, RepositoryInfo } from './types.js';

const SHORT_FORM = /^([\w-]+\/(?!\.\.?#)[\w.-]+)#([1-9]\d{0,8})$/;
const PAGE_PATH = /^\/([\w-]+\/[\w.-]+)\/(?:issues|pull)\/([1-9]\d{0,8})(?:\/|$)/;

/** Reads `owner/name#N`, or the issue at a URL, with the token if there is one. */
export async function fetchIssue(
  reference: string,
  host: GitHubHost & { token?: string },
): Promise<{
  issue: Issue;
  repository: RepositoryInfo;
  git: GitAccess;
  labelEvents: () => Promise<LabelEvent[]>;
  wasEverAssigned: () => Promise<boolean>;
}> {
  const { fullName, number } = parseReference(reference.trim(), host);
  let subject = `repository ${fullName}`;
  const refused = (error: unknown): never => {
    throw adviceFor(error, subject, Boolean(host.token));
  };
  try {
    const repository = await tokenClient(host, host.token).repositoryByName(fullName);
    subject = `${fullName}#${number}`;
    const issue = await repository.getIssue(number);
    if (issue.isPullRequest) {
      throw new UserError(`${subject} is a pull request. Give the number of an issue.`);
    }
    const wasEverAssigned = async (): Promise<boolean> =>
      issue.assignees.length > 0 || repository.wasEverAssigned(number).catch(refused);
    return {
      issue,
      repository: repository.info,
      git: await repository.gitAccess(),
      labelEvents: () => repository.listLabelEvents(number).catch(refused),
      wasEverAssigned,
    };
  } catch (error) {
    return refused(error);
  }
}

function parseReference(text: string, host: GitHubHost): { fullName: string; number: number } {
  const url = /^https?:/i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  const ownHost = new URL(host.webUrl).host;
  if (url && url.host.replace(/^www\./, '') !== ownHost) {
    throw new UserError(
      `That issue is on ${url.host}, and Hunch is set to ${ownHost}. Set GHE_HOST for an Enterprise Server, and unset it for github.com.`,
    );
  }
  const [, fullName, number] = (url ? PAGE_PATH.exec(url.pathname) : SHORT_FORM.exec(text)) ?? [];
  if (!fullName) {
    const given = url ? url.pathname : text;
    throw new UserError(
      `"${given}" does not name an issue. Give it as owner/name#123, or its URL.`,
    );
  }
  return { fullName, number: Number(number) };
}
