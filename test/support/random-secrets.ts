import {
  type JsonOptions,
  type TypeRef,
  Unknown,
  arrayOf,
  configure,
  converter,
  generic,
  mapOf,
  nullable,
  oneOf,
  optional,
  recordOf,
  setOf,
  shape,
  tupleOf,
  unchecked,
  validated,
} from 'classwire';
import { withEmittedType } from './emitted.js';
import { Dice } from './random-dice.js';

// Classes whose `toJSON` hides something. They use only what the first release had, so that any release can run them.

type Fields = Record<string, any>;

/** Every secret is a text or a number of its own, so that output shows which ones it reveals. */
export const secretsIn = (text: string): string[] => text.match(/secret\d+x|9\d{5}1/g) ?? [];

const HOMES = ['prototype', 'prototype', 'instance', 'Map', 'Set', 'Array'] as const;
const FORMS = ['pick', 'copy', 'rest', 'mask', 'rename', 'text', 'list'] as const;
const RULES = ['none', 'none', 'ignore', 'ignore', 'condition', 'groups'] as const;

export interface SecretClass {
  /** Where its `toJSON` is: on the prototype, on some instances, or on a subclass of a collection. */
  readonly home: (typeof HOMES)[number];
  readonly form: (typeof FORMS)[number];
  readonly rules: (typeof RULES)[number];
  readonly type: new () => Fields;
  make(): Fields;
}

/** One value in one place. */
export interface Placed {
  readonly text: string;
  readonly of: SecretClass;
  /** Whether the place declares the class, or only has an emitted type, or has no type for it. */
  readonly typing: 'declared' | 'emitted' | 'untyped';
  readonly instance: object;
  readonly value: unknown;
  readonly options: JsonOptions & { type?: TypeRef };
}

type Builder = (type: TypeRef, value: unknown) => [type: TypeRef, value: unknown];

function holder(rules: object, value: unknown, emitted?: unknown): [TypeRef, unknown] {
  class Holder {
    item = value;
  }
  if (emitted) withEmittedType(Holder, 'item', emitted);
  configure<any>(Holder, { properties: { item: rules } });
  return [Holder, new Holder()];
}

const BUILDERS: Record<string, Builder> = {
  itself: (type, value) => [type, value],
  arrayOf: (type, value) => [arrayOf(type), [value]],
  setOf: (type, value) => [setOf(type), new Set([value])],
  mapOf: (type, value) => [mapOf(String, type), new Map([['item', value]])],
  recordOf: (type, value) => [recordOf(type), { item: value }],
  tupleOf: (type, value) => [tupleOf(Number, type), [1, value]],
  shape: (type, value) => [shape({ item: type }), { item: value }],
  optional: (type, value) => [shape({ item: optional(type) }), { item: value }],
  nullable: (type, value) => [nullable(type), value],
  oneOf: (type, value) => [oneOf(Number, type), value],
  validated: (type, value) => [validated(type, () => undefined), value],
  unchecked: (type, value) => [unchecked(type), value],
  converter: (type, value) => [converter(type, { read: (same) => same, write: (same) => same }), value],
  lazy: (type, value) => [() => type, value],
  member: (type, value) => holder({ type }, value),
  generic: (type, value) => {
    const [Holder, instance] = holder({}, value);
    return [generic(Holder as new () => Fields, { item: type }), instance];
  },
};

class SecretModeller {
  /** The forms of the `toJSON`s that were called on something that no `make` gave. */
  readonly sawInvented = new Set<SecretClass['form']>();
  /** The secrets that a rule leaves out. */
  readonly ignored = new Set<string>();
  /** What each instance holds, by its `id`. */
  readonly #real = new Map<unknown, Fields>();
  #count = 0;

  constructor(readonly dice: Dice) {}

