import { shippedPrior } from '../../rank/prior.js';
import { SIGNALS } from '../../signals/registry.js';
import { UserError } from '../../support/errors.js';

/** Of signals that Hunch no longer has. Their names stay accepted, and choose nothing. */
const RETIRED_FEATURES = ['translation.lift', 'feedback.terms', 'feedback.centre'].flatMap(
  (score) => [`${score}.share`, `${score}.rank`],
);

/** Whether a feature belongs to one of these signals, or parts of signals such as `semantic.cosine`. */
export function belongsTo(names: readonly string[]): (feature: string) => boolean {
  return (feature) => names.some((name) => feature === name || feature.startsWith(`${name}.`));
}

export function parseSignals(list: string): string[] {
  const known = [...SIGNALS.map(({ name }) => name), 'range', 'rerank'];
  const names = list.split(',').map((name) => name.trim());
  const features = [
    ...Object.keys(shippedPrior().weights),
    'semantic.hadamard',
    ...RETIRED_FEATURES,
  ];
  const unknown = names.find((name) => name !== 'rerank' && !features.some(belongsTo([name])));
  if (unknown !== undefined)
    throw new UserError(`There is no signal "${unknown}". Choose from ${known.join(', ')}.`);
  return names;
}
