import { z } from 'zod';
import type { Prior } from '../rank/prior.js';
import { UserError } from '../support/errors.js';
import { readTextFile } from '../text/read-file.js';

const priorSchema = z.object({
  weights: z.record(z.string(), z.tuple([z.number(), z.number().nonnegative()])),
  embeddingDeviation: z.number().nonnegative(),
  calibration: z.object({
    file: z.array(z.number()).length(4),
    topTen: z.array(z.number()).length(3),
  }),
  tests: z
    .object({
      weights: z.record(z.string(), z.number()),
      calibration: z.array(z.number()).length(4),
    })
    .optional(),
});

export function readPrior(file: string): Prior {
  const text = readTextFile(file);
  try {
    return priorSchema.parse(JSON.parse(text));
  } catch {
    throw new UserError(`${file} is not a prior. Give a file that "hunch train" wrote.`);
  }
}

/** JSON with one weight to a line. */
export function formatPrior(prior: object): string {
  const text = JSON.stringify(prior, null, 2);
  return `${text.replace(/\[[-\d.,e\s]*\]/g, (list) => `[${(JSON.parse(list) as number[]).join(', ')}]`)}\n`;
}
