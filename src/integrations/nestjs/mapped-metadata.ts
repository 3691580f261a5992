import { lineageOf } from '../../common/classes.js';
import type { Class } from '../../index.js';
import { type Table, type Tables, adopted } from '../class-transformer/tables.js';
import { PLUGIN_FACTORY, decoratedFields, emitted, pluginProperties } from '../foreign/decorated-fields.js';
import { CONDITION, addValidation, hasValidators, validationsOf } from '../foreign/validators.js';
import { adoptLoaded, adoption } from './adoption.js';
import { HIDDEN, PROPERTIES, PROPERTY, STATED, documentedKeys } from './swagger/metadata.js';

/** What a mapped type takes from its sources. */
export interface Taking {
  readonly sources: readonly Class[];
  includes(key: string): boolean;
  /** For a partial: whether a value needs no validation. */
  readonly isSkipped?: (value: unknown) => boolean;
}

function carryValidations(type: Class, { sources, includes, isSkipped }: Taking): void {
  const validations = sources.flatMap(validationsOf).filter(({ propertyName }) => includes(propertyName));
  for (const validation of validations) addValidation({ ...validation, target: type });
  if (!isSkipped) return;
  // Up to version 11, Swagger's PartialType also makes each documented key optional, which lets it pass `whitelist`.
  const documented = sources.flatMap((source) =>
    documentedKeys(source).filter((key) => !Reflect.hasMetadata(STATED, source.prototype, key)),
  );
  for (const propertyName of new Set([...validations.map(({ propertyName }) => propertyName), ...documented])) {
    const constraints = [(object: Record<string, unknown>) => !isSkipped(object[propertyName])];
    addValidation({ type: CONDITION, name: 'isOptional', target: type, propertyName, constraints, always: true });
  }
}

function carryTransformations(type: Class, { sources, includes }: Taking, { transform, ...others }: Tables): void {
  const owners = sources.flatMap((source) => lineageOf(source).reverse());
  const carry = <T>(table: Table<T>, merge: (earlier: T | undefined, entry: T) => T): void => {
    if (table.get(type)) return;
    const entries = new Map<string | undefined, T>();
    for (const [key, entry] of owners.flatMap((owner) => [...(table.get(owner) ?? [])]))
      if (key !== undefined && includes(key)) entries.set(key, merge(entries.get(key), entry));
    if (entries.size > 0) table.set(type, entries);
  };
  for (const table of Object.values<Table>(others))
    carry(table, (_, entry) => ({ ...(entry as object), target: type }));
  // A member's transforms run from the last to the first, and a base's before its subclass's.
  carry(transform, (earlier = [], entries) => [...entries, ...earlier.filter((entry) => !entries.includes(entry))]);
}

/** A partial has no defaults. On a property that is an object, `required` may be the list of its own. */
const asOptional = ({ default: _, ...property }: { required?: unknown; default?: unknown }): object => ({
  ...property,
  [Array.isArray(property.required) || 'selfRequired' in property ? 'selfRequired' : 'required']: false,
});

function carryDocumentation(type: Class, { sources, includes, isSkipped }: Taking): void {
  const copyOf = (property: object): object => (isSkipped ? asOptional(property) : { ...property });
  const keys = new Set<string>();
  for (const source of sources) {
    const { prototype } = source;
    for (const key of new Set([...decoratedFields(source), ...documentedKeys(source)].filter(includes))) {
      const [property, stated, isHidden] = [PROPERTY, STATED, HIDDEN].map(
        (name) => Reflect.getMetadata(name, prototype, key) as unknown,
      );
      const define = (name: string, value: unknown): unknown =>
        value && Reflect.defineMetadata(name, value, type.prototype, key);
      define('design:type', emitted('design:type', prototype, key));
      define(PROPERTY, property && copyOf(property));
      define(STATED, stated && [...(stated as string[]), ...(isSkipped ? ['required'] : [])]);
      define(HIDDEN, isHidden);
      if (property) keys.add(`:${key}`);
    }
  }
  if (keys.size > 0) Reflect.defineMetadata(PROPERTIES, [...keys], type.prototype);
  // Swagger's plug-in may load its metadata long after the classes are defined.
  const factory = (): object =>
    Object.fromEntries(
      sources
        .flatMap((source) => Object.entries(pluginProperties(source)))
        .filter(([key]) => includes(key))
        .map(([key, property]) => [key, copyOf(property)]),
    );
  Object.defineProperty(type, PLUGIN_FACTORY, { value: factory, writable: true, configurable: true });
}

/** Lets class-validator, class-transformer and Swagger see in a mapped type what they see in its sources. */
export function carryMetadata<T extends Class>(type: T, taking: Taking): T {
  // class-validator has no storage until its first decorator runs, which may be in a module that loads later.
  if (hasValidators()) carryValidations(type, taking);
  else queueMicrotask(() => carryValidations(type, taking));
  carryDocumentation(type, taking);
  const carry = (): void => adopted.forEach((tables) => carryTransformations(type, taking, tables));
  adoptLoaded();
  carry();
  // In a bundle the tables are found only now. A failure is reported to each request.
  adoption.then(carry, () => undefined);
  return type;
}
