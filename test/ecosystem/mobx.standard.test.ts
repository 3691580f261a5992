import { JsonContract, JsonProperty, deserialize, mapOf, populate, serialize, setOf } from 'classwire';
import { autorun, computed, configure, isObservable, observable } from 'mobx';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../suite/support.js';
import { Cart } from './recipes/mobx.standard.js';

configure({ enforceActions: 'never' });

@JsonContract()
class Shop {
  @observable @JsonProperty('shop_name', String) accessor name!: string;
  @JsonProperty(Cart) @observable accessor cart = new Cart();
  @JsonProperty(mapOf(String, Number)) @observable accessor stock = new Map<string, number>();
  @JsonProperty(setOf(String)) @observable accessor tags = new Set<string>();
  @JsonProperty(Number) @computed get count() {
    return this.cart.items.length;
  }
}

describe.each([true, false])("MobX's observable accessors in a contract, with compile: %s", (compile) => {
  const text = '{"shop_name":"a","cart":{"items":["tea"]},"stock":{"tea":2},"tags":["new"],"count":1}';

  test('are read and written, with the decorators in either order', () => {
    const shop = deserialize(Shop, text, { compile });
    expect([shop.cart.items, shop.stock, shop.tags].map((part) => isObservable(part))).toEqual([true, true, true]);
    expect([serialize(shop, { compile }), JSON.stringify(shop)]).toEqual([text, text]);
  });

  test('are checked, and an undecorated one is not read', () => {
    expect(issuesOf(() => deserialize(Shop, '{"cart":{"items":[1]}}', { compile }))).toEqual([
      'required $.shop_name',
      'type $.cart.items[0]',
    ]);
    expect(deserialize(Cart, '{"isOpen":true}', { compile }).isOpen).toBe(false);
  });

  test('tell their observers of populate, and serialize is observed', () => {
    const [cart, seen] = [new Cart(), [] as string[]];
    const stop = autorun(() => seen.push(serialize(cart, { compile })));
    populate(cart, '{"items":["tea"]}', { compile });
    cart.items.push('jam');
    cart.isOpen = true;
    stop();
    expect(seen).toEqual(['{"items":[]}', '{"items":["tea"]}', '{"items":["tea","jam"]}']);
  });
});
