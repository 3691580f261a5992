import {
  Int32,
  Int64,
  JsonConstructor,
  JsonIgnore,
  JsonNumber,
  JsonProperty,
  JsonRequired,
  nullable,
  recordOf,
  TimeSpan,
} from 'classwire';
import { Open, open } from '../models/open.js';
import { make, type Cases } from '../support/case.js';

class Blanks {
  text: string | null = null;
  empty = '';
  count = 0;
  @JsonProperty(Int64) id = 0n;
  on = false;
  items: number[] = [];
}

class Zeros {
  @JsonProperty(nullable(Int32)) maybe: number | null = null;
}

class ZeroValues {
  @JsonProperty(TimeSpan) span = new TimeSpan(0);
}

class Conditions {
  @JsonIgnore always = 0;
  @JsonIgnore({ when: 'null' }) ifNull: string | null = null;
  @JsonIgnore({ when: 'default' }) ifDefault = 0;
  @JsonIgnore({ when: 'writing' }) notWritten = 0;
  @JsonIgnore({ when: 'reading' }) notRead = 0;
  @JsonIgnore({ when: 'never' }) never = 0;
}

class Required {
  @JsonProperty({ type: nullable(String), required: true }) name: string | null = '';
  @JsonRequired age = 0;
}

class Ordered {
  @JsonProperty({ order: 1 }) last = 0;
  middle = 0;
  @JsonProperty({ order: -1 }) first = 0;
}

class Initialised {
  retries = 3;
  name = 'unnamed';
}

@JsonConstructor('width', 'height')
class Rectangle {
  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  @JsonProperty get area(): number {
    return this.width * this.height;
  }
}

const omitNull = { omit: 'null' } as const;
const omitDefault = { omit: 'default' } as const;
const blank = { type: Blanks, value: () => new Blanks() };
const requiredNull = { type: Required, value: () => make(Required, { name: null, age: 1 }) };
const initialised = (members?: Partial<Initialised>) => ({
  type: Initialised,
  value: () => make(Initialised, members),
});

export const members: Cases = {
  'nothing omitted': blank,
  'nulls omitted': { ...blank, options: omitNull },
  'defaults omitted': { ...blank, options: omitDefault },
  'null entries are not omitted': { type: recordOf(nullable(String)), options: omitNull, value: () => ({ a: null }) },
  'a nullable zero': { type: Zeros, options: omitDefault, value: () => make(Zeros, { maybe: 0 }) },
  'a zero struct': {
    type: ZeroValues,
    options: omitDefault,
    value: () => new ZeroValues(),
    writes: '{"span":"00:00:00"}',
    difference: 'Default structs',
  },

  'conditions with blank values': { type: Conditions, value: () => new Conditions() },
  'conditions with defaults omitted': { type: Conditions, options: omitDefault, value: () => new Conditions() },
  'conditions with values': {
    type: Conditions,
    value: () => make(Conditions, { always: 1, ifNull: 'a', ifDefault: 2, notWritten: 3, notRead: 4, never: 5 }),
    readsAs: () => make(Conditions, { ifNull: 'a', ifDefault: 2, never: 5 }),
  },
  'conditions on reading': { type: Conditions, value: () => make(Conditions, { notWritten: 3 }) },

  'required members': { type: Required, value: () => make(Required, { name: 'a', age: 1 }) },
  'a required null': requiredNull,
  'a required null with nulls omitted': {
    ...requiredNull,
    options: omitNull,
    refused: 'required $.name',
    writes: '{"name":null,"age":1}',
    verdict: 'confirmed',
    difference: 'Omitting a required member',
  },
  'a missing required member': { type: Required, refused: 'required $.age' },

  'explicit order': { type: Ordered, value: () => make(Ordered, { last: 1, middle: 2, first: 3 }), exact: true },
  'a computed property': { type: Rectangle, value: () => new Rectangle(2, 3) },
  'absent members keep their initial values': initialised(),
  'unknown properties are skipped': initialised({ retries: 1 }),
  'the last duplicate wins': initialised({ retries: 2 }),
  'a name in another case': { ...initialised({ retries: 1 }), difference: 'Case of names' },
  'null for a string that is not nullable': {
    type: Initialised,
    refused: 'type $.name',
    difference: 'Unexpected null',
  },
  'null at the root': { type: Initialised, refused: 'type $', difference: 'Unexpected null' },
  'null for an int': { type: Initialised, refused: 'type $.retries' },

  'extension data': { type: Open, value: () => open('a', { n: 1, list: [true, null], deep: { x: 'y' } }) },
  'extension data keeps its digits': {
    type: Open,
    value: () =>
      open('a', {
        id: new JsonNumber('9007199254740993'),
        price: new JsonNumber('1.10'),
        huge: new JsonNumber('1e400'),
      }),
    exact: true,
  },
  'extension data escapes policies': {
    type: Open,
    options: { naming: 'snake_case', dictionaryKeyNaming: 'snake_case', omit: 'null' },
    value: () => open(null, { KeptName: null }),
  },
  'extension data that repeats a member': {
    type: Open,
    value: () => open('a', { fullName: 'b' }),
    readsAs: () => open('b', {}),
    unwritable: 'duplicate-property $.fullName',
    difference: 'One name twice',
  },
};
