function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const above = row;
    row = [i];
    for (let j = 1; j <= b.length; j++) {
      row.push(Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1)));
    }
  }
  return row[b.length];
}

/** The known name that a mistyped or shortened one most likely means, if any. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase().slice(0, 60);
  const distance = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    const overlaps = typed.length > 3 && (lower.startsWith(typed) || typed.startsWith(lower));
    return Math.min(editDistance(typed, lower), overlaps ? 2 : Infinity);
  };
  const nearest = known.toSorted((a, b) => distance(a) - distance(b)).at(0);
  return nearest !== undefined && distance(nearest) <= Math.max(2, typed.length / 3) ? nearest : undefined;
}

/** The cure for an unknown name. */
export function suggestion(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest) return `Did you mean ${nearest}?`;
  return known.length > 0 ? `The fields here are ${known.join(', ')}.` : 'There are no fields here.';
}
