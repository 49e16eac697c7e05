import { SIGNALS } from '../signals/registry.js';
import type { Inquiry } from '../signals/shared/inquiry.js';
import type { Signal } from '../signals/signal.js';

const MAX_REASONS = 3;
/** A signal that adds less than this, as a share of the strongest one, did not carry the score. */
const MIN_SHARE = 0.1;
const CONCRETE_PREFERENCE = 5;

/** Reasons from the signals that raised a file above the other candidates. */
export function reasonsFor(
  inquiry: Inquiry,
  file: number,
  shares: Record<string, number>,
  ofRange?: string,
): string[] {
  const strongest = Math.max(0, ...Object.values(shares));
  const weighed = SIGNALS.map((signal) => ({ signal, share: shares[signal.name] ?? 0 }));
  const merit = ({ signal, share }: (typeof weighed)[number]): number =>
    share * (signal.isConcrete && share > 0 ? CONCRETE_PREFERENCE : 1);
  const reasons: string[] = [];
  const heard = new Set<Signal>();
  const hear = (signal: Signal): boolean => {
    const reason = !heard.has(signal) && signal.reason?.(inquiry, file, reasons);
    if (reason) {
      reasons.push(reason);
      heard.add(signal);
    }
    return heard.has(signal);
  };
  for (const entry of weighed.sort((a, b) => merit(b) - merit(a))) {
    // A file with nothing much in its favour still gets the best that can truly be said of it.
    if (reasons.length >= (merit(entry) > MIN_SHARE * strongest ? MAX_REASONS : 1)) break;
    const better = SIGNALS.filter(({ name }) => entry.signal.yieldsTo?.includes(name));
    [...better, entry.signal].some(hear);
  }
  if (ofRange) reasons.splice(MAX_REASONS - 1, 1, ofRange);
  return reasons.length > 0 ? reasons : ['no direct evidence'];
}
