import { JsonNumber } from 'classwire';
import fc from 'fast-check';
import { Dice } from './random-dice.js';

type Entry = [key: string, value: unknown];

const strangers = () => [null, null, 0, -1.5, 2 ** 31, '', 'x', '12', true, [], [null], {}, { a: 1 }, { $ref: '1' }];
const EXTRA_KEYS = ['extra', '__proto__', 'constructor', '$type', '$id', '$ref', '$values', '0'];

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof JsonNumber);

const recased = (key: string) => (key === key.toUpperCase() ? key.toLowerCase() : key.toUpperCase());

const sizeOf = (tree: unknown): number =>
  isContainer(tree) ? Object.values(tree).reduce((sum: number, child) => sum + sizeOf(child), 1) : 1;

const rebuilt = (like: object, entries: Entry[]) =>
  Array.isArray(like) ? entries.map(([, value]) => value) : Object.fromEntries(entries);

function harm(node: unknown, dice: Dice): unknown {
  const stranger = dice.pick(strangers());
  if (!isContainer(node) || dice.oneIn(6)) return stranger;
  const entries = Object.entries(node);
  const at = dice.below(entries.length);
  const [key, value] = entries[at] ?? ['extra', stranger];
  const edited = dice.pick<Entry[]>([
    entries.toSpliced(at, 1),
    entries.toSpliced(at, 0, [dice.pick(EXTRA_KEYS), stranger]),
    entries.toSpliced(at, 1, [recased(key), value]),
    entries.toSpliced(at + dice.below(2), 0, [recased(key), stranger]),
    entries.toReversed(),
  ]);
  return rebuilt(node, edited);
}

/** A copy of a JSON tree with one node harmed: replaced, or given a missing, extra, re-cased or reordered key. */
function damageOnce(tree: unknown, dice: Dice): unknown {
  let remaining = dice.below(sizeOf(tree));
  const visit = (node: unknown): unknown => {
    if (remaining-- === 0) return harm(node, dice);
    if (!isContainer(node)) return node;
    return rebuilt(
      node,
      Object.entries(node).map(([key, child]) => [key, visit(child)]),
    );
  };
  return visit(tree);
}

/** Functions that give a damaged copy of a JSON tree. The copy may happen to be valid still. */
export const damage: fc.Arbitrary<(tree: unknown) => unknown> = fc
  .tuple(fc.noShrink(fc.noBias(fc.nat())), fc.integer({ min: 1, max: 3 }))
  .map(([seed, times]) => {
    const apply = (tree: unknown) => {
      const dice = new Dice(seed);
      for (let count = 0; count < times; count++) tree = damageOnce(tree, dice);
      return tree;
    };
    return Object.assign(apply, { [fc.toStringMethod]: () => `damage(seed ${seed}, ${times} times)` });
  });
