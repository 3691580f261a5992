/** V8 copies a slice of under 13 characters. Other engines, whose errors have more properties, may share any. */
const SHORTEST_VIEW = /* @__PURE__ */ Object.getOwnPropertyNames(new Error()).join() === 'stack' ? 13 : 0;

/** Part of a text as a string of its own. A slice is a view, which would keep the whole text alive. */
export function copyOf(text: string, start: number, end: number): string {
  const slice = text.slice(start, end);
  if (end - start < SHORTEST_VIEW) return slice;
  // Trimming makes the engine join the two pieces in new memory.
  const last = text.charCodeAt(end - 1);
  return last > 32 && last < 127 ? (slice + ' ').trimEnd() : (slice + '. ').trimEnd().slice(0, -1);
}
