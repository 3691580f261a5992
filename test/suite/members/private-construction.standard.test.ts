import {
  JsonConstructor,
  JsonObject,
  JsonOnDeserialized,
  JsonProperty,
  createDefault,
  deserialize,
  populate,
  serialize,
} from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

class Vault {
  @JsonProperty #pinCode = 0;
  @JsonProperty('at', Date) accessor #opened = new Date(0);
  @JsonProperty accessor label = '';
  #checks = 0;
  owner = '';

  @JsonProperty get #checked(): number {
    return this.#checks;
  }
  @JsonOnDeserialized #check() {
    this.#checks++;
  }
  state() {
    return [this.#pinCode, this.#opened, this.#checked, typeof this.#check];
  }
}

test('decorated private members count, without their # and after the fields', () => {
  const options = { naming: 'snake_case' } as const;
  const vault = deserialize(Vault, '{"pin_code":7,"at":"1970-01-02","label":"a","checked":9,"checks":9}', options);
  expect(vault.state()).toEqual([7, new Date(86_400_000), 1, 'function']);
  const written = JSON.parse(serialize(vault, options));
  expect(written).toEqual({ owner: '', pin_code: 7, at: '1970-01-02T00:00:00.000Z', label: 'a', checked: 1 });
  expect(Object.keys(written)[0]).toBe('owner');
  expect(issuesOf(() => deserialize(Vault, '{"pinCode":"7"}'))).toEqual(['type $.pinCode']);
});

test('populate and createDefault reach them', () => {
  expect(populate(new Vault(), '{"pinCode":7}').state()[0]).toBe(7);
  expect(createDefault(Vault).state()[0]).toBe(0);
});

test("a subclass's private member is not its base's", () => {
  class Inner extends Vault {
    @JsonProperty('innerPin') #pinCode = 0;
    inner() {
      return this.#pinCode;
    }
  }
  const vault = deserialize(Inner, '{"pinCode":1,"innerPin":2}');
  expect([vault.state()[0], vault.inner()]).toEqual([1, 2]);
});

test('a constructor or a factory takes a private member by its bare name', () => {
  @JsonConstructor('cents')
  class Price {
    @JsonProperty readonly #cents: number;
    constructor(cents: number) {
      this.#cents = cents * 2;
    }
    toString() {
      return String(this.#cents);
    }
  }
  @JsonObject({ create: ({ cents }) => new Fee(cents + 1) })
  class Fee extends Price {}
  expect(String(deserialize(Price, '{"cents":2}'))).toBe('4');
  expect(serialize(deserialize(Fee, '{"cents":2}'))).toBe('{"cents":6}');
});
