import { type JsonSchema, allOf, anyOf, orNull } from './json-schema.js';

const having = (name: string): JsonSchema => ({ required: [name] });

/** The properties of one JSON object, gathered from metadata, members, the paths of members and flattened classes. */
export class Layout {
  readonly properties = new Map<string, JsonSchema | Layout | false>();
  readonly required = new Set<string>();
  /** What every other property must be, for typed extension data. */
  others: JsonSchema | undefined;
  readonly #conditions: JsonSchema[] = [];

  constructor(
    public isClosed: boolean,
    { properties = {}, required = [] }: JsonSchema = {},
  ) {
    for (const [name, schema] of Object.entries(properties)) this.properties.set(name, schema);
    for (const name of required) this.required.add(name);
  }

  /** The object at the end of `path`. */
  at(path: readonly string[], isRequired: boolean, isClosed: boolean): Layout {
    if (path.length === 0) return this;
    const [name, ...rest] = path;
    let next = this.properties.get(name);
    if (!(next instanceof Layout)) this.properties.set(name, (next = new Layout(isClosed)));
    if (isRequired) this.required.add(name);
    return next.at(rest, isRequired, isClosed);
  }

  /** One value, under any of `names`. */
  add(names: readonly string[], schema: JsonSchema | false, isRequired: boolean): this {
    for (const name of names) this.properties.set(name, schema);
    if (isRequired && names.length === 1) this.required.add(names[0]);
    else if (isRequired) this.#conditions.push(anyOf(...names.map(having)));
    return this;
  }

  /** Forbids `names` while `name` is absent. */
  allowOnlyWith(name: string, names: readonly string[]): void {
    if (names.length > 0) this.#conditions.push({ if: anyOf(...names.map(having)), then: having(name) });
  }

  allowOneOf(names: readonly string[]): void {
    names.forEach((name, index) => {
      for (const other of names.slice(index + 1)) this.#conditions.push({ not: { required: [name, other] } });
    });
  }

  /** Takes in a flattened class. An optional one demands nothing until one of its properties is there. */
  absorb(other: Layout, isRequired: boolean): void {
    for (const [name, schema] of other.properties) this.properties.set(name, schema);
    this.isClosed &&= other.isClosed;
    this.others ??= other.others;
    if (isRequired) {
      for (const name of other.required) this.required.add(name);
      this.#conditions.push(...other.#conditions);
    } else if (other.required.size > 0 || other.#conditions.length > 0) {
      this.#conditions.push({ if: anyOf(...Array.from(other.properties.keys(), having)), then: other.#demands() });
    }
  }

  #demands(): JsonSchema {
    return { ...(this.required.size > 0 && { required: [...this.required] }), ...allOf(...this.#conditions) };
  }

  /** `takesNull` lets a `null` stand for an absent object on a member's path. */
  toSchema(takesNull: boolean): JsonSchema {
    const properties = Array.from(this.properties, ([name, value]) => {
      if (!(value instanceof Layout)) return [name, value] as const;
      const nested = value.toSchema(takesNull);
      return [name, takesNull && value.isSatisfiedByNothing ? orNull(nested) : nested] as const;
    });
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...this.#demands(),
      ...(this.others && { additionalProperties: this.others }),
      ...(this.isClosed && { additionalProperties: false }),
    };
  }

  get isSatisfiedByNothing(): boolean {
    return this.required.size === 0 && !this.#conditions.some((condition) => condition.anyOf);
  }
}
