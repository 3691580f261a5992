// @alone
import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as c from 'classwire';
import { DateOnly, Int64, JsonContract, JsonIgnore, JsonProperty, create, optional } from 'classwire';
import { instanceToInstance, instanceToPlain, plainToClassFromExist } from 'classwire/class-transformer';
import { createTransformerPackage } from 'classwire/nestjs';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';

class Entity {
  @Expose() tenant = 'secret';
  id = 0n;
}

@JsonContract()
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty('due_on', optional(DateOnly)) dueOn?: DateOnly;
  @JsonProperty(String) @Transform(({ value }) => value.trim(), { toClassOnly: true }) label = 'none';
  @JsonProperty(String) @Expose({ groups: ['admin'] }) buyer = 'b';
  @JsonIgnore margin = 'secret';
  @Exclude() cost = 'secret';
  tenant = 'secret';
}
class Holder {
  @Type(() => Order) orders?: Order[];
  @Type(() => Entity) entity?: object;
  any?: unknown;
}
const order = () => create(Order, { id: 7n });
const wire = { id: 7, label: 'none' };

describe.each(['keep', 'refuse'] as const)("a contract under '%s'", async (mismatches) => {
  const { plainToInstance, classToPlain } = await createTransformerPackage({ mismatches });

  test('is read as declared, with its transforms, and takes nothing else', () => {
    const plain = {
      id: 7,
      due_on: '2024-03-10',
      label: ' a ',
      buyer: 'x',
      margin: 'x',
      cost: 'x',
      tenant: 'x',
      other: 1,
    };
    const expected = Object.assign(order(), { dueOn: DateOnly.parse('2024-03-10'), label: 'a' });
    expect(plainToInstance(Order, plain)).toStrictEqual(expected);
    expect(plainToInstance(Holder, { orders: [plain] })).toMatchObject({ orders: [expected] });
  });

  test('keeps an initial value for an absent key, and refuses what does not fit', () => {
    expect(plainToInstance(Order, { id: 7 }, { groups: ['admin'] })).toStrictEqual(order());
    expect(() => plainToInstance(Order, { due_on: null })).toThrow(
      expect.objectContaining({
        issues: [
          expect.objectContaining({ code: 'required', path: '$.id' }),
          expect.objectContaining({ path: '$.due_on' }),
        ],
      }),
    );
  });

  test('shows only its members, whichever class is declared for it', () => {
    const holder = Object.assign(new Holder(), { orders: [order()], entity: order(), any: { order: order() } });
    expect(classToPlain(holder)).toEqual({ orders: [wire], entity: { id: 7n, label: 'none' }, any: { order: wire } });
    expect(classToPlain(order(), { groups: ['admin'] })).toEqual({ ...wire, buyer: 'b' });
  });
});

test('a contract is copied, with or without its optional members', () => {
  const dated = Object.assign(order(), { dueOn: DateOnly.parse('2024-03-10') });
  expect(instanceToInstance([order(), dated])).toStrictEqual([order(), dated]);
});

test('a contract that is there needs no member a second time', () => {
  expect(instanceToPlain(plainToClassFromExist(order(), { label: 'a' }))).toEqual({ id: 7, label: 'a' });
  expect(issuesOf(() => plainToClassFromExist(order(), { id: null }))).toEqual(['type $.id']);
});

test("class-transformer's decorators count in a contract's toJSON, and @Expose alone gives no type", () => {
  @JsonContract()
  class Untyped {
    @Expose() name = '';
  }
  expect(JSON.stringify(order())).toBe(JSON.stringify(wire));
  expect(() => c.serialize(new Untyped())).toThrow('Untyped.name has no type');
});

test('a contract with an identity keeps its links in both modes, and can be copied', async () => {
  @JsonContract()
  @c.JsonIdentity('id')
  class User {
    @JsonProperty(Number) id!: number;
    @JsonProperty(() => [User]) friends: User[] = [];
  }
  const plain = { id: 1, friends: [2, { id: 2, friends: [1] }] };
  for (const mismatches of ['keep', undefined] as const) {
    const { plainToInstance, classToPlain } = await createTransformerPackage({ mismatches });
    const user = plainToInstance(User, plain) as User;
    expect([user.friends[0] === user.friends[1], user.friends[0].friends[0] === user]).toEqual([true, true]);
    expect(classToPlain(user)).toEqual({ id: 1, friends: [{ id: 2, friends: [1] }, 2] });
  }
  const user = create(User, { id: 1, friends: [{ id: 2 }] });
  expect(instanceToInstance(user)).toStrictEqual(user);
});
