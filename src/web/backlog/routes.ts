import { z } from 'zod';
import type { Settings } from '../../config/settings.js';
import { adviceFor } from '../../github/advice.js';
import { isRefusal, RateLimitError, RefusedError } from '../../github/errors.js';
import { messageOf, TransientError, UserError } from '../../support/errors.js';
import { lazy } from '../../support/lazy.js';
import { redact } from '../../support/redact.js';
import { Actions } from './actions.js';
import type { Failure, Reads, Writes } from './api.js';
import { codeOf } from './code.js';
import { markShape } from './mark-store.js';
import { searchIssues } from './search.js';
import type { BacklogSession } from './session.js';
import { IssueWriter } from './writer.js';

export type Route<Reply = unknown> = (input: unknown) => Reply | Promise<Reply>;
type Routes<Api extends Record<keyof Api, { reply: unknown }>> = {
  [Name in keyof Api]: Route<Api[Name]['reply']>;
};

const number = z.coerce.number().int();
const login = z.string().regex(/^[\w-]{1,64}(?:\[bot])?$/, 'That is no GitHub login');

function taking<Shape extends z.ZodRawShape, Reply>(
  shape: Shape,
  answer: (input: z.infer<z.ZodObject<Shape>>) => Reply | Promise<Reply>,
): Route<Reply> {
  return (input) => {
    const parsed = z.object(shape).safeParse(input);
    if (parsed.success) return answer(parsed.data);
    const { message, path } = parsed.error.issues[0]!;
    throw new UserError(`${message} (${path.join('.') || 'the request'}).`);
  };
}

/** Only a POST changes anything. */
export function apiRoutes(
  session: BacklogSession,
  { github }: Pick<Settings, 'github'>,
): { GET: Routes<Reads>; POST: Routes<Writes> } {
  // After a sync, a refresh may find the issues in another repository, such as a fork's original.
  const writers = new Map<string | null, () => Promise<IssueWriter>>();
  const writer = (): Promise<IssueWriter> => {
    const { name, webUrl } = session.run.backlog;
    const connect = writers.get(name) ?? lazy(() => IssueWriter.connect(github, { name, webUrl }));
    writers.set(name, connect);
    return connect();
  };
  const actions = new Actions(session, writer);
  return {
    GET: {
      overview: () => session.overview(),
      progress: () => session.progress,
      access: () =>
        writer().then(
          ({ login }) => ({ isOn: true, login: login ?? null }),
          (error) => ({ isOn: false, reason: failureOf(error, github.token).message }),
        ),
      search: taking({ q: z.string() }, ({ q }) => searchIssues(session.run.backlog.issues, q)),
      detail: taking({ number }, (asked) => session.detail(asked.number)),
      code: taking({ number }, (asked) =>
        codeOf(session.issue(asked.number), session.run.repository, session.run.backlog.commit),
      ),
    },
    POST: {
      refresh: () => session.refresh().then(() => session.overview()),
      mark: taking({ numbers: number.array(), mark: markShape.nullable() }, (asked) =>
        actions.mark(asked.numbers, asked.mark),
      ),
      label: taking({ number, labels: z.string().array() }, (asked) =>
        actions.label(asked.number, asked.labels),
      ),
      assign: taking({ number, login }, (asked) => actions.assign(asked.number, asked.login)),
      undo: taking({ id: number }, ({ id }) => actions.undo(id)),
    },
  };
}

/** Every error reaches the browser through here, which keeps the token out of it. */
export function failureOf(error: unknown, token: string | undefined): Failure & { status: number } {
  if (error instanceof RateLimitError)
    return { status: 429, message: error.message, retryAt: error.retryAt.getTime() };
  const advised = isRefusal(error, 'not-found', 'unauthorized')
    ? adviceFor(error, 'such repository or issue', token !== undefined)
    : error;
  const isGitHubs = error instanceof TransientError || error instanceof RefusedError;
  return {
    status: isGitHubs ? 502 : error instanceof UserError ? 400 : 500,
    message: redact(messageOf(advised), token ? [token] : []),
  };
}
