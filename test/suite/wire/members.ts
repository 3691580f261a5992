import {
  DateOnly,
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonIgnore,
  JsonNumber,
  JsonObject,
  JsonProperty,
  converter,
  nullable,
} from 'classwire';
import { type Cases, make } from './case.js';

class Named {
  @JsonProperty({ name: 'full_name', aliases: ['name'] }) name = '';
  @JsonProperty({ order: 1 }) last = 0;
  plain = 0;
  @JsonProperty({ order: -1 }) first = 0;
}

class Address {
  city = '';
}

class Placed {
  @JsonProperty({ path: ['plan', 'name'] }) plan = '';
  @JsonProperty({ path: ['plan', 'seats'] }) seats = 0;
  @JsonProperty({ flatten: true, type: Address }) address = new Address();
}

class Ignoring {
  kept = 0;
  @JsonIgnore hash = '';
  @JsonIgnore({ when: 'writing' }) password = '';
  @JsonIgnore({ when: 'null' }) note: string | null = null;
  @JsonIgnore({ when: 'default' }) count = 0;
  @JsonIgnore({ when: (value) => value === '' }) motto = '';
  @JsonProperty(nullable(String)) empty: string | null = null;
}

@JsonObject({ members: 'decorated' })
class Listed {
  @JsonProperty(Number) get double(): number {
    return this.single * 2;
  }
  @JsonProperty single = 0;
  secret = '';
}

class Extended {
  id = 0;
  @JsonExtensionData rest: Record<string, unknown> = {};
}

class Holidays {
  id = 0;
  @JsonExtensionData(DateOnly) days: Record<string, DateOnly> = {};
}

@JsonConstructor(['name', String], ['born', DateOnly])
class Person {
  constructor(
    readonly name: string,
    readonly born: DateOnly,
  ) {}
}

class Employee extends Address {
  @JsonConverter(converter(String, { read: (text) => text.split(','), write: (tags) => tags.join(',') }))
  tags: string[] = [];
  @JsonProperty({ type: [Number], numbersAsStrings: true, numbersFromStrings: true }) ids: number[] = [];
}

export const members: Cases = {
  'names-and-order': { type: Named, value: make(Named, { name: 'Ada', first: 1, plain: 2, last: 3 }) },
  'path-and-flatten': {
    type: Placed,
    value: make(Placed, { plan: 'pro', seats: 2, address: make(Address, { city: 'Oslo' }) }),
  },
  ignored: {
    type: Ignoring,
    value: make(Ignoring, { kept: 1, hash: 'h', password: 'p' }),
    readsAs: make(Ignoring, { kept: 1 }),
  },
  'allow-list-and-getter': {
    type: Listed,
    value: make(Listed, { single: 2, secret: 's' }),
    readsAs: make(Listed, { single: 2 }),
  },
  'extension-data': {
    type: Extended,
    value: make(Extended, { id: 1, rest: { big: new JsonNumber('9007199254740993'), nested: { a: null } } }),
  },
  'typed-extension-data': { type: Holidays, value: make(Holidays, { days: { easter: new DateOnly(2024, 3, 31) } }) },
  'constructor-members': { type: Person, value: new Person('Ada', new DateOnly(1815, 12, 10)) },
  'inherited-and-converted': { type: Employee, value: make(Employee, { city: 'Oslo', tags: ['a', 'b'], ids: [1] }) },
};
