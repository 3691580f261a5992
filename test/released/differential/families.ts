// Programs of the kinds that no release's own generator makes. They use only what the first release had.
import { type TypeRef, Unknown, configure, deserialize, fromPlain, oneOf, recordOf, serialize, shape } from 'classwire';
import { withEmittedType } from '../../support/emitted.js';
import { Dice } from '../../support/random-dice.js';
import { secretModelOf } from '../../support/random-secrets.js';
import type { Family, Program } from './program.js';

type Fields = Record<string, any>;

const roundTrip = (facts: Program['facts'], type: TypeRef, value: unknown, options: object = {}): Program => ({
  facts,
  write: () => serialize(value, { ...options, type }),
  read: (text) => deserialize(type, text, options),
});

const reading = (facts: Program['facts'], type: TypeRef, json: unknown): Program => ({
  facts,
  input: JSON.stringify(json),
  read: (text) => deserialize(type, text),
});

/** A class whose instances start with these fields. */
const classWith = (name: string, fields: () => Fields, Base: any = class {}): new () => Fields =>
  ({
    [name]: class extends Base {
      constructor() {
        super();
        Object.assign(this, fields());
      }
    },
  })[name];

/** Whether an instance, or one inside it, has a `toJSON` that gives a text, a list, or an object under other names. */
const hasOtherKeys = (instance?: Fields): boolean =>
  !!instance?.id && ((instance.toJSON?.().id === undefined && 'toJSON' in instance) || hasOtherKeys(instance.inner));

/** A `toJSON` that hides something. */
const secrets: Family = (seed) => {
  const { modeller, placed } = secretModelOf(seed);
  return placed.map(({ text, of, typing, instance, value, options }, index) => ({
    facts: {
      text,
      shown: JSON.stringify(typing === 'declared' ? { ...instance } : instance),
      ignored: [...modeller.ignored],
      isOwnAfterNone:
        Object.hasOwn(instance, 'toJSON') &&
        placed.slice(0, index).some((other) => other.of === of && !('toJSON' in other.instance)),
      hasOtherKeys: hasOtherKeys(instance),
    },
    write: () => serialize(value, options),
  }));
};

const FORMATS: Record<string, (money: Fields) => unknown> = {
  text: ({ amount, currency }) => `${amount} ${currency}`,
  rounded: ({ amount, currency }) => `${amount.toFixed(2)} ${currency}`,
  local: ({ amount, currency }) => new Intl.NumberFormat('de', { style: 'currency', currency }).format(amount),
  pair: ({ amount, currency }) => [amount, currency],
  same: ({ amount, currency }) => ({ amount, currency }),
  quoted: ({ amount, currency }) => ({ amount: amount.toFixed(2), currency: currency.toLowerCase() }),
  hundredths: ({ amount, currency }) => ({ amount: amount / 100, currency }),
  labelled: (money) => ({ ...money, label: `${money.amount}` }),
  renamed: ({ amount, currency }) => ({ value: amount, unit: currency }),
};

/** A `toJSON` that hides nothing, and only changes the form. */
const formats: Family = (seed) => {
  const dice = new Dice(seed);
  const format = dice.pick(Object.keys(FORMATS));
  const typing = dice.pick(['declared', 'emitted', 'initial']);
  const [ignores, isIterable] = [dice.oneIn(3), dice.oneIn(3)];
  const Money = classWith('Money', () => ({ amount: 0, currency: 'EUR', ...(ignores && { note: '' }) }));
  Money.prototype.toJSON = function () {
    return FORMATS[format](this);
  };
  if (isIterable) Money.prototype[Symbol.iterator] = () => [][Symbol.iterator]();
  if (ignores) configure(Money, { properties: { note: { ignore: true } } });
  const Order = classWith('Order', () => ({ price: new Money() }));
  if (typing === 'emitted') withEmittedType(Order, 'price', Money);
  configure(Order, { properties: { price: typing === 'declared' ? { type: Money } : {} } });
  return [0, 1, 2].map(() => {
    const amount = dice.pick([0, 5, -5, 0.1 + 0.2, 19.999, 0.004, 1234567.891, 1e21, dice.below(1e6) / 1000]);
    const price = Object.assign(new Money(), { amount, currency: dice.pick(['EUR', 'USD', 'JPY']) });
    return roundTrip({ format, typing, ignores, isIterable }, Order, Object.assign(new Order(), { price }));
  });
};

/** Plain data that has `$id` and `$ref` keys of its own. */
const ids: Family = (seed) => {
  const dice = new Dice(seed);
  const id = () => dice.pick(['1', '2', '3', '42', '42', '43', '0', 'a', '#/a', 7]);
  const data = (depth: number): unknown =>
    dice.pick([
      () => dice.below(9),
      () => ({ $id: id(), n: dice.below(9) }),
      () => ({ $id: id(), inner: depth > 0 ? data(depth - 1) : null }),
      () => ({ $ref: id() }),
      () => (depth > 0 ? dice.some(2, () => data(depth - 1)) : []),
    ])();
  const Page = classWith('Page', () => ({}));
  configure(Page, { properties: { a: { type: Unknown }, b: { type: Unknown } } });
  const members = { a: data(1), b: data(1) };
  const [type, value] = dice.pick<[TypeRef, unknown]>([
    [recordOf(Unknown), members],
    [shape({ a: Unknown, b: Unknown }), members],
    [Page, Object.assign(new Page(), members)],
    [Unknown, members],
  ]);
  const references = dice.pick(['preserve', 'preserve', 'preserve', 'error']);
  return [roundTrip({ references, data: members }, type, value, { references })];
};

