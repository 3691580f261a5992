/* One member's schema: what the user wrote stands wherever it is true of the wire. */
import { isPlainObject } from '../../../common/objects.js';
import type { JsonSchema } from '../../../schema/index.js';
import { annotated, isVague, kindOf, orNullIf, takesNull, withoutNotes } from './annotate.js';
import type { Components, Direction } from './components.js';
import { PREFIX } from './references.js';

const SCALARS: readonly unknown[] = ['string', 'number', 'boolean'];

const isSameScalar = (one: JsonSchema, other: JsonSchema): boolean =>
  SCALARS.includes(kindOf(one)) && kindOf(one) === kindOf(other);

const choicesOf = (schema: JsonSchema): JsonSchema[] => (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];

const valuesOf = ({ enum: values = [] }: JsonSchema): string =>
  JSON.stringify(values.filter((value) => value !== null).toSorted());

/** The schema of Swagger's that `written` refers to, as it does for an `enumName`. */
function targetOf({ $ref, allOf }: JsonSchema, { written }: Components): JsonSchema | undefined {
  const name = ($ref ?? (allOf?.length === 1 ? allOf[0].$ref : undefined))?.slice(PREFIX.length);
  return name !== undefined && Object.hasOwn(written, name) ? written[name] : undefined;
}

/** `isNullable` is for a member whose wire form says nothing. */
export function merged(
  wire: JsonSchema,
  written: JsonSchema | undefined,
  direction: Direction,
  components: Components,
  isNullable: boolean = false,
): JsonSchema {
  if (!written) return wire;
  const asWritten = (): JsonSchema => components.directed(written, direction);
  if (isVague(wire))
    return isVague(written) ? annotated(wire, written) : orNullIf(isNullable, asWritten(), components.isOld);

  const target = targetOf(written, components);
  if (target && isSameScalar(wire, target)) {
    const isTrue = takesNull(wire) === takesNull(written) && (!wire.enum || valuesOf(wire) === valuesOf(target));
    return isTrue ? asWritten() : annotated(wire, { ...target, ...written });
  }
  const keepsNull = !takesNull(wire) || takesNull(written);
  // A request may be asked for more narrowly than it is read, and a response promised more widely than it is sent.
  const fits = (choice: JsonSchema): boolean => isSameScalar(wire, choice);
  const choices = written.oneOf ?? written.anyOf;
  if (keepsNull && (direction === 'input' ? choices?.every(fits) && !wire.enum : choices?.some(fits)))
    return asWritten();
  if (direction === 'input' && wire.format === 'date-time' && written.format === 'date')
    return annotated({ ...wire, format: 'date' }, written);
  const isOpenRecord =
    isPlainObject(wire.additionalProperties) && isVague(wire.additionalProperties) && !wire.properties;
  if (keepsNull && isOpenRecord && (target ?? written).properties) return asWritten();

  const schema = annotated(wire, written);
  const inside = (own: unknown, theirs: unknown): JsonSchema =>
    merged(own as JsonSchema, isPlainObject(theirs) ? theirs : undefined, direction, components);
  if (wire.anyOf)
    schema.anyOf = wire.anyOf.map((choice) =>
      isSameScalar(choice, written) ? annotated(choice, withoutNotes(written)) : choice,
    );
  if (kindOf(wire) !== kindOf(written)) return schema;
  if (wire.items) schema.items = inside(wire.items, written.items);
  if (isPlainObject(wire.additionalProperties))
    schema.additionalProperties = inside(wire.additionalProperties, written.additionalProperties);
  return schema;
}

/** `@Type(() => Number)` takes text too, but a client needs only the form that the user wrote. */
export function withoutCoercion(wire: JsonSchema, written: JsonSchema | undefined, isOld: boolean): JsonSchema {
  if (!written) return wire;
  if (wire.items)
    return {
      ...wire,
      items: withoutCoercion(wire.items as JsonSchema, written.items as JsonSchema | undefined, isOld),
    };
  const meant = choicesOf(wire).find((choice) => isSameScalar(choice, written));
  return meant ? orNullIf(takesNull(wire), meant, isOld) : wire;
}
