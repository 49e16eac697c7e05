import { checked, type Connection, PAGE_SIZE } from './connection.js';
import { isRefusal } from './errors.js';
import { deliveryReply } from './replies.js';
import { withTries } from './tries.js';
import type { DeliveryInfo } from './types.js';

/** An event that failed this often is not going to get through. */
const MAX_ATTEMPTS = 5;

interface Attempts {
  id: number | bigint;
  count: number;
  isAccepted: boolean;
}

/** GitHub never retries a webhook by itself. Returns how many were asked for again. */
export async function redeliverMissed(app: Connection, since: Date): Promise<number> {
  const events = await attemptsByEvent(app, since);
  const missed = events.filter(({ count, isAccepted }) => !isAccepted && count < MAX_ATTEMPTS);
  let asked = 0;
  for (const { id } of missed.reverse()) if (await askFor(app, id)) asked++;
  return asked;
}

/** Asking twice does no harm, and giving up would mean listing every delivery again. */
async function askFor({ octokit }: Connection, id: Attempts['id']): Promise<boolean> {
  try {
    await withTries(() =>
      octokit.rest.apps.redeliverWebhookDelivery({ delivery_id: id as number }),
    );
    return true;
  } catch (error) {
    // It has aged out of GitHub's window since it was listed.
    if (isRefusal(error, 'not-found', 'invalid')) return false;
    throw error;
  }
}

export async function latestDelivery({ octokit }: Connection): Promise<DeliveryInfo | undefined> {
  const { data } = await octokit.rest.apps.listWebhookDeliveries({ per_page: 1 });
  const [latest] = checked(deliveryReply.array(), data);
  return latest && { deliveredAt: latest.delivered_at, statusCode: latest.status_code };
}

/** Newest first, as GitHub lists them. All attempts at one event share its guid. */
async function attemptsByEvent({ octokit }: Connection, since: Date): Promise<Attempts[]> {
  const events = new Map<string, Attempts>();
  const pages = octokit.paginate.iterator('GET /app/hook/deliveries', { per_page: PAGE_SIZE });
  for await (const { data } of pages) {
    for (const attempt of checked(deliveryReply.array(), data)) {
      if (new Date(attempt.delivered_at) < since) return [...events.values()];
      const event = events.get(attempt.guid) ?? { id: attempt.id, count: 0, isAccepted: false };
      event.count++;
      event.isAccepted ||= attempt.status_code >= 200 && attempt.status_code < 300;
      events.set(attempt.guid, event);
    }
  }
  return [...events.values()];
}
