/** Joins two texts. `undefined` means that no string can be so long. */
export function append(text: string, piece: string): string | undefined {
  try {
    return text + piece;
  } catch {
    return undefined;
  }
}
