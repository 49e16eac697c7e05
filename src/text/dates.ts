import { z } from 'zod';

/** Anything else, such as 01/02/2024, could be read in two ways. */
const YEAR_FIRST_OR_MONTH_NAMED = /^\s*\d{4}[-/]|^[\d\s]*[a-z]{3}/i;

export const dateSchema = z
  .string()
  .refine(
    (text) => YEAR_FIRST_OR_MONTH_NAMED.test(text) && !Number.isNaN(timeOf(text)),
    'expected a date such as 2024-05-31T12:00:00Z',
  );

/** A time without a zone is read as UTC, so that a file means the same everywhere. */
export function timeOf(text: string): number {
  return Date.parse(/^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(text) ? `${text}Z` : text);
}
