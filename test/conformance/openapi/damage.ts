export interface Damage {
  readonly path: string;
  readonly value: unknown;
}

/** So that a large example does not outweigh the rest. */
const MOST = 40;

const UNLIKE: Record<string, unknown> = { string: 12.5, number: 'text', boolean: 'text', object: true };

function* damaged(value: any, path: string): Generator<Damage> {
  yield { path: `${path} as another type`, value: UNLIKE[typeof value] };
  if (value !== null) yield { path: `${path} as null`, value: null };
  if (typeof value === 'string') yield { path: `${path} as another tag`, value: 'no-such-tag' };
  if (typeof value !== 'object' || value === null) return;
  for (const key of Array.isArray(value) ? Object.keys(value).slice(0, 1) : Object.keys(value)) {
    if (!Array.isArray(value)) {
      const { [key]: _, ...rest } = value;
      yield { path: `${path}.${key} left out`, value: rest };
    }
    for (const inner of damaged(value[key], `${path}.${key}`)) {
      yield {
        path: inner.path,
        value: Array.isArray(value) ? [inner.value, ...value.slice(1)] : { ...value, [key]: inner.value },
      };
    }
  }
}

/** Copies of a value with one thing wrong in each, spread evenly over it. */
export function damagesOf(value: unknown): Damage[] {
  const all = [...damaged(value, '$')];
  const step = Math.max(1, all.length / MOST);
  return Array.from({ length: Math.min(MOST, all.length) }, (_, index) => all[Math.floor(index * step)]);
}