  #secret(isNumber = false) {
    return isNumber ? 9_000_001 + 10 * ++this.#count : `secret${++this.#count}x`;
  }

  /** It gives all to some values, by a flag or by a text, and hides the keys in `shy` of the others. */
  #toJsonFor(form: SecretClass['form'], keys: readonly string[]) {
    const { dice, sawInvented } = this;
    const real = this.#real;
    const shy = keys.filter((key) => key !== 'id' && dice.oneIn(2));
    const isOpen = dice.pick<(value: Fields) => boolean>([
      () => false,
      (value) => value.isOpen,
      (value) => value.role === 'staff',
      (value) => value.role !== 'guest',
    ]);
    return function (this: Fields) {
      const entries = keys.map((key) => [key, this[key]] as const);
      if (entries.some(([key, part]) => real.get(this.id)?.[key] !== part)) sawInvented.add(form);
      const isShown = (key: string) => isOpen(this) || !shy.includes(key);
      const shown = entries.filter(([key]) => isShown(key));
      if (form === 'pick') return Object.fromEntries(shown);
      if (form === 'copy')
        return Object.fromEntries(shown.map(([key, part]) => [key, key === 'inner' ? { ...part } : part]));
      if (form === 'rest') return Object.fromEntries(Object.entries(this).filter(([key]) => isShown(key)));
      if (form === 'mask') return Object.fromEntries(entries.map(([key, part]) => [key, isShown(key) ? part : '***']));
      if (form === 'rename') return Object.fromEntries(shown.map(([key, part]) => [`the_${key}`, part]));
      const parts = shown.map(([, part]) => part);
      return form === 'list' ? parts : parts.filter((part) => typeof part !== 'object').join(' ');
    };
  }

  #collection(home: 'Map' | 'Set' | 'Array'): SecretClass {
    const { dice } = this;
    const form = dice.pick(['text', 'list']);
    const most = dice.below(3);
    const Base: any = { Map, Set, Array }[home];
    class Vault extends Base {
      toJSON() {
        const items = [...(this as any)];
        return items.length <= most ? items : form === 'text' ? 'hidden' : items.slice(0, 1);
      }
    }
    const make = () => {
      const vault = new Vault();
      for (const item of [this.#secret(), ...dice.some(2, () => this.#secret())]) {
        if (home === 'Map') vault.set(this.#secret(), item);
        else vault[home === 'Set' ? 'add' : 'push'](item);
      }
      return vault;
    };
    return { home, form, rules: 'none', type: Vault, make };
  }

  define(depth: number): SecretClass {
    const { dice } = this;
    const home = dice.pick(HOMES);
    if (home !== 'prototype' && home !== 'instance') return this.#collection(home);
    const [form, rules] = [dice.pick(FORMS), dice.pick(RULES)];
    const inner = depth > 0 && dice.oneIn(2) ? this.define(depth - 1) : undefined;
    const extra = dice.pick<(() => unknown) | undefined>([
      undefined,
      undefined,
      () => [this.#secret()],
      () => ({ token: this.#secret() }),
    ]);
    class Model {
      id = 0;
      role = '';
      isOpen = false;
      email = '';
      pin = 0;
      note = '';
    }
    const keys = [...Object.keys(new Model()), ...(inner ? ['inner'] : []), ...(extra ? ['extra'] : [])];
    const toJSON = { value: this.#toJsonFor(form, keys) };
    if (home === 'prototype') Object.defineProperty(Model.prototype, 'toJSON', toJSON);
    if (inner && dice.oneIn(2)) withEmittedType(Model, 'inner', inner.type);
    const note = { ignore: { ignore: true }, condition: { ignore: () => true }, groups: { groups: ['admin'] } };
    if (rules !== 'none') configure<any>(Model, { properties: { note: note[rules] } });
    const make = () => {
      const instance = Object.assign(new Model(), {
        id: 100 + ++this.#count,
        role: dice.pick(['staff', 'guest']),
        isOpen: dice.oneIn(2),
        email: this.#secret(),
        pin: this.#secret(true),
        note: this.#secret(),
        ...(inner && { inner: inner.make() }),
        ...(extra && { extra: extra() }),
      });
      if (rules !== 'none') this.ignored.add(instance.note);
      this.#real.set(instance.id, { ...instance });
      return home === 'instance' && !dice.oneIn(3) ? Object.defineProperty(instance, 'toJSON', toJSON) : instance;
    };
    return { home, form, rules, type: Model, make };
  }

  /** A new instance inside one of the builders. */
  place(of: SecretClass, builder: string): Placed {
    const { dice } = this;
    const instance = of.make();
    const isCollection = of.home !== 'prototype' && of.home !== 'instance';
    const how = dice.pick(['none', 'Unknown', 'member', 'emitted', isCollection ? 'emitted' : 'declared']);
    const [innerType, inner] =
      how === 'member' || how === 'emitted'
        ? holder({}, instance, how === 'emitted' && of.type)
        : [how === 'declared' ? of.type : Unknown, instance];
    const [type, value] = BUILDERS[builder](innerType, inner);
    return {
      text: `${how} in ${builder}: toJSON on ${of.home} gives ${of.form}, rules: ${of.rules}`,
      of,
      typing: how === 'declared' || how === 'emitted' ? how : 'untyped',
      instance,
      value,
      options: how === 'none' ? {} : { type },
    };
  }
}

/** A few classes, and one value in each builder. Each call makes new classes. */
export function secretModelOf(seed: number) {
  const modeller = new SecretModeller(new Dice(seed));
  const classes = [modeller.define(2), modeller.define(2)];
  return { modeller, placed: Object.keys(BUILDERS).map((name) => modeller.place(modeller.dice.pick(classes), name)) };
}
