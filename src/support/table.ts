/** Keeps text from a repository or an issue from moving the cursor or breaking the line. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

export function formatChance(probability: number): string {
  return probability < 0.01 ? '<1%' : `${Math.min(99, Math.round(probability * 100))}%`;
}

/** Aligns columns; those whose index is in `rightAligned` line up on the right. */
export function formatTable(rows: string[][], rightAligned: number[] = []): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widthOf = (column: number): number =>
    cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0);
  const widths = (cells[0] ?? []).map((_, column) => widthOf(column));
  const pad = (cell: string, column: number): string =>
    cell[rightAligned.includes(column) ? 'padStart' : 'padEnd'](widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
