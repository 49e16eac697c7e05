import { z } from 'zod';
import { checked, Connection } from './connection.js';
import type { GitHubHost } from './host.js';

const createdApp = z.object({
  id: z.number(),
  pem: z.string(),
  webhook_secret: z.string(),
  html_url: z.string(),
});

export type CreatedApp = z.infer<typeof createdApp>;

/** Trades the code that ends the manifest flow for the new App's credentials. It works once. */
export async function convertManifestCode(host: GitHubHost, code: string): Promise<CreatedApp> {
  const { octokit } = new Connection({
    host,
    credentials: { token: () => Promise.resolve(undefined) },
    isSelf: () => Promise.resolve(false),
    limitedUntil: {},
    shortUntil: {},
    now: Date.now,
  });
  return checked(createdApp, (await octokit.rest.apps.createFromManifest({ code })).data);
}
