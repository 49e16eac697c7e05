/** Joins pairs of duplicates into groups, and gives each member its group, lowest number first. */
export function duplicateGroups(pairs: Iterable<[number, number]>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const pair of pairs) {
    const members = new Set(pair.flatMap((number) => groups.get(number) ?? number));
    const group = [...members].sort((a, b) => a - b);
    for (const number of group) groups.set(number, group);
  }
  return groups;
}
