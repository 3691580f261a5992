/** A property name or an array index. */
export type PathSegment = string | number;

const SHORTHAND = /^[A-Za-z_$][\w$]*$/;

const LONGEST_KEY = 1024;
const LONGEST_HALF = 4096;

function formatStep(segment: PathSegment): string {
  if (typeof segment === 'number') return `[${segment}]`;
  const key = segment.length > LONGEST_KEY ? `${segment.slice(0, LONGEST_KEY / 2)}…${segment.slice(-100)}` : segment;
  return SHORTHAND.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/**
 * Writes a path as JSONPath: `$.lines[2]["unit price"]`. Every issue under a key repeats it, so a very long key loses its
 * middle, and so does a very long path.
 */
export function formatPath(segments: readonly PathSegment[]): string {
  let [head, tail, from, to] = ['$', '', 0, segments.length];
  while (from < to && head.length < LONGEST_HALF) head += formatStep(segments[from++]);
  while (from < to && tail.length < LONGEST_HALF) tail = formatStep(segments[--to]) + tail;
  return head + (from < to ? '["…"]' : '') + tail;
}

/** The inverse of `formatPath`, as far as that cut nothing. */
export function parsePath(path: string): PathSegment[] {
  return Array.from(
    path.matchAll(/\.([\w$]+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/gs),
    ([, name, bracketed]) => name ?? (JSON.parse(bracketed) as PathSegment),
  );
}

const LONGEST_PATH = 200;

/** A path for a message, short enough to read. */
export function clipPath(path: string): string {
  const half = LONGEST_PATH / 2;
  return path.length > LONGEST_PATH ? `${path.slice(0, half)}…${path.slice(-half)}` : path;
}
