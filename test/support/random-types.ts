import { type JsonOptions, arrayOf, mapOf, nullable, optional, recordOf, setOf, shape, tupleOf } from 'classwire';
import { randomClass, randomHierarchy, randomUnion } from './random-classes.js';
import type { Dice } from './random-dice.js';
import { type Draw, KEYS, type RandomType, STRINGS, randomScalar } from './random-scalars.js';

/** Names that break generated code, key order or a lookup on a plain object. */
const AWKWARD = ['__proto__', 'constructor', 'toString', 'toJSON', '', '0', '17', 'a b', 'a.b', 'ünï'];
const QUOTING = ['say "hi"', "it's", 'back\\slash', 'two\nlines', '${x}`', '*/ //', '\u2028', '</script>'];

/** Makes the types of one model. No two of its members share a name, so any of them can be flattened together. */
export class Modeller {
  /** A description of each class, for the report of a failure. */
  readonly notes: string[] = [];
  readonly #names = [...AWKWARD, ...QUOTING];
  readonly #classes: RandomType[] = [];
  #count = 0;

  constructor(
    readonly dice: Dice,
    readonly options: JsonOptions,
  ) {}

  unique(stem: string) {
    return `${stem}${++this.#count}`;
  }

  key() {
    return this.unique(this.dice.pick(['id', 'firstName', 'URLValue', 'snake_key']));
  }

  name() {
    return this.#names.splice(this.dice.below(this.#names.length), 1)[0] ?? this.unique('wire-');
  }

  object(depth: number): RandomType {
    const made = this.dice.pick([
      randomHierarchy,
      randomHierarchy,
      randomUnion,
      randomClass,
      randomClass,
      randomClass,
      randomClass,
    ])(this, depth);
    this.#classes.push(made);
    return made;
  }

  type(depth: number): RandomType {
    const { dice } = this;
    if (depth <= 0 || dice.oneIn(3)) return randomScalar(dice, this.options);
    if (this.#classes.length > 0 && dice.oneIn(6)) return dice.pick(this.#classes);
    if (dice.oneIn(3)) return this.object(depth - 1);
    return dice.oneIn(6) ? this.#shape(depth - 1) : this.wrap(this.type(depth - 1));
  }

  /** A collection of the type, or the type made nullable. */
  wrap({ type, text, make }: RandomType): RandomType {
    const key = this.dice.pick(KEYS);
    const items = (draw: Draw) => draw.dice.some(3, () => make(draw));
    const map = (draw: Draw) => new Map(items(draw).map((item) => [key.make(draw), item]));
    const record = (draw: Draw) =>
      Object.fromEntries(items(draw).map((item) => [draw.dice.pick([...STRINGS, '__proto__']), item]));
    return this.dice.pick<RandomType>([
      { type: [type], text: `[${text}]`, make: items },
      { type: arrayOf(type, { skipInvalid: true }), text: `arrayOf(${text}, { skipInvalid: true })`, make: items },
      { type: setOf(type), text: `setOf(${text})`, make: (draw) => new Set(items(draw)) },
      { type: recordOf(type), text: `recordOf(${text})`, make: record },
      { type: mapOf(key.type, type), text: `mapOf(${key.text}, ${text})`, make: map },
      { type: mapOf(key.type, type, { as: 'entries' }), text: `entries(${key.text}, ${text})`, make: map },
      {
        type: tupleOf(key.type, type),
        text: `tupleOf(${key.text}, ${text})`,
        make: (draw) => [key.make(draw), make(draw)],
      },
      { type: nullable(type), text: `nullable(${text})`, make: (draw) => (draw.dice.oneIn(3) ? null : make(draw)) },
    ]);
  }

  #shape(depth: number): RandomType {
    const members = this.dice.some(3, () => ({
      key: this.key(),
      // The omit option would drop an optional key that holds null or 0.
      isOptional: !this.options.omit && this.dice.oneIn(3),
      ...this.type(depth),
    }));
    return {
      type: shape(
        Object.fromEntries(members.map(({ key, type, isOptional }) => [key, isOptional ? optional(type) : type])),
      ),
      text: `shape({ ${members.map(({ key, text, isOptional }) => `${key}${isOptional ? '?' : ''}: ${text}`).join(', ')} })`,
      make: (draw) =>
        Object.fromEntries(
          members.flatMap(({ key, make, isOptional }) => (isOptional && draw.dice.oneIn(2) ? [] : [[key, make(draw)]])),
        ),
    };
  }
}