/** Constructors that take arguments, with fields that depend on them, and subclasses and copies of their instances. */
const constructors: Family = (seed) => {
  const dice = new Dice(seed);
  const derived = dice.pick(['always', 'if given', 'never']);
  class Post {
    [key: string]: unknown;
    constructor(id = 0, tags?: string[]) {
      Object.assign(this, { id, tags });
      if (derived === 'always' || (derived === 'if given' && tags)) this.count = tags?.length ?? 0;
    }
  }
  configure(Post, {
    constructorMembers: [
      ['id', Number],
      ['tags', [String]],
    ],
  });
  const subclasses = {
    implicit: class Draft extends Post {},
    rest: class Draft extends Post {
      constructor(...args: [number?, string[]?]) {
        super(...args);
      }
    },
    defaults: class Draft extends Post {
      constructor(id = 0, tags: string[] | undefined = undefined) {
        super(id, tags);
      }
    },
    named: class Draft extends Post {
      constructor(id: number, tags?: string[]) {
        super(id, tags);
      }
    },
  };
  return [0, 1, 2].map(() => {
    const subclass = dice.pick(['implicit', 'rest', 'defaults', 'named']);
    const Draft = subclasses[subclass];
    const args = [dice.below(9), dice.pick([undefined, [], ['a', 'b']]) as string[] | undefined] as const;
    const extra = dice.oneIn(3) ? { hash: 'secret' } : {};
    const given = dice.pick(['itself', 'subclass', 'copy', 'subclass as itself']);
    const instance = given === 'itself' ? new Post(...args) : Object.assign(new Draft(...args), extra);
    const type = given === 'subclass as itself' ? Draft : Post;
    return roundTrip(
      { subclass, given, fields: { ...new Post(...args) } },
      type,
      given === 'copy' ? { ...instance } : instance,
    );
  });
};

/** Subclasses of `Error`, and what servers send for them. */
const errors: Family = (seed) => {
  const dice = new Dice(seed);
  const Failure = classWith('Failure', () => ({ code: 0 }), Error);
  const declared = dice.pick([undefined, undefined, Unknown]);
  configure(Failure, { properties: { code: { type: Number }, ...(declared && { message: { type: declared } }) } });
  const message = dice.pick([undefined, 'no', ['a', 'b'], null, 5, { text: 'a' }]);
  const failure = Object.assign(new Failure(), { code: 400 });
  const isAssigned = dice.oneIn(2);
  if (message !== undefined) Object.defineProperty(failure, 'message', { value: message, enumerable: isAssigned });
  const facts = { message, isDeclared: !!declared, isAssigned };
  return [reading(facts, Failure, { code: 400, message }), { facts, write: () => serialize(failure) }];
};

/** Unions of classes that share some keys, on input with other keys or a wrong value. */
const unions: Family = (seed) => {
  const dice = new Dice(seed);
  const someKeys = () => ['a', 'b', 'c', 'd'].filter(() => dice.oneIn(2));
  const branches = { First: ['id', ...someKeys()], Second: ['id', ...someKeys()] };
  const [First, Second] = Object.entries(branches).map(([name, keys]) =>
    classWith(name, () => Object.fromEntries(keys.map((key) => [key, '']))),
  );
  return [0, 1, 2].map(() => {
    const keys = [...dice.pick(Object.values(branches)), ...dice.some(1, () => 'extra')];
    const json = Object.fromEntries(keys.map((key) => [key, dice.oneIn(8) ? null : 'text']));
    return reading({ branches, json }, oneOf(First, Second), json);
  });
};

/** An instance where `fromPlain` expects its class, and one that is written as its base. */
const instances: Family = (seed) => {
  const dice = new Dice(seed);
  const rule = dice.pick<object>([{}, { ignore: true }, { ignore: 'reading' }, { groups: ['admin'] }, { name: 'r' }]);
  const Row = classWith('Row', () => ({ id: 0, role: 'guest' }));
  configure(Row, { properties: { id: { type: Number }, role: { type: String, ...rule } } });
  const id = dice.pick([1, 1, 1, 'x']);
  const options = dice.pick<object>([{}, { groups: ['admin'] }, { groups: ['user'] }]);
  const row = Object.assign(new Row(), { id, role: 'root' });

  const Base = classWith('Base', () => ({ id: 1, email: 'a@b.c' }));
  const Sub = classWith('Sub', () => ({ own: 1 }), Base);
  const ignore = dice.pick(['never', 'always', 'condition', 'false condition']);
  const conditions = { never: undefined, always: true, condition: () => true, 'false condition': () => false };
  configure(Sub, { properties: { email: { ignore: conditions[ignore] } } });
  return [
    { facts: { rule, id, options }, input: '', read: () => fromPlain(Row, row, options) },
    roundTrip({ ignore }, Base, new Sub()),
  ];
};

/** Each family, with how many seeds it gets. */
export const FAMILIES = {
  secrets: [secrets, 100],
  formats: [formats, 400],
  ids: [ids, 600],
  constructors: [constructors, 150],
  errors: [errors, 100],
  unions: [unions, 200],
  instances: [instances, 150],
} satisfies Record<string, [Family, number]>;
