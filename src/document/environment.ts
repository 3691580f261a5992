import { type FilterFunction, JSONPathEnvironment, type JSONValue, Nothing } from 'json-p3';
import { isPlainObject } from '../codecs/json-kinds.js';
import { isJsonNumber } from '../values/json-number.js';
import { keysOf } from '../text/key-order.js';

function lengthOf(value: unknown): unknown {
  if (typeof value === 'string') return [...value].length;
  return Array.isArray(value) ? value.length : isPlainObject(value) ? Object.keys(value).length : Nothing;
}

/** Makes json-p3 see a `JsonNumber` as a number with nothing inside, and keys in the document's order. */
export class Environment extends JSONPathEnvironment {
  constructor() {
    // A document's depth is limited when it is parsed.
    super({ maxRecursionDepth: Infinity });
    this.#replace('length', () => lengthOf);
    // Its own would match the number 1 against "1".
    this.#replace('match', (own) => (text, pattern) => typeof text === 'string' && own.call(text, pattern));
  }

  override entries(object: Record<string, JSONValue>): [string, JSONValue][] {
    return isJsonNumber(object) ? [] : keysOf(object).map((key) => [key, object[key]]);
  }

  #replace(name: string, make: (own: FilterFunction) => FilterFunction['call']): void {
    const own = this.functionRegister.get(name)!;
    this.functionRegister.set(name, { argTypes: own.argTypes, returnType: own.returnType, call: make(own) });
  }
}
