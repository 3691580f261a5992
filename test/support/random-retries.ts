import { type JsonOptions, type TypeRef, arrayOf, configure, literal, oneOf } from 'classwire';
import { Dice } from './random-dice.js';

/**
 * A recursive model that tries things and throws them away, with an input that makes it do so: deep, mostly untagged,
 * here and there invalid, and under `preserve` full of references to a few objects.
 */
export function retryingModelOf(seed: number, size: number) {
  const dice = new Dice(seed);
  const hasReferences = dice.oneIn(2);
  const classes = Array.from({ length: 1 + dice.below(3) }, () => class Branch {});
  const node: TypeRef = classes.length > 1 ? oneOf(...classes) : classes[0];
  const isTagged = dice.oneIn(2);
  for (const [index, type] of classes.entries()) {
    const onInvalid = dice.oneIn(3) ? 'keepDefault' : undefined;
    const properties = {
      next: { type: node, onInvalid },
      items: { type: arrayOf(node, { skipInvalid: !dice.oneIn(4) }) },
      data: { type: [Number] },
      value: { type: [Number, String, Boolean][index] },
      ...(isTagged && { kind: { type: literal(index), required: dice.oneIn(3) } }),
    };
    configure(type, { properties } as never);
  }

  let [room, ids] = [size, 0];
  const [faultiness, breadth] = [dice.pick([2, 10, 1000]), dice.pick([2, 10, size])];
  function make(depth: number): object {
    room--;
    if (hasReferences && depth > 0 && dice.oneIn(3)) return { $ref: String(dice.below(Math.min(ids + 2, 6))) };
    const json: Record<string, unknown> = hasReferences ? { $id: String(ids++) } : {};
    if (ids < 6 && dice.oneIn(3)) json.data = Array(dice.below(size)).fill(1);
    if (room > 0 && depth < 14 && !dice.oneIn(8)) json[dice.oneIn(8) ? 'ignored' : 'next'] = make(depth + 1);
    if (room > 0 && depth < 14 && (depth === 0 || dice.oneIn(3))) {
      const items: object[] = (json.items = []);
      while (room > 0 && (depth === 0 || items.length < breadth) && items.length < size) items.push(make(depth + 1));
    }
    json.value = dice.oneIn(faultiness) ? [] : dice.pick([1, 'a', true].slice(0, classes.length));
    return json;
  }
  const options: JsonOptions = { references: hasReferences ? 'preserveObjects' : 'error' };
  return { type: node, options, json: make(0) };
}
