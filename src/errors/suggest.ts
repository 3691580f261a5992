import { quote } from './wording.js';

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  let before = row;
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = swapped ? before[j - 2] + 1 : row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, replaced);
    }
    [before, row] = [row, next];
  }
  return row[b.length];
}

/** A sentence, with a leading space, that offers the nearest of `names`; empty when none is near. */
export function suggest(name: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.floor(name.length / 3) + 2;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least && distance < candidate.length) [nearest, least] = [candidate, distance];
  }
  return nearest === undefined ? '' : ` Did you mean ${quote(nearest)}?`;
}
