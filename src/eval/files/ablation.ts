import { refitMeans } from '../../learn/fit-prior.js';
import { type Prior, shippedPrior } from '../../rank/prior.js';
import { SIGNALS } from '../../signals/registry.js';
import type { Case } from '../../mine/cases.js';
import { type Baseline, BASELINES } from './baselines.js';
import { fitLeftOut, fitWholePriors } from './left-out.js';
import type { View } from './observation.js';
import { observeCases, type ObserveOptions } from './observe.js';
import { replay } from './replay.js';
import type { GroupResult } from './result.js';
import { belongsTo } from './signal-choice.js';
import { groupResult } from './summarise.js';

export type AblationRow = GroupResult & { model: string };

/** The cosine is the Hadamard product under equal weights, so it stands for that product's prior mean. */
const HADAMARD_ALONE = ['semantic.cosine', 'semantic.hadamard'];

/** Every baseline, then the model with each signal added and taken away, each fitted anew with repositories left out. */
export async function ablate(
  cases: readonly Case[],
  foldCount: number,
  options: ObserveOptions,
): Promise<AblationRow[]> {
  const baselines = Object.keys(BASELINES) as Baseline[];
  const tracks = await observeCases(cases, ['learning', ...baselines], options);
  const measure = (model: string, view: View, priors?: Map<string, Prior>): AblationRow => ({
    model,
    ...groupResult(
      tracks.flatMap(
        (track) =>
          replay(track, {
            view,
            prior: priors?.get(track.repo) ?? shippedPrior(),
            teaches: () => view === 'learning',
          }).outcomes,
      ),
    ),
  });
  const full = fitWholePriors(tracks, foldCount, undefined, options.progress);
  const names = SIGNALS.map(({ name }) => name);
  const variants = [
    { model: 'hadamard', uses: belongsTo(HADAMARD_ALONE) },
    ...names.map((name) => ({
      model: `hadamard + ${name}`,
      uses: belongsTo([...HADAMARD_ALONE, name]),
    })),
    ...names.map((name) => ({
      model: `full - ${name}`,
      uses: (feature: string) => !belongsTo([name])(feature),
    })),
  ];
  return [
    ...baselines.map((baseline) => measure(baseline, baseline)),
    ...variants.map(({ model, uses }, done) => {
      options.progress?.('Fitting variants', done, variants.length);
      return measure(
        model,
        'learning',
        fitLeftOut(tracks, foldCount, (solved, repo) => refitMeans(solved, uses, full.get(repo)!)),
      );
    }),
    measure('full', 'learning', full),
  ];
}
