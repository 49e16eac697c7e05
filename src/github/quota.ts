export type ReplyHeaders = Record<string, string | number | undefined>;

/** The share of an hour's calls that background work leaves for answers and for other tools. */
export const RESERVE = 0.2;

/** How long until the quota is renewed. The reset is a time on GitHub's clock, not on ours. */
export function msUntilReset(headers: ReplyHeaders, now: number): number {
  const theirNow = Date.parse(String(headers.date)) || now;
  return Number(headers['x-ratelimit-reset'] ?? NaN) * 1000 - theirNow;
}

/** When the quota is renewed, if a reply says that only the reserve is left of it. */
export function endOfShortage(headers: ReplyHeaders, now: number): Date | undefined {
  const share = Number(headers['x-ratelimit-remaining']) / Number(headers['x-ratelimit-limit']);
  const wait = msUntilReset(headers, now);
  return share < RESERVE && wait > 0 ? new Date(now + wait) : undefined;
}
