import {
  DateOnly,
  Int32,
  Int64,
  type PropertyRules,
  type TypeRef,
  configure,
  enumOf,
  mapOf,
  nullable,
  optional,
  recordOf,
  setOf,
  shape,
  tupleOf,
} from 'classwire';
import type { Dice } from './random-dice.js';

/** A type, with a maker of its values and a test of them that does not use the library. */
export interface Typed {
  readonly type: TypeRef;
  make(): unknown;
  holds(value: any): boolean;
}

/** It stands in every field that is no member. */
export const SECRET = 'top-secret';

const scalars = (dice: Dice): Typed[] => [
  { type: String, make: () => dice.pick(['', 'a', 'é"']), holds: (value) => typeof value === 'string' },
  { type: Boolean, make: () => dice.oneIn(2), holds: (value) => typeof value === 'boolean' },
  { type: Number, make: () => dice.below(99) / 4, holds: Number.isFinite },
  { type: Int32, make: () => dice.below(99), holds: Number.isInteger },
  { type: Int64, make: () => BigInt(dice.below(99)), holds: (value) => typeof value === 'bigint' },
  { type: Date, make: () => new Date(dice.below(1e9)), holds: (value) => value instanceof Date },
  {
    type: DateOnly,
    make: () => new DateOnly(2024, 3, 1 + dice.below(28)),
    holds: (value) => value instanceof DateOnly,
  },
  {
    type: enumOf(['on', 'off']),
    make: () => dice.pick(['on', 'off']),
    holds: (value) => ['on', 'off'].includes(value),
  },
];

function randomType(dice: Dice, depth: number): Typed {
  if (depth === 0 || dice.oneIn(3)) return dice.pick(scalars(dice));
  if (dice.oneIn(2)) return randomContract(dice, depth - 1);
  const { type, make, holds } = randomType(dice, depth - 1);
  const entries = () => dice.some(2, make).map((item, index) => [`k${index}`, item] as const);
  return dice.pick<Typed>([
    { type: [type], make: () => dice.some(2, make), holds: (value) => Array.isArray(value) && value.every(holds) },
    {
      type: nullable(type),
      make: () => (dice.oneIn(3) ? null : make()),
      holds: (value) => value === null || holds(value),
    },
    {
      type: setOf(type),
      make: () => new Set(dice.some(1, make)),
      holds: (value) => value instanceof Set && [...value].every(holds),
    },
    {
      type: mapOf(String, type),
      make: () => new Map(entries()),
      holds: (value) => value instanceof Map && [...value.values()].every(holds),
    },
    {
      type: recordOf(type),
      make: () => Object.fromEntries(entries()),
      holds: (value) => !!value && Object.values(value).every(holds),
    },
    {
      type: tupleOf(type, type),
      make: () => [make(), make()],
      holds: (value) => value?.length === 2 && value.every(holds),
    },
    { type: shape({ item: type }), make: () => ({ item: make() }), holds: (value) => !!value && holds(value.item) },
  ]);
}

interface Field extends Typed {
  readonly key: string;
  readonly rules: PropertyRules;
  readonly presence: 'needed' | 'initial' | 'optional';
}

function randomFields(dice: Dice, depth: number, prefix: string): Field[] {
  return Array.from({ length: 1 + dice.below(4) }, (_, index) => {
    const typed = randomType(dice, depth);
    const key = `${prefix}Field${index}`;
    const presence = dice.pick(['needed', 'needed', 'initial', 'optional']);
    const extra = dice.pick<PropertyRules>([
      {},
      {},
      {},
      { name: `${key}_wire` },
      { path: [`${prefix}Nest`, key] },
      { onInvalid: 'keepDefault' },
    ]);
    return {
      ...typed,
      key,
      presence,
      rules: { type: presence === 'optional' ? optional(typed.type) : typed.type, ...extra },
    };
  });
}

/** A contract, which may take arguments or be the base of a hierarchy. Each instance has fields that are no members. */
export function randomContract(dice: Dice, depth: number): Typed {
  const kind = dice.pick(['plain', 'plain', 'arguments', 'factory', 'hierarchy']);
  const own = randomFields(dice, depth, 'own');
  const added = kind === 'hierarchy' ? randomFields(dice, depth, 'added') : [];
  const taken = kind === 'arguments' || kind === 'factory' ? own.slice(0, 2) : [];
  // Reading must not draw from the dice, or two reads would differ.
  const initial = new Map(
    [...own, ...added].map((field) => [field, field.presence === 'initial' ? field.make() : undefined]),
  );
  const start = (instance: any, fields: Field[], args: unknown[] = []) =>
    fields.forEach(
      (field, index) => (instance[field.key] = args[index] === undefined ? initial.get(field) : args[index]),
    );
  const rulesOf = (fields: Field[]) => Object.fromEntries(fields.map(({ key, rules }) => [key, rules]));

  class Base {
    undeclared = SECRET;
    ignored = SECRET;
    constructor(...args: unknown[]) {
      start(this, own, args);
    }
  }
  class Derived extends Base {
    alsoUndeclared = [SECRET];
    constructor() {
      super();
      start(this, added);
    }
  }
  configure<any>(Base, {
    contract: true,
    naming: dice.pick([undefined, 'snake_case']),
    nullAsAbsent: dice.pick([undefined, undefined, true]),
    constructorMembers: kind === 'arguments' ? taken.map(({ key }) => key) : undefined,
    create: kind === 'factory' ? (members) => new Base(...taken.map(({ key }) => members[key])) : undefined,
    properties: { ...rulesOf(own), ignored: { ignore: true } },
  });
  if (kind === 'hierarchy') configure<any>(Derived, { tag: 'derived', properties: rulesOf(added) });

  const [Made, fields] = [kind === 'hierarchy' ? Derived : Base, [...own, ...added]];
  const isFit = (instance: any, { key, presence, holds }: Field) =>
    instance[key] === undefined ? presence === 'optional' : holds(instance[key]);
  return {
    type: Base,
    make() {
      const given = fields.filter(({ presence }) => presence === 'needed' || dice.oneIn(2));
      return Object.assign(new Made(), Object.fromEntries(given.map(({ key, make }) => [key, make()])));
    },
    holds: (value) => value instanceof Made && fields.every((field) => isFit(value, field)),
  };
}

/** The same JSON with a few of its values gone, null or of another kind. */
export function damaged(json: unknown, dice: Dice, isRoot = true): unknown {
  if (!isRoot && dice.oneIn(7)) return dice.pick([undefined, undefined, null, null, '', 1.5, [], {}]);
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map((item) => damaged(item, dice, false) ?? null);
  return Object.fromEntries(Object.entries(json).map(([key, child]) => [key, damaged(child, dice, false)]));
}
