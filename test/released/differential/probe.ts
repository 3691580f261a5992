// Runs in a process of its own, in which 'classwire' is one built package.
import { readFileSync, writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { JsonError, JsonModelError, deserialize, serialize } from 'classwire';
import type { modelOf } from '../../support/random-model.js';
import { FAMILIES } from './families.js';
import type { Family, Outcome, Trace } from './program.js';

function outcome(run: () => string): Outcome {
  try {
    return { text: run() };
  } catch (error) {
    if (error instanceof JsonError) return { refusal: error.issues.map(({ code, path }) => `${code} ${path}`).join() };
    return { refusal: error instanceof JsonModelError ? 'model' : `crash: ${String(error)}` };
  }
}

/** Classes, key order and sharing. An error's stack differs by package, and the library's own values have private state. */
function picture(value: unknown, seen = new Map<object, number>()): string {
  if (typeof value !== 'object' || value === null) return inspect(value, { breakLength: Infinity });
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  const name: string = Object.getPrototypeOf(value)?.constructor.name;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (/^(URL|DateOnly|DateTime|DateTimeOffset|TimeOnly|TimeSpan|JsonNumber|RegExp)$/.test(name))
    return `${name}(${value})`;
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  if (value instanceof Error && !Object.keys(value).includes('message')) entries.push(['message', value.message]);
  return `${name}{${entries.map((entry) => entry.map((part: unknown) => picture(part, seen)).join(':')).join()}}`;
}

/**
 * Writes the traces to the file that the first argument names. With the release's traces as the second, it reads what
 * the release wrote. `releasedModelOf` is the release's own generator, which knows every type that the release had.
 */
export function probe(releasedModelOf: typeof modelOf): void {
  const [output, released] = process.argv.slice(2);
  const earlier: Trace[] | undefined = released ? JSON.parse(readFileSync(released, 'utf8')) : undefined;
  const models: Family = (seed) => {
    const { type, options, value } = releasedModelOf(seed, seed % 4);
    const write = () => serialize(value, { ...options, type });
    return [{ facts: { options }, write, read: (text) => deserialize(type, text, options) }];
  };
  const traces: Trace[] = [];
  for (const [family, [programsOf, seeds]] of Object.entries({ models: [models, 600] as const, ...FAMILIES })) {
    for (let seed = 1; seed <= seeds * Number(process.env.SEEDS_TIMES ?? 1); seed++) {
      for (const program of programsOf(seed)) {
        const write = program.write && outcome(program.write);
        const input = program.input ?? (earlier ? earlier[traces.length].input : write?.text);
        const read = program.read && input !== undefined ? outcome(() => picture(program.read!(input))) : undefined;
        traces.push({ family, seed, facts: program.facts, input, write, read });
      }
    }
  }
  writeFileSync(output, JSON.stringify(traces));
}
