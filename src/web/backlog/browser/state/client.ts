import type { Failure, Reads, Writes } from '../../api.js';

const KEY = new URLSearchParams(location.search).get('key') ?? '';

export class RequestFailure extends Error {
  constructor(
    message: string,
    /** HTTP's, or 0 if the server did not answer. */
    readonly status: number,
    readonly retryAt?: number,
  ) {
    super(message);
  }
}

export function addressOf(path: string, query: object = {}): string {
  return `${path}?${new URLSearchParams({ key: KEY, ...query })}`;
}

async function ask<Reply>(address: string, init?: RequestInit): Promise<Reply> {
  const reply = await fetch(address, init).catch(() => {
    throw new RequestFailure('Hunch does not answer. Is "hunch backlog --serve" still running?', 0);
  });
  if (reply.ok) return (await reply.json()) as Reply;
  const isJson = reply.headers.get('content-type')?.includes('json');
  const { message, retryAt } = (
    isJson ? await reply.json() : { message: await reply.text() }
  ) as Failure;
  throw new RequestFailure(message, reply.status, retryAt);
}

export function read<Name extends keyof Reads>(
  name: Name,
  query: Reads[Name]['query'] = {},
): Promise<Reads[Name]['reply']> {
  return ask(addressOf(`/api/${name}`, query));
}

export function write<Name extends keyof Writes>(
  name: Name,
  body: Writes[Name]['body'],
): Promise<Writes[Name]['reply']> {
  const headers = { 'content-type': 'application/json' };
  return ask(addressOf(`/api/${name}`), { method: 'POST', headers, body: JSON.stringify(body) });
}
