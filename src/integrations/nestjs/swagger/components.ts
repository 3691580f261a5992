import type { Class, JsonOptions, TypeRef } from '../../../index.js';
import { type JsonSchema, toJsonSchema } from '../../../schema/index.js';
import { isVague } from './annotate.js';
import { classSchema } from './class-schema.js';
import { schemaNameOf } from './metadata.js';
import { PREFIX, mapReferences } from './references.js';

export type Direction = 'input' | 'output';
export type Schemas = Record<string, JsonSchema>;

/** One schema of the result, before it is known whether its name serves one direction or both. */
interface Definition {
  readonly name: string;
  readonly direction: Direction;
  schema?: JsonSchema;
}

/** Makes the schemas of a document anew, from the wire forms of its classes and from what the user wrote. */
export class Components {
  /** By a provisional name, which has the direction in it. */
  readonly #definitions = new Map<string, Definition>();
  readonly #names = new Map<Class | undefined, Map<string, string>>();
  readonly #taken: Set<string>;
  /** Swagger's schemas that are done with. */
  readonly #replaced = new Set<string>();

  constructor(
    readonly written: Schemas,
    readonly models: ReadonlyMap<string, Class>,
    readonly options: JsonOptions,
    readonly isOld: boolean,
    /** Whether the application's pipes read only the members that `whitelist` lets through. */
    readonly hasWhitelist: boolean,
  ) {
    this.#taken = new Set(Object.keys(written));
  }

  /** A part of Swagger's document, with its references turned to this direction's schemas. */
  directed<T>(node: T, direction: Direction): T {
    return mapReferences(node, (name) => this.#schemaNamed(name, direction));
  }

  #schemaNamed(name: string, direction: Direction): JsonSchema | undefined {
    if (!Object.hasOwn(this.written, name)) return undefined;
    const model = this.models.get(name);
    this.#replaced.add(name);
    const wire = model && this.of(model, direction);
    if (wire && !(isVague(wire) && this.written[name].properties)) return wire;
    // An enum, a schema written by hand, or that of a class whose `toJSON` may give anything. It may refer to models.
    const id = `${direction}.${name}`;
    if (!this.#definitions.has(id)) {
      const definition: Definition = { name, direction };
      this.#definitions.set(id, definition);
      definition.schema = this.directed(this.written[name], direction);
    }
    return { $ref: PREFIX + id };
  }

  /** The wire form of a type. */
  of(type: TypeRef, direction: Direction): JsonSchema {
    const fresh = new Map<string, Class | undefined>();
    const definitionName = (proposed: string, of: Class | undefined): string => {
      const name = this.#nameFor(direction === 'output' ? proposed.replace(/Output$/, '') : proposed, of);
      if (!this.#definitions.has(`${direction}.${name}`)) fresh.set(`${direction}.${name}`, of);
      return `${direction}.${name}`;
    };
    const target = this.isOld ? 'openapi-3.0' : 'draft-2020-12';
    const { components, ...schema } = toJsonSchema(type, {
      ...this.options,
      direction,
      target,
      definitions: 'components',
      definitionName,
    });
    const ids = Object.keys(components!.schemas).filter((id) => !this.#definitions.has(id));
    for (const id of ids) this.#definitions.set(id, { name: id.slice(direction.length + 1), direction });
    for (const id of ids) {
      const [wire, of] = [components!.schemas[id], fresh.get(id)];
      this.#definitions.get(id)!.schema = of ? classSchema(of, wire, direction, components!.schemas, this) : wire;
    }
    return schema;
  }

  /** The schema that a reference from `of` points to. */
  resolve(schema: JsonSchema): JsonSchema {
    return this.#definitions.get(schema.$ref?.slice(PREFIX.length) ?? '')?.schema ?? schema;
  }

  #nameFor(proposed: string, type: Class | undefined): string {
    const names = this.#names.get(type) ?? this.#names.set(type, new Map()).get(type)!;
    if (names.has(proposed)) return names.get(proposed)!;
    const stem = type && proposed === type.name ? schemaNameOf(type) : proposed;
    const isOwn =
      type &&
      stem === schemaNameOf(type) &&
      Object.hasOwn(this.written, stem) &&
      (this.models.get(stem) ?? type) === type;
    let name = stem;
    if (isOwn) this.#replaced.add(name);
    else for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    names.set(proposed, name);
    return name;
  }

  /** The schemas under their final names, and what puts those into the rest of the document. */
  finish(roots: unknown): { schemas: Schemas; named<T>(node: T): T } {
    const used = new Map<string, Definition>();
    const use = (id: string): undefined => {
      const definition = this.#definitions.get(id);
      if (definition && !used.has(id)) mapReferences(used.set(id, definition).get(id)!.schema, use);
    };
    mapReferences(roots, use);

    // A name serves both directions unless their schemas differ, or refer to some that do.
    const split = new Set<string>();
    const spelled = (id: string): string => {
      const { name, direction } = used.get(id)!;
      return direction === 'output' && split.has(name) ? this.#nameFor(`${name}Output`, undefined) : name;
    };
    const named = <T>(node: T): T =>
      mapReferences(node, (id) => (used.has(id) ? { $ref: PREFIX + spelled(id) } : undefined));
    for (let size = -1; size < split.size;) {
      size = split.size;
      for (const { name, direction, schema } of used.values()) {
        const other = direction === 'input' && used.get(`output.${name}`);
        if (other && JSON.stringify(named(schema)) !== JSON.stringify(named(other.schema))) split.add(name);
      }
    }
    return {
      schemas: Object.fromEntries(Array.from(used, ([id, { schema }]) => [spelled(id), named(schema!)])),
      named,
    };
  }

  /** References to Swagger's schemas that nothing has led to, such as extra models. They are kept all the same. */
  unused(): JsonSchema[] {
    return Object.keys(this.written).flatMap((name) =>
      this.#replaced.has(name) ? [] : [this.#schemaNamed(name, 'output')!],
    );
  }
}
