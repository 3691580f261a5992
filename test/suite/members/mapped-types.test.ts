import {
  DateOnly,
  IntersectionType,
  JsonConstructor,
  JsonConverter,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonProperty,
  JsonRequired,
  OmitType,
  PartialType,
  PickType,
  configure,
  converter,
  createDefault,
  deserialize,
  fromPlain,
  populate,
  serialize,
  signalOf,
  toPlain,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { withEmittedType } from '../../support/emitted.js';
import { issuesOf, modelError } from '../support.js';

@JsonObject({ naming: 'snake_case', unknownProperties: 'error' })
class User {
  id = 1;
  @JsonRequired @JsonProperty('login') userName = 'ada';
  @JsonProperty(DateOnly) bornOn?: DateOnly;
  joinedAt = new Date(0);
  tags: string[] = [];
  @JsonIgnore isAdmin = false;
  @JsonProperty get label(): string {
    return `#${this.id}`;
  }
  greet() {
    return `hello ${this.userName}`;
  }
}

describe('PartialType', () => {
  class Patch extends PartialType(User) {}

  test('holds only what was sent, read by the rules and the initial types of its source', () => {
    expect([{ ...new Patch() }, { ...createDefault(Patch) }, { ...deserialize(Patch, '{}') }]).toEqual([{}, {}, {}]);
    const text = '{"born_on":"1815-12-10","joined_at":"2024-03-10T00:00:00.000Z"}';
    const patch = deserialize(Patch, text.replace('{', '{"is_admin":true,'));
    expect({ ...patch }).toStrictEqual({ joinedAt: new Date('2024-03-10'), bornOn: DateOnly.parse('1815-12-10') });
    expect(toPlain(patch)).toEqual(JSON.parse(text));
    expect(issuesOf(() => deserialize(Patch, '{"id":"1","login":null,"other":1}'))).toEqual([
      'type $.id',
      'type $.login',
      'unknown-property $.other',
    ]);
  });

  test('can be applied to its source', () => {
    const user = populate(new User(), deserialize(Patch, '{"login":"grace","joined_at":"2024-03-10"}'));
    expect(user).toStrictEqual(Object.assign(new User(), { userName: 'grace', joinedAt: new Date('2024-03-10') }));
  });

  test('merges when it is nested, and is not converted again', () => {
    class Place {
      city = '';
      zip = '9';
    }
    class Shop {
      cents = 0;
      place = Object.assign(new Place(), { zip: '1' });
    }
    class ShopPatch extends PartialType(OmitType(Shop, ['place'])) {
      @JsonProperty(PartialType(Place)) place?: Partial<Place>;
    }
    const options = { converters: [[Number, converter(Number, { read: (units) => units * 100 })]] } as const;
    const shop = populate(new Shop(), deserialize(ShopPatch, '{"cents":5,"place":{"city":"X"}}', options), options);
    expect(shop).toEqual({ cents: 500, place: { city: 'X', zip: '1' } });
  });

  test('lifts a class-wide required but not its refusal of null, and a subclass may require again', () => {
    @JsonObject({ required: true })
    class Form {
      @JsonProperty note?: string;
    }
    class Draft extends PartialType(Form) {}
    class Final extends Draft {
      @JsonRequired override note?: string = undefined;
    }
    expect(serialize(deserialize(Draft, '{}'))).toBe('{}');
    expect(issuesOf(() => deserialize(Draft, '{"note":null}'))).toEqual(['type $.note']);
    expect(issuesOf(() => deserialize(Final, '{}'))).toEqual(['required $.note']);
  });

  test('keeps a signal to read into, but not its value', () => {
    class Profile {
      @JsonProperty(signalOf(String)) name = { __v_isRef: true, value: 'a' };
    }
    const Draft = PartialType(Profile);
    expect([serialize(new Draft()), deserialize(Draft, '{"name":"b"}').name?.value]).toEqual(['{}', 'b']);
  });
});

describe('PickType and OmitType', () => {
  class Card extends PickType(User, ['userName', 'tags']) {
    extraNote = 'x';
  }
  class Draft extends OmitType(User, ['joinedAt', 'userName']) {}

  test('carry the rules, fresh initial values, getters and methods', () => {
    expect(serialize(new Card())).toBe('{"login":"ada","tags":[],"extra_note":"x"}');
    expect(new Card().tags).not.toBe(new Card().tags);
    expect(serialize(deserialize(Draft, '{"id":7,"is_admin":true}'))).toBe('{"id":7,"tags":[],"label":"#7"}');
    expect([new Draft().isAdmin, new (OmitType(User, ['id']))().greet()]).toEqual([false, 'hello ada']);
    expect(issuesOf(() => deserialize(Card, '{"id":1}'))).toEqual(['required $.login', 'unknown-property $.id']);
  });

  test('never write what they leave out, though it is assigned or spread', () => {
    const user = Object.assign(new User(), { unseen: 1 });
    expect(toPlain(Object.assign(new Card(), user))).toEqual({ login: 'ada', tags: [], extra_note: 'x' });
    expect(toPlain(Object.assign(new Draft(), new User()))).toEqual({ id: 1, tags: [], label: '#1' });
    expect(toPlain({ ...user }, { type: Draft })).toEqual({ id: 1, tags: [] });
    expect(toPlain(Object.assign(new (PartialType(Draft))(), new User()))).toEqual({ id: 1, tags: [] });
  });

  test('let a subclass declare a key anew', () => {
    class Text extends OmitType(User, ['id', 'label']) {
      id = 'none';
    }
    expect(deserialize(Text, '{"id":"a","login":"b"}').id).toBe('a');
  });

  test('keep an ignored key out of extension data', () => {
    class Open {
      @JsonIgnore isAdmin = false;
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    expect(deserialize(PickType(Open, ['rest']), '{"isAdmin":true,"x":1}').rest).toEqual({ x: 1 });
  });

  test('and an omitted one, whether it comes as JSON or in an instance', () => {
    class Open {
      hash = 'secret';
      @JsonExtensionData rest: Record<string, unknown> = {};
    }
    const Public = OmitType(Open, ['hash']);
    expect(serialize([deserialize(Public, '{"hash":"h","x":1}'), fromPlain(Public, new Open())])).toBe('[{"x":1},{}]');
    class Account {
      id = 1;
      @JsonIgnore token = 't';
    }
    expect(fromPlain(Open, new Account()).rest).toEqual({ id: 1 });
  });

  test('are loud where a getter or a condition needs what they leave out', () => {
    class Contact {
      isPrivate = true;
      @JsonIgnore({ when: (_, owner) => owner.isPrivate }) email = 'a@b';
    }
    expect(modelError(() => serialize(new (PickType(Contact, ['email']))()))).toBe(
      'PickType leaves out isPrivate, which a getter or an ignore condition needs. Keep it, or leave that member out too.',
    );
    expect(serialize(new (PickType(Contact, ['email', 'isPrivate']))())).toBe('{"isPrivate":true}');
    expect(modelError(() => serialize(new (OmitType(User, ['id']))()))).toContain('leaves out id');
  });

  test('keep an allow-list, and a subclass may make one', () => {
    @JsonObject({ members: 'decorated' })
    class Listed {
      @JsonProperty name = 'a';
      hash = 'h';
    }
    @JsonObject({ members: 'decorated' })
    class Short extends OmitType(User, ['label']) {}
    expect(serialize([new (PickType(Listed, ['name', 'hash']))(), new Short()])).toBe('[{"name":"a"},{"login":"ada"}]');
  });

  test('keep what a toJSON hides hidden', () => {
    class Account {
      id = 1;
      name = 'a';
      hash = 'h';
      toJSON() {
        return { id: this.id, name: this.name };
      }
    }
    expect(serialize(new (OmitType(Account, ['id']))())).toBe('{"name":"a"}');
  });
});

describe('IntersectionType', () => {
  test('does not choose between two toJSON methods', () => {
    class Login {
      password = 'secret';
      toJSON(): object {
        return { ...this, password: undefined };
      }
    }
    class Stamp {
      at = 1;
      toJSON(): object {
        return { ...this };
      }
    }
    class Both extends IntersectionType(Login, Stamp) {}
    expect(modelError(() => serialize(new Both()))).toBe(
      'IntersectionType: Login and Stamp each have a toJSON. Give the class that extends it one of its own.',
    );
    class Settled extends IntersectionType(Login, Stamp) {
      override toJSON = () => ({ at: this.at });
    }
    expect(serialize(new Settled())).toBe('{"at":1}');
  });

  @JsonObject({ members: 'decorated', required: true })
  class Login {
    @JsonProperty('pass') passWord = 'p';
    @JsonProperty lastSeen = 0;
    @JsonIgnore tags = ['hidden'];
    salt = 's';
  }

  test("keeps each source's settings for its own members, and hides what either hides", () => {
    class Both extends IntersectionType(Login, User) {
      moreText = '';
    }
    expect(toPlain(new Both())).toEqual({
      pass: 'p',
      lastSeen: 0,
      id: 1,
      login: 'ada',
      joined_at: '1970-01-01T00:00:00.000Z',
      moreText: '',
      label: '#1',
    });
    expect(new Both().salt).toBe('s');
    expect(issuesOf(() => deserialize(Both, '{"salt":1,"other":1}'))).toEqual([
      'required $.pass',
      'required $.lastSeen',
      'required $.login',
      'unknown-property $.other',
    ]);
  });

  test('takes the stricter of two ignore rules', () => {
    class Hidden {
      @JsonIgnore({ when: 'writing' }) token = 't';
    }
    class Shown {
      @JsonIgnore({ when: 'null' }) token = 't';
    }
    expect(serialize([new (IntersectionType(Hidden, Shown))(), new (IntersectionType(Shown, Hidden))()])).toBe(
      '[{},{}]',
    );
  });

  test('runs the hooks of all', () => {
    class Range {
      from = 0;
      to = 0;
      @JsonOnDeserialized check() {
        if (this.from > this.to) throw new Error('backwards');
      }
    }
    class Other {
      @JsonOnDeserialized check() {}
    }
    expect(issuesOf(() => deserialize(IntersectionType(Range, Other), '{"from":2}'))).toEqual(['invalid $']);
  });
});

describe('a source', () => {
  test('may take arguments and have accessors, which become fields', () => {
    @JsonConstructor(['at', Date])
    class Reading {
      readonly #at: Date;
      #unit = 'm';
      constructor(at: Date) {
        this.#at = at;
      }
      get at() {
        return this.#at;
      }
      @JsonProperty get unit(): string {
        return this.#unit;
      }
      set unit(unit) {
        this.#unit = unit;
      }
      @JsonProperty set secret(_: string) {}
    }
    const read = deserialize(OmitType(Reading, []), '{"at":"1970-01-01","secret":"s"}');
    expect([read.at, serialize(read)]).toEqual([new Date(0), '{"unit":"m","at":"1970-01-01T00:00:00.000Z"}']);
  });

  test('gives its emitted types, and rules that come later', () => {
    class Event {
      at: Date | undefined = undefined;
    }
    const Patch = PartialType(withEmittedType(Event, 'at', Date));
    expect(deserialize(Patch, '{"at":"1970-01-01"}').at).toEqual(new Date(0));
    configure(Event, { properties: { at: { ignore: true } } });
    expect(deserialize(Patch, '{"at":"1970-01-01"}').at).toBeUndefined();
  });

  test('is refused where its members cannot be known', () => {
    class Strict {
      @JsonProperty name: string;
      constructor(name: string) {
        this.name = name.trim();
      }
    }
    expect(modelError(() => deserialize(PartialType(Strict), '{}'))).toBe(
      "PartialType: Strict could not be constructed with no arguments, so its fields are not known. Decorate its members and say @JsonObject({ members: 'decorated' }) or @JsonContract().",
    );
    expect(deserialize(PickType(Strict, ['name']), '{"name":"a"}').name).toBe('a');
    @JsonConverter(converter(String, { write: String }))
    class Text {}
    expect(modelError(() => deserialize(PartialType(Text), '{}'))).toBe(
      'PartialType: Text has a converter, so it has no members to take. Declare them in a class of their own.',
    );
    expect(modelError(() => PickType(User, 'id' as any))).toContain('the keys must be an array of strings');
    expect(modelError(() => (IntersectionType as any)())).toContain('the class must be a class');
  });
});
