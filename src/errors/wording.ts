const LONGEST_QUOTE = 40;

/** Cuts a piece of the input to the length that a message may show. */
export function clip(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

export function quote(text: string): string {
  return JSON.stringify(clip(text));
}

export function nameOf(type: { name?: unknown }): string {
  return (typeof type.name === 'string' && type.name) || 'an anonymous class';
}

/** Names a value for the "found …" half of a message, without showing what it holds. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return `the string ${quote(value)}`;
    case 'number':
    case 'bigint':
      return `the ${typeof value} ${clip(String(value))}`;
    case 'function':
    case 'symbol':
      return `a ${typeof value}`;
    case 'object':
      return value === null ? 'null' : describeObject(value);
    default:
      return String(value);
  }
}

function describeObject(value: object): string {
  if (Array.isArray(value)) return 'an array';
  if (Symbol.for('classwire.JsonNumber') in value) return `the number ${clip(String(value))}`;
  const prototype = Object.getPrototypeOf(value) as { constructor?: unknown } | null;
  // big.js and its kind keep the constructor on each instance.
  const own: unknown = Object.getOwnPropertyDescriptor(value, 'constructor')?.value;
  const type = typeof own === 'function' && own.prototype === prototype ? own : prototype?.constructor;
  return typeof type === 'function' && type.name !== 'Object' ? `an instance of ${nameOf(type)}` : 'an object';
}

/** Joins choices as `a, b or c`, leaving off the tail of a long list. */
export function listOf(choices: readonly string[]): string {
  if (choices.length > 20) return `${choices.slice(0, 20).join(', ')} or ${choices.length - 20} more`;
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join('');
}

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

/** A sentence that offers the nearest of `names`; empty when none is near. */
export function suggest(name: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.floor(name.length / 3) + 2;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least && distance < candidate.length) [nearest, least] = [candidate, distance];
  }
  return nearest === undefined ? '' : `Did you mean ${quote(nearest)}?`;
}
