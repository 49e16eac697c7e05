import { z } from 'zod';
import { dateSchema } from '../../text/dates.js';

const issueId = z.union([z.string(), z.number()]);

export const relatedRowSchema = z.object({
  id: issueId,
  title: z.string(),
  body: z.string().nullish(),
  created_at: dateSchema,
  duplicate_of: issueId.nullish(),
});
export type RelatedRow = z.infer<typeof relatedRowSchema>;

export interface RelatedPrediction {
  id: RelatedRow['id'];
  related: RelatedRow['id'][];
  shown: RelatedRow['id'][];
}
