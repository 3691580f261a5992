import { cached } from '../../../common/objects.js';

/** A rule may bring code from the other copy of the package, so `instanceof` would not do. */
const IS_CODE = Symbol.for('classwire.code');

/** A piece of generated source. Only `code` makes one, so no name or tag can reach the source unquoted. */
class Code {
  readonly [IS_CODE] = true;

  constructor(readonly source: string) {}
}

export type { Code };

type Part = Code | string | number | boolean | readonly Code[];

function sourceOf(part: Part): string {
  if (typeof part === 'object') return IS_CODE in part ? part.source : part.map(sourceOf).join('\n');
  if (typeof part !== 'string') return String(part);
  // ASCII with no "<" stays what it is in any file or page that a precompiled module ends up in.
  return JSON.stringify(part).replace(/[^ -;=-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Source from a template. An interpolated string becomes a quoted literal, and an array becomes lines. */
export function code(template: TemplateStringsArray, ...parts: readonly Part[]): Code {
  let source = template[0];
  for (let index = 0; index < parts.length; index++) source += sourceOf(parts[index]) + template[index + 1];
  return new Code(source);
}

export const NOTHING = code``;

export const when = (condition: unknown, piece: Code): Code => (condition ? piece : NOTHING);

export const joined = (pieces: readonly Code[], separator: Code): Code =>
  new Code(pieces.map(sourceOf).join(separator.source));

/** One generated function. What it needs from outside is passed in, so its source says all that it does. */
export class Unit {
  readonly values: unknown[] = [];
  readonly #names = new Map<unknown, Code>();

  /** A name for `value` in the source. */
  use(value: unknown): Code {
    return cached(this.#names, value, () => new Code(`$${this.values.push(value) - 1}`));
  }

  /** The body of a function that takes `values` and returns `definition`, in parentheses so that it is parsed only once. */
  source(definition: Code): string {
    const names = [...this.#names.values()];
    return code`"use strict";\nconst [${joined(names, code`, `)}] = values;\nreturn (${definition});`.source.replace(
      /\n\s+/g,
      '\n',
    );
  }
}
