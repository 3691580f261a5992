import { JsonProperty, OmitType, PartialType, deserialize, populate, serialize, signalOf } from 'classwire';
import { expect, test } from 'vitest';
import { messagesOf } from '../support.js';

class Account {
  @JsonProperty #balance = 1;
  owner = 'a';
  deposit() {
    this.#balance = this.#balance + 1;
    return this;
  }
}

test.each([true, false])('a #private member behind a Proxy is an issue, with compile: %s', (compile) => {
  expect(messagesOf(() => serialize(new Proxy(new Account(), {}), { compile }))).toEqual([
    'invalid $.balance: getting Account.#balance threw: a #private member cannot be reached through a Proxy, or in a copy. Pass the instance itself.',
  ]);
});

test('populate copies it from another instance', () => {
  expect(serialize(populate(new Account(), new Account().deposit()))).toBe('{"owner":"a","balance":2}');
});

test('a mapped type carries it', () => {
  expect(serialize(new (OmitType(Account, ['owner']))())).toBe('{"balance":1}');
  expect(serialize(deserialize([PartialType(Account)], '[{},{"balance":5}]'))).toBe('[{},{"balance":5}]');
});

test('it may hold a signal', () => {
  class Counter {
    @JsonProperty(signalOf(Number)) #count = { value: 0 };
    get doubled() {
      return this.#count.value * 2;
    }
  }
  expect(deserialize(Counter, '{"count":2}').doubled).toBe(4);
});
