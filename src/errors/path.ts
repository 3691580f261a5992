/** A property name or an array index. */
export type PathSegment = string | number;

const SHORTHAND = /^[A-Za-z_$][\w$]*$/;

/** Writes a path as JSONPath: `$.lines[2]["unit price"]`. */
export function formatPath(segments: readonly PathSegment[]): string {
  let path = '$';
  for (const segment of segments) {
    path += typeof segment === 'string' && SHORTHAND.test(segment) ? `.${segment}` : `[${JSON.stringify(segment)}]`;
  }
  return path;
}

/** The inverse of `formatPath`. */
export function parsePath(path: string): PathSegment[] {
  return Array.from(
    path.matchAll(/\.([\w$]+)|\[(\d+|"(?:[^"\\]|\\.)*")\]/gs),
    ([, name, bracketed]) => name ?? (JSON.parse(bracketed) as PathSegment),
  );
}

const LONGEST_PATH = 200;

/** A path for a message. It is made of the input's keys, so it can be as long as the payload. */
export function clipPath(path: string): string {
  const half = LONGEST_PATH / 2;
  return path.length > LONGEST_PATH ? `${path.slice(0, half)}…${path.slice(-half)}` : path;
}
