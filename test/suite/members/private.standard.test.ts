import { DateOnly, JsonIgnore, JsonProperty, JsonRequired, deserialize, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf, modelError } from '../support.js';

class Account {
  @JsonProperty #balance = 1;
  @JsonProperty('opened_on', DateOnly) #openedOn?: DateOnly;
  #pin = 1234;
  ownerName = 'a';

  state() {
    return [this.#balance, this.#openedOn?.day, this.#pin];
  }
}

test('a decorated #private field is a member, named without its # and placed after the fields', () => {
  const account = deserialize(Account, '{"balance":5,"opened_on":"2024-03-10","pin":0}');
  expect(account.state()).toEqual([5, 10, 1234]);
  expect(Object.keys(account)).toEqual(['ownerName']);
  expect(serialize(account, { naming: 'PascalCase' })).toBe('{"OwnerName":"a","Balance":5,"opened_on":"2024-03-10"}');
});

test('its initial value types it', () => {
  expect(issuesOf(() => deserialize(Account, '{"balance":"5"}'))).toEqual(['type $.balance']);
});

test('a spread copy has no #private members to write', () => {
  expect(serialize({ ...new Account() }, { type: Account })).toBe('{"ownerName":"a"}');
});

test('#private accessors, getters and setters count, and decorators stack', () => {
  class Meter {
    @JsonIgnore stored = 1;
    @JsonRequired @JsonProperty('u') accessor #unit = 'm';
    @JsonProperty get #value() {
      return this.stored;
    }
    @JsonProperty set #value(value) {
      this.stored = value;
    }
    @JsonProperty get #label() {
      return `${this.#value} ${this.#unit}`;
    }
    toString() {
      return this.#label;
    }
  }
  expect(serialize(deserialize(Meter, '{"u":"km","value":2,"label":"x"}'))).toBe('{"u":"km","value":2,"label":"2 km"}');
  expect(issuesOf(() => deserialize(Meter, '{}'))).toEqual(['required $.u']);
});

test('a #private setter needs a decorator of its own', () => {
  class Meter {
    @JsonIgnore stored = 1;
    @JsonProperty get #value() {
      return this.stored;
    }
    set #value(value) {
      this.stored = value;
    }
    double() {
      this.#value *= 2;
    }
  }
  // The protocol gives a decorator only the half that it stands on.
  expect(deserialize(Meter, '{"value":2}').stored).toBe(1);
});

test("a subclass's #private member of the same name is another member", () => {
  class Savings extends Account {
    @JsonProperty('saved') #balance = 2;
    saved() {
      return this.#balance;
    }
  }
  const savings = deserialize(Savings, '{"balance":3,"saved":4}');
  expect([savings.state()[0], savings.saved()]).toEqual([3, 4]);
  expect(serialize(savings)).toBe('{"ownerName":"a","balance":3,"saved":4}');
});

test('a #private and a public member cannot share a wire name', () => {
  class Twice {
    id = 1;
    @JsonProperty #id = 2;
    sum = () => this.id + this.#id;
  }
  expect(modelError(() => serialize(new Twice()))).toBe(
    'Twice.id and Twice.#id both have the wire name "id". Rename or ignore one of them.',
  );
});
