import { UserError } from '../support/errors.js';
import { RateLimitError, RefusedError } from './errors.js';

/** Puts a failure to read `subject` from the command line in terms of what its user can do. */
export function adviceFor(error: unknown, subject: string, hasToken: boolean): unknown {
  if (error instanceof RateLimitError) {
    const cure = hasToken ? 'Try again then.' : 'Set GITHUB_TOKEN for a higher limit.';
    return new UserError(`${error.message} ${cure}`);
  }
  if (!(error instanceof RefusedError)) return error;
  const giveAccess = hasToken
    ? 'that GITHUB_TOKEN may read its issues, pull requests and contents'
    : 'set GITHUB_TOKEN if it is private';
  switch (error.reason) {
    case 'not-found':
      return new UserError(`GitHub has no ${subject}. Check the spelling, and ${giveAccess}.`);
    case 'unauthorized':
      return new UserError(
        hasToken
          ? 'GitHub refused GITHUB_TOKEN. Set it to a token that has not expired.'
          : 'This GitHub server needs a login. Set GITHUB_TOKEN.',
      );
    case 'gone':
      return new UserError(
        `${subject} was deleted, or issues are switched off there. Choose another.`,
      );
    case 'moved':
      return new UserError(`${subject} was moved to another repository. Give its new address.`);
    default:
      return new UserError(
        `${error.message.replace(/\.$/, '')}. Check the address, and ${giveAccess}.`,
      );
  }
}
