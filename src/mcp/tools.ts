import { z } from 'zod';

const MAX_TOP = 50;

const text = z.string().trim().min(1);
const repo = z
  .string()
  .optional()
  .describe(
    'The absolute path of a checkout or of a folder in it. Give it when you work in another repository or git worktree than the one in which the server was started. owner/name or a git URL is fetched.',
  );
const issue = text.describe(
  'The text of the issue or task: a title on the first line, then the rest as it was written, with any stack trace or error message.',
);
const top = (what: string, usual: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).max(MAX_TOP).default(usual).describe(`How many ${what} to list.`);

export const DEFAULT_TOP = 10;

/** Clients that load tools on demand choose by this text. */
export const INSTRUCTIONS =
  'Hunch finds where to work in a git repository. Call locate first when you have a bug report, a stack trace or a feature request and do not yet know which files to change. ' +
  'Call search_code to find a function by what it does when you do not know its name; for exact text, use grep. Call similar_issues to see whether a problem was reported or fixed before. ' +
  'The tools see uncommitted and untracked files, keep their own index current, and change nothing in the repository.';

export const TOOLS = {
  locate: {
    title: 'Locate an issue in the code',
    description:
      'Ranks the files that the fix for an issue will probably change, each with its function, lines, chance and reason. Also names tests to run, and the earlier commits and fixes most like the issue. If the issue gives a version in which it worked, it names the commits that may have broken it.',
    inputSchema: z.strictObject({ issue, repo, top: top('files', DEFAULT_TOP) }),
  },
  search_code: {
    title: 'Search the code',
    description:
      'Finds functions and types by words or names, with their lines and an excerpt. It forgives inflection and typing errors, and has no operators or regular expressions.',
    inputSchema: z.strictObject({
      query: text.describe('A few words or names, such as "retry with backoff".'),
      path: z
        .string()
        .optional()
        .describe(
          'Searches only this folder, file or glob, such as src/auth or *.py. A leading ! leaves it out.',
        ),
      repo,
      top: top('results', DEFAULT_TOP),
    }),
  },
  similar_issues: {
    title: 'Find similar issues',
    description:
      "Lists the repository's earlier issues most like this one, with their state, the chance of a duplicate, and what their fixes changed. It reads the tracker that `hunch sync` imported.",
    inputSchema: z.strictObject({ issue, repo, top: top('issues', DEFAULT_TOP / 2) }),
  },
};

export type ToolName = keyof typeof TOOLS;
export type ArgumentsOf<Name extends ToolName> = z.output<(typeof TOOLS)[Name]['inputSchema']>;
export type ToolCall = { [Name in ToolName]: { name: Name } & ArgumentsOf<Name> }[ToolName];
