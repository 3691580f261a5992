import { computed as angularComputed, signal as angularSignal } from '@angular/core';
import { computed as preactComputed, signal as preactSignal } from '@preact/signals-core';
import {
  JsonIgnore,
  JsonProperty,
  JsonRequired,
  PartialType,
  configure,
  deserialize,
  populate,
  serialize,
  signalOf,
} from 'classwire';
import {
  autorun,
  configure as configureMobx,
  isObservableMap,
  isObservableSet,
  makeAutoObservable,
  observable,
} from 'mobx';
import { describe, expect, test } from 'vitest';
import { computed as vueComputed, reactive, ref, shallowRef } from 'vue';
import { issuesOf, messagesOf, modelError } from '../suite/support.js';

describe('MobX', () => {
  configureMobx({ enforceActions: 'never' });

  class Store {
    map = new Map<string, number>();
    set = new Set<number>();
    list: number[] = [];
    record: Record<string, number> = {};
    at = new Date(0);
    constructor() {
      makeAutoObservable(this);
    }
    get size() {
      return this.map.size;
    }
  }
  const text = '{"map":{"a":1},"set":[2],"list":[3],"record":{"b":4},"at":"2024-03-10T00:00:00.000Z"}';

  test('an observable class reads and writes its collections, which stay observable', () => {
    const store = deserialize(Store, text);
    expect([store.size, isObservableMap(store.map), isObservableSet(store.set)]).toEqual([1, true, true]);
    expect(serialize(store)).toBe(text);
  });

  test('populate reaches its observers', () => {
    const store = new Store();
    const sizes: number[] = [];
    const stop = autorun(() => sizes.push(store.size));
    populate(store, text);
    stop();
    expect(sizes).toEqual([0, 1]);
  });

  test('an observable map in a plain field is not replaced by a lesser one', () => {
    class Plain {
      map = observable.map<string, number>({ a: 1 });
    }
    expect(serialize(new Plain())).toBe('{"map":{"a":1}}');
    expect(issuesOf(() => deserialize(Plain, '{"map":{"a":1}}'))).toEqual(['unsupported $.map']);
  });
});

const called = (holder: any) => holder();
const valueOf = (holder: any) => holder.value;

describe.each<[string, (value: string) => unknown, (derive: () => string) => unknown, (holder: unknown) => string]>([
  ["Angular's signal", angularSignal, angularComputed, called],
  ["Preact's signal", preactSignal, preactComputed, valueOf],
  ["Vue's ref", ref, vueComputed, valueOf],
  ["Vue's shallowRef", shallowRef, vueComputed, valueOf],
])('%s', (_, hold, derive, get) => {
  const define = () =>
    class Form {
      name = hold('a');
      loud = derive(() => get(this.name).toUpperCase());
    };

  test('is read into and written under signalOf, and what depends on it follows', () => {
    const Form = define();
    configure(Form, {
      properties: { name: { type: signalOf(String) }, loud: { type: signalOf(String), ignore: 'reading' } },
    });
    const form = deserialize(Form, '{"name":"Ada"}');
    expect(serialize(form)).toBe('{"name":"Ada","loud":"ADA"}');
    expect(get(populate(form, '{"name":"Grace"}').loud)).toBe('GRACE');
  });

  test('is loud without it, decorated or not', () => {
    class Required {
      @JsonRequired name = hold('a');
    }
    for (const type of [define(), Required])
      expect(messagesOf(() => deserialize(type, '{"name":"b"}'))[0]).toContain('signalOf');
  });

  test('is loud where it cannot be set', () => {
    const Form = define();
    configure(Form, { properties: { name: { ignore: true }, loud: { type: signalOf(String) } } });
    expect(modelError(() => deserialize(Form, '{"loud":"b"}'))).toContain('writable');
  });
});

test("the types of real signals fit, and Vue's reactive objects unwrap none away", () => {
  class Profile {
    @JsonProperty(signalOf(String)) name = ref('a');
    @JsonProperty(signalOf([Number])) scores = angularSignal<number[]>([]);
    @JsonProperty(signalOf(Date)) seen = preactSignal(new Date(0));
    @JsonIgnore busy = ref(false);
  }
  const profile = reactive(new Profile());
  populate(profile, '{"name":"Ada","scores":[1]}');
  expect(serialize(profile)).toBe('{"name":"Ada","scores":[1],"seen":"1970-01-01T00:00:00.000Z"}');
  expect(serialize(deserialize(PartialType(Profile), '{"scores":[2]}'))).toBe('{"scores":[2]}');
});

test("writing names signalOf for Angular's and Vue's, and goes through Preact's own toJSON", () => {
  const written = (name: unknown) => serialize(Object.assign(new (class Form {})(), { name }));
  for (const holder of [angularSignal('a'), ref('a')])
    expect(messagesOf(() => written(holder))[0]).toContain('signalOf');
  expect(written(preactSignal('a'))).toBe('{"name":"a"}');
});
