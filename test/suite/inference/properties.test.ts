import {
  JsonError,
  JsonModelError,
  type TypeRef,
  Unknown,
  configure,
  contractOf,
  createDefault,
  deserialize,
  nullable,
  oneOf,
  populate,
  serialize,
  shape,
  toPlain,
  validated,
} from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portrait } from '../../support/portrait.js';
import { randomClass } from '../../support/random-classes.js';
import { Dice } from '../../support/random-dice.js';
import { type RandomModel, damage, modelOf } from '../../support/random-model.js';
import { instancesIn, plainCopyOf } from '../../support/random-plain-classes.js';
import type { RandomType } from '../../support/random-scalars.js';
import { Modeller } from '../../support/random-types.js';

const runs = { seed: 12, numRuns: Number(process.env.RANDOM_MODELS ?? 60) };
const seeds = fc.noShrink(fc.noBias(fc.nat()));
const depths = fc.integer({ min: 0, max: 2 });

/** Classes count by name, so that the results of two copies of a model compare. */
function outcome(run: () => unknown) {
  try {
    return { value: portrait(run(), (type) => type?.name) };
  } catch (error) {
    if (error instanceof JsonError || error instanceof JsonModelError) return { refusal: error.message };
    throw error;
  }
}

test('a result never depends on earlier calls', () => {
  let refused = 0;
  fc.assert(
    fc.property(seeds, depths, damage, (seed, depth, harm) => {
      const { type, options, value } = modelOf(seed, depth);
      const tree = toPlain(value, { ...options, type });
      const [good, bad] = [tree, harm(tree)].map((json) => serialize(json, { type: Unknown }));
      const first = (model: RandomModel) => instancesIn(model.value)[0] ?? new (class Empty {})();
      const calls: ((model: RandomModel) => unknown)[] = [
        (model) => deserialize(model.type, good, options),
        (model) => deserialize(model.type, bad, options),
        (model) => createDefault(model.type, options),
        (model) => serialize({ ...first(model), hash: 'h' }, { ...options, type: first(model).constructor }),
        (model) =>
          contractOf(first(model).constructor, options).members.map(({ key, typeSource }) => [key, typeSource]),
        (model) => populate(createDefault(first(model).constructor, options) as object, bad, options),
      ];
      const used = modelOf(seed, depth);
      for (const call of calls) outcome(() => call(used));
      for (const call of calls) {
        const fresh = outcome(() => call(modelOf(seed, depth)));
        expect(outcome(() => call(used))).toEqual(fresh);
        if (fresh.refusal) refused++;
      }
    }),
    runs,
  );
  expect(refused).toBeGreaterThan(runs.numRuns / 4);
});

/** Every key and every scalar in what is written, or none if it is refused. */
function revealedBy(write: () => unknown): unknown[] {
  const parts = (json: unknown): unknown[] =>
    typeof json !== 'object' || json === null
      ? [json]
      : Object.entries(json).flatMap(([key, child]) => [...(Array.isArray(json) ? [] : [key]), ...parts(child)]);
  let json: unknown;
  return outcome(() => (json = write())).refusal ? [] : parts(json);
}

test('adding an ignore rule never reveals more', () => {
  let hidden = 0;
  fc.assert(
    fc.property(seeds, depths, fc.boolean(), (seed, depth, emitsTypes) => {
      const dice = new Dice(seed);
      const model = modelOf(seed, depth, { references: 'error' });
      const plain = plainCopyOf(model.value, seed, emitsTypes);
      const ruled = instancesIn(model.value).map((instance) => ({
        type: instance.constructor,
        keys: Object.keys(instance),
      }));
      for (const [classes, write] of [
        [plain.classes, () => toPlain(plain.value)],
        [ruled, () => toPlain(model.value, { ...model.options, type: model.type })],
      ] as const) {
        for (const { type, keys } of classes.slice(0, 4).filter(({ keys }) => keys.length > 0)) {
          const before = revealedBy(write);
          configure<any>(type, { properties: { [dice.pick(keys)]: { ignore: true, required: false } } });
          const after = revealedBy(write);
          // An F# case writes a null in place of a field that has no value.
          if (before.length > 0) expect(after.filter((part) => part !== null && !before.includes(part))).toEqual([]);
          if (after.length > 0 && after.length < before.length) hidden++;
        }
      }
    }),
    runs,
  );
  expect(hidden).toBeGreaterThan(runs.numRuns / 2);
});

test("emitted metadata never brings out what an object's toJSON leaves out", () => {
  let withToJson = 0;
  fc.assert(
    fc.property(seeds, depths, (seed, depth) => {
      const { value } = modelOf(seed, depth, { references: 'error' });
      const [bare, emitted] = [false, true].map((emitsTypes) => plainCopyOf(value, seed, emitsTypes));
      expect(serialize(emitted.value)).toBe(JSON.stringify(bare.value));
      if (bare.classes.some(({ type }) => 'toJSON' in type.prototype)) withToJson++;
    }),
    runs,
  );
  expect(withToJson).toBeGreaterThan(runs.numRuns / 3);
});

test('a value that is written through any wrapper or union reads back equal, or is refused', () => {
  let readBack = 0;
  fc.assert(
    fc.property(seeds, depths, (seed, depth) => {
      const { options } = modelOf(seed, 0);
      const modeller = new Modeller(new Dice(seed), options);
      const { dice } = modeller;
      const base = randomClass(modeller, depth, { isBase: true });
      // Each has a member that is always written, as branches with one wire form cannot be told apart.
      const [sub, other] = [base, undefined].map((parent) =>
        randomClass(modeller, depth, { base: parent, isFlattened: true }),
      );
      const thin = ({ type, ...rest }: RandomType): RandomType => ({
        ...rest,
        type: dice.pick<TypeRef>([
          type,
          nullable(type),
          validated(type, () => undefined),
          () => type,
          oneOf(Number, type),
        ]),
      });
      const outer = dice.below(2 ** 31);
      const alike = (branch: RandomType): RandomType => {
        const wrapper = new Modeller(new Dice(outer), options);
        if (outer % 3 === 0) return branch;
        if (outer % 3 === 1) return wrapper.wrap(branch);
        return { ...branch, type: shape({ item: branch.type }), make: (draw) => ({ item: branch.make(draw) }) };
      };
      const branches = [base, sub, other].map((branch) => ({ order: dice.below(9), ...alike(thin(branch)) }));
      const type = oneOf(...branches.toSorted((a, b) => a.order - b.order).map((branch) => branch.type));
      for (const { make } of branches) {
        const value = make({ dice });
        let text = '';
        if (outcome(() => (text = serialize(value, { ...options, type }))).refusal) continue;
        expect(deserialize(type, text, options), `${text}\n${modeller.notes.join('\n')}`).toStrictEqual(value);
        readBack++;
      }
    }),
    runs,
  );
  expect(readBack).toBeGreaterThan(runs.numRuns * 2);
});

test('an ignore rule keeps the mask of an object whose own toJSON gives the same mask', () => {
  class Card {
    number = '4242';
    toJSON() {
      return { number: '***' };
    }
  }
  class Account {
    note = '';
    card = new Card();
    toJSON() {
      return { note: this.note, card: '***' };
    }
  }
  configure(Account, { properties: { note: { ignore: true } } });
  expect(serialize(new Account())).toBe('{"card":"***"}');
});
