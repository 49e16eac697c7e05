import type { Caller } from './auth.js';
import type { Call } from './faults.js';

/** The hourly limit of each installation or login. As on an Enterprise Server, it is off until set. */
export class Quota {
  private limits: { rest?: number; graphql?: number } = {};
  private readonly used = new Map<string, number>();

  /** Starts a new hour. */
  renew(limits = this.limits) {
    this.limits = limits;
    this.used.clear();
  }

  spend(caller: Caller, { path }: Call) {
    const api = path === '/graphql' ? 'graphql' : 'rest';
    const limit = this.limits[api];
    if (limit === undefined || caller.kind !== 'token') return undefined;
    const key = `${api} ${caller.installation?.id ?? caller.login}`;
    const used = (this.used.get(key) ?? 0) + 1;
    this.used.set(key, used);
    return {
      fault: used > limit ? ({ kind: 'primary-limit', seconds: 3600 } as const) : undefined,
      headers: {
        'x-ratelimit-limit': String(limit),
        'x-ratelimit-remaining': String(Math.max(0, limit - used)),
        'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + 3600),
      },
    };
  }
}
