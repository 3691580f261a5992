import { type Schema, basesOf, hasStructure } from '../document/schema.js';
import { GenerateError } from '../error.js';
import { MAX_DEPTH } from '../limits.js';

/** Works out where `null` fits. Each answer is undefined if the schemas leave it open. */
export class Nulls {
  readonly #known = new Map<Schema, boolean | undefined>();

  /** Documents use `allOf` to make an inherited property nullable, which only a strict reading forbids. */
  constructor(readonly isStrict: boolean) {}

  fitsAll(parts: readonly Schema[], depth = 0): boolean | undefined {
    const answers = parts.map((part) => this.#fits(part, depth + 1)).filter((answer) => answer !== undefined);
    return this.isStrict && answers.includes(false) ? false : answers.at(-1);
  }

  #fits(schema: Schema, depth: number): boolean | undefined {
    if (schema.isNullable) return true;
    if (schema.kinds ?? schema.values) return false;
    if (this.#known.has(schema)) return this.#known.get(schema);
    if (depth > 2 * MAX_DEPTH) throw new GenerateError(schema.place, `its unions are more than ${MAX_DEPTH} deep.`);
    this.#known.set(schema, false);
    const branches = schema.groups.flatMap((group) => group.branches);
    let answer = this.fitsAll(basesOf(schema), depth);
    if (branches.length > 0) answer ??= branches.some((branch) => this.#fits(branch, depth + 1));
    if (hasStructure(schema)) answer ??= false;
    this.#known.set(schema, answer);
    return answer;
  }
}
