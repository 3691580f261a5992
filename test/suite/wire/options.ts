import { DecimalString, Int32, type JsonOptions, JsonProperty, converter, presets, recordOf, tupleOf } from 'classwire';
import { type Case, type Cases, make } from './case.js';

class Words {
  OrderID = 0;
  URLValue = 0;
  line2Text = 0;
  @JsonProperty('As_Given') given = 0;
}

class Sparse {
  note: string | null = null;
  count = 0;
  isOn = false;
  text = '';
  list: string[] = [];
}

class Versioned {
  id = 0;
  @JsonProperty({ groups: ['admin'] }) salary = 0;
  @JsonProperty({ since: 2 }) newer = 0;
  @JsonProperty({ until: 2 }) older = 0;
}

const words = (options: JsonOptions): Case => ({
  type: Words,
  value: make(Words, { OrderID: 1, URLValue: 2, line2Text: 3, given: 4 }),
  options,
});
const nested = (indent: number | string): Case => ({
  type: recordOf([BigInt]),
  value: { a: [1n, 9007199254740993n], b: [] },
  options: { indent },
});
const versioned = (options: JsonOptions, kept: Partial<Versioned>): Case => ({
  type: Versioned,
  value: make(Versioned, { id: 1, salary: 2, newer: 3, older: 4 }),
  options,
  readsAs: make(Versioned, kept),
});
const ticks = converter(Number, { read: (time) => new Date(time), write: (date) => date.getTime() });

export const options: Cases = {
  'naming-none': words({}),
  'naming-camel': words({ naming: 'camelCase' }),
  'naming-pascal': words({ naming: 'PascalCase' }),
  'naming-snake': words({ naming: 'snake_case' }),
  'naming-upper-snake': words({ naming: 'SNAKE_CASE' }),
  'naming-kebab': words({ naming: 'kebab-case' }),
  'naming-upper-kebab': words({ naming: 'KEBAB-CASE' }),
  'naming-function': words({ naming: (key) => `_${key}` }),
  'dictionary-key-naming': {
    type: recordOf(Number),
    value: { firstKey: 1 },
    options: { dictionaryKeyNaming: 'snake_case' },
    readsAs: { first_key: 1 },
  },
  'omit-none': { type: Sparse, value: new Sparse() },
  'omit-null': { type: Sparse, value: new Sparse(), options: { omit: 'null' } },
  'omit-default': { type: Sparse, value: new Sparse(), options: { omit: 'default' } },
  'numbers-as-strings': {
    type: tupleOf(Number, Int32, BigInt, DecimalString),
    value: [1.5, 2, 9007199254740993n, '19.90'],
    options: { numbersAsStrings: true, numbersFromStrings: true },
  },
  'named-floats': { type: [Number], value: [NaN, Infinity, -Infinity, 1], options: { namedFloats: true } },
  'indent-count': nested(2),
  'indent-text': nested('\t'),
  'escape-html': { type: recordOf(String), value: { '<k>': "</script>&'é😀\u2028" }, options: { escape: 'html' } },
  converters: { type: [Date], value: [new Date(5)], options: { converters: [[Date, ticks]] } },
  groups: versioned({ groups: ['admin'] }, { id: 1, salary: 2, newer: 3, older: 4 }),
  'version-1': versioned({ version: 1 }, { id: 1, older: 4 }),
  'version-2': versioned({ version: 2 }, { id: 1, newer: 3 }),
  'preset-web': words(presets.web),
};
