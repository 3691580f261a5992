import { type JsonNumber, isJsonNumber } from '../../../values/json-number.js';
import { type Node, child, isObject, itemsOf, mismatch, textIfAny, textOf } from './node.js';
import type { Docs, Kind, Limits, Schema } from './schema.js';

const KINDS = new Set<unknown>(['string', 'integer', 'number', 'boolean', 'array', 'object']);

/** A number that a double holds is a `number`, however it was spelled. */
function plain(value: unknown): unknown {
  if (!isJsonNumber(value)) return value;
  return /^-?\d+$/.test(value.text) && !Number.isSafeInteger(Number(value.text)) ? value : Number(value.text);
}

function numberIn(node: Node): number | JsonNumber {
  const value = plain(node.value);
  return typeof value === 'number' || isJsonNumber(value) ? value : mismatch(node, 'a number');
}

export function limitsIn(node: Node): Limits | undefined {
  const limits: Limits = {};
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    const [own, strict] = [child(node, bound), child(node, exclusive)];
    if (own) limits[strict?.value === true ? exclusive : bound] = numberIn(own);
    if (strict && typeof strict.value !== 'boolean') limits[exclusive] = numberIn(strict);
  }
  for (const keyword of ['minLength', 'maxLength', 'minItems', 'maxItems', 'multipleOf'] as const) {
    const given = child(node, keyword);
    if (!given) continue;
    const number = (limits[keyword] = Number(String(numberIn(given))));
    if (keyword === 'multipleOf' && !(number > 0 && number < Infinity)) mismatch(given, 'a number above 0');
    if (keyword !== 'multipleOf' && !(Number.isInteger(number) && number >= 0))
      mismatch(given, 'a whole number from 0');
  }
  const pattern = child(node, 'pattern');
  if (pattern) limits.pattern = textOf(pattern);
  if (child(node, 'uniqueItems')?.value === true) limits.uniqueItems = true;
  return Object.keys(limits).length > 0 ? limits : undefined;
}

function jsonText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(jsonText).join(', ')}]`;
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `{${Object.keys(value)
    .map((key) => `${JSON.stringify(key)}: ${jsonText(value[key])}`)
    .join(', ')}}`;
}

export function docsIn(raw: Record<string, unknown>): Docs {
  return {
    description: textIfAny(raw.description)?.trim() || undefined,
    isDeprecated: raw.deprecated === true || raw['x-deprecated'] === true,
    default: raw.default === undefined ? undefined : jsonText(raw.default),
  };
}

export const saysNullable = (raw: Record<string, unknown>): boolean =>
  raw.nullable === true || raw['x-nullable'] === true;

export function readType(node: Node, schema: Schema): void {
  const raw = node.value as Record<string, unknown>;
  schema.isNullable = saysNullable(raw);
  schema.format = textIfAny(raw.format) ?? (raw.contentEncoding === 'base64' ? 'byte' : undefined);
  const type = child(node, 'type');
  if (schema.format === 'int-or-string' || (raw['x-kubernetes-int-or-string'] === true && !raw.anyOf)) {
    schema.kinds = ['string', 'integer'];
  } else if (type) {
    schema.kinds = [];
    for (const one of Array.isArray(type.value) ? itemsOf(type) : [type]) {
      if (one.value === 'null' || one.value === null) schema.isNullable = true;
      else if (one.value === 'file') schema.kinds.push('string');
      else if (KINDS.has(one.value)) schema.kinds.push(one.value as Kind);
      else mismatch(one, 'string, integer, number, boolean, array, object or null');
    }
    // Swashbuckle writes a nullable reference as the type null beside it.
    if (schema.kinds.length === 0 && (raw.allOf ?? raw.oneOf ?? raw.anyOf ?? raw.$ref)) schema.kinds = undefined;
  }
}

function valueNamesIn(raw: Record<string, unknown>, values: unknown[]): Map<unknown, string> | undefined {
  const described = isObject(raw['x-ms-enum']) ? raw['x-ms-enum'].values : undefined;
  const names: unknown =
    raw['x-enumNames'] ??
    raw['x-enum-varnames'] ??
    (Array.isArray(described) ? described.map((one) => (Object(one) as { name?: unknown }).name) : undefined);
  if (!Array.isArray(names) || !names.every((name) => typeof name === 'string')) return undefined;
  const listed = names.length === values.length ? values : values.filter((value) => value !== null);
  return names.length === listed.length ? new Map(listed.map((value, at) => [value, names[at]])) : undefined;
}

export function hasWideSample({ default: initial, example, examples }: Record<string, unknown>): boolean {
  const isWide = (value: unknown): boolean =>
    (isJsonNumber(value) || typeof value === 'number') &&
    /^-?\d{16,39}$/.test(String(value)) &&
    !Number.isSafeInteger(Number(String(value)));
  return isWide(initial) || isWide(example) || (Array.isArray(examples) && examples.some(isWide));
}

/** Whether its `type`, `enum` or `const` leaves out `null`, which another of its keywords may seem to allow. */
export function leavesOutNull(raw: Record<string, unknown>): boolean {
  if (saysNullable(raw)) return false;
  const types = [raw.type ?? null].flat();
  const values = Object.hasOwn(raw, 'const') ? [raw.const] : Array.isArray(raw.enum) ? raw.enum : [null];
  return !values.includes(null) || !(types.includes('null') || types.includes(null));
}

/** Whether its `enum` is empty, or leaves out its `const`. */
export function enumAllowsNothing(raw: Record<string, unknown>): boolean {
  if (!Array.isArray(raw.enum)) return false;
  if (!Object.hasOwn(raw, 'const')) return raw.enum.length === 0;
  // An object or an array is not compared, and has a warning.
  if (isObject(raw.const) || Array.isArray(raw.const)) return false;
  return !raw.enum.some((value) => jsonText(plain(value)) === jsonText(plain(raw.const)));
}

export function readValues(node: Node, schema: Schema): void {
  const raw = node.value as Record<string, unknown>;
  schema.isConst = Object.hasOwn(raw, 'const');
  const values = (schema.isConst ? [raw.const] : itemsOf(child(node, 'enum')).map(({ value }) => value)).map(plain);
  if (values.length === 0) return;
  const others = values.filter((value) => value !== null);
  if (others.length < values.length) schema.isNullable = true;
  if (others.length === 0) schema.kinds = [];
  else schema.values = others;
  schema.valueNames = valueNamesIn(raw, values);
  schema.isFlags = raw['x-enumFlags'] === true;
}
