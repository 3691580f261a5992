// @alone
import { type ArgumentMetadata, type Type as NestType, ParseArrayPipe } from '@nestjs/common';
import { Exclude, Expose, Transform, Type, plainToInstance } from 'class-transformer';
import { Allow, IsArray, IsObject, IsOptional, IsString, ValidateNested, validateSync } from 'class-validator';
import {
  IsBooleanString,
  IsDateString,
  IsDecimal,
  IsISO8601,
  IsNumberString,
  IsRFC3339,
  Matches,
} from 'class-validator';
import * as c from 'classwire';
import { JsonModelError, JsonProperty } from 'classwire';
import {
  JsonBadRequestException,
  JsonBodyPipe,
  type JsonPipeOptions,
  JsonQueryPipe,
  PartialType,
  createTransformerPackage,
} from 'classwire/nestjs';
import { describe, expect, test } from 'vitest';

const body = (metatype?: NestType): ArgumentMetadata => ({ type: 'body', metatype });
const read = (type: NestType, value: unknown, options?: JsonPipeOptions) =>
  new JsonBodyPipe(options).transform(value, body(type));

describe('whitelist', () => {
  const options = { whitelist: true };
  class Address {
    @IsString() city = '';
    verified = false;
  }
  class SignUp {
    @IsString() name = '';
    @JsonProperty('nick_name') nick = '';
    @ValidateNested() @Type(() => Address) homes: Address[] = [];
    @JsonProperty(c.recordOf(Address)) byName: Record<string, Address> = {};
    @Allow() @Exclude() hash = 'h';
    role = 'user';
    @Expose() @Type(() => Number) credit = 0;
  }
  const address = { city: 'c', verified: true };
  const sent = {
    name: 'a',
    nick_name: 'n',
    homes: [address],
    byName: { a: address },
    hash: 'x',
    role: 'admin',
    credit: 9,
  };
  const home = { city: 'c', verified: false };
  const taken = { name: 'a', nick: 'n', homes: [home], byName: { a: home } };
  const expected = { ...taken, hash: 'h', role: 'user', credit: 0 };

  test('reads only what has a validator or a rule of ours, at any depth, from data and from bytes', async () => {
    expect(await read(SignUp, sent, options)).toEqual(expected);
    // Enough text for the direct reader to take over.
    const many = Buffer.from(JSON.stringify(Array(3000).fill(sent)));
    for (let round = 0; round < 3; round++) {
      const list = (await new JsonBodyPipe([SignUp], options).transform(many, body())) as SignUp[];
      expect([list[0], list.at(-1)]).toEqual([expected, expected]);
    }
  });

  test('is off unless it is asked for, and changes no other call', async () => {
    expect(await read(SignUp, sent)).toMatchObject({ role: 'admin', credit: 9, homes: [address] });
    expect(c.fromPlain(SignUp, sent).role).toBe('admin');
  });

  test('holds in a query, a subclass and a mapped type', async () => {
    const query = { name: 'a', role: 'admin', homes: [{ city: 'c', verified: 'true' }] };
    expect(await new JsonQueryPipe(options).transform(query, { type: 'query', metatype: SignUp })).toMatchObject({
      name: 'a',
      role: 'user',
      homes: [home],
    });
    expect(await read(class extends SignUp {}, sent, options)).toEqual(expected);
    expect(await read(class extends PartialType(SignUp) {}, sent, options)).toEqual(taken);
  });

  test("holds in a hierarchy, and leaves a constructor's arguments and a generic's members", async () => {
    @c.JsonDerivedType(() => Dog, 'dog')
    class Pet {}
    @c.JsonConstructor(['name', String])
    class Dog extends Pet {
      champion = false;
      constructor(readonly name: string) {
        super();
      }
    }
    class Page {
      items: unknown[] = [];
      total = 0;
    }
    const pipe = new JsonBodyPipe(c.generic(Page, { items: [Pet] }), options);
    const page = await pipe.transform({ items: [{ $type: 'dog', name: 'Rex', champion: true }], total: 5 }, body());
    expect(page).toEqual({ items: [{ name: 'Rex', champion: false }], total: 0 });
  });

  test('holds in what a transform makes for a nested member, at any depth', async () => {
    class Street {
      @ValidateNested() @Type(() => Address) homes: Address[] = [];
    }
    const made = (type: NestType) => Transform(({ value }) => plainToInstance(type, value));
    class Move {
      @ValidateNested() @made(Address) to?: Address;
      @ValidateNested() @made(Address) stops?: Address[];
      @ValidateNested() @made(Street) street?: Street;
      @ValidateNested()
      @Transform(({ value }) => new Map([['a', plainToInstance(Address, JSON.parse(value))]]))
      text?: object;
      @ValidateNested() @Expose() @Transform(({ obj }) => plainToInstance(Address, obj.to)) copy?: Address;
      @ValidateNested() @Transform(({ value }) => value) plain?: object;
      @IsObject() @Transform(({ value }) => value) whole?: object;
    }
    const wide = { ...address, isAdmin: true };
    const move = {
      to: wide,
      stops: [wide],
      street: { homes: [wide], x: 1 },
      text: JSON.stringify(wide),
      whole: wide,
    };
    for (const type of [Move, class extends PartialType(Move) {}]) {
      expect(await read(type, move, options)).toEqual({
        to: home,
        stops: [home],
        street: { homes: [home] },
        text: new Map([['a', home]]),
        copy: home,
        whole: wide,
      });
    }
    expect(await read(Move, move)).toMatchObject({ to: wide, copy: wide });
    await expect(read(Move, { plain: wide }, options)).rejects.toThrow(JsonModelError);
    await expect(read(Move, { plain: wide }, options)).rejects.toThrow(
      'The @Transform of Move.plain gave a plain object',
    );
  });

  test("ends in a transform's cycle, and needs no constructor", async () => {
    class Link {
      @ValidateNested() next: Link = this;
      role: string;
      constructor(row: { role: string }) {
        this.role = row.role;
      }
    }
    class Chain {
      @ValidateNested() @Transform(({ value }) => new Link(value)) first?: Link;
    }
    const { first } = (await read(Chain, { first: { role: 'admin' } }, options)) as Chain;
    expect(Object.keys(first!)).toEqual(['next']);
  });

  test('leaves text for a validator that takes only text', async () => {
    class Filter {
      @IsDateString() from: Date = new Date(0);
      @IsISO8601() to: Date = new Date(0);
      @IsNumberString() page: number = 1;
      @IsBooleanString() exact: boolean = false;
      @IsRFC3339() at: Date = new Date(0);
      @IsDecimal() price: number = 0;
      @IsString() id: number = 0;
      @Matches(/^\d+$/) big: bigint = 0n;
      @IsOptional() @IsDateString() @JsonProperty(Date) declared?: Date;
    }
    const texts = {
      from: '2024-03-10',
      to: '2024-03-11T08:00:00Z',
      page: '2',
      exact: 'true',
      at: '2024-03-11T08:00:00Z',
      price: '1.50',
      id: '5',
      big: '7',
    };
    const query = await new JsonQueryPipe(options).transform(texts, { type: 'query', metatype: Filter });
    for (const filter of [await read(Filter, texts, options), query]) {
      expect(filter).toEqual(texts);
      expect(validateSync(filter as object)).toEqual([]);
    }
    class Echo {
      @Type(() => String) @IsDateString() from: Date = new Date(0);
    }
    expect(c.serialize(await read(Echo, texts, options))).toBe('{"from":"2024-03-10"}');
    expect(await read(Filter, { declared: texts.from }, options)).toMatchObject({ declared: new Date(texts.from) });
    expect(await read(Filter, { from: texts.from })).toMatchObject({ from: new Date(texts.from) });
  });

  test("is followed by Nest's pipe for arrays, which validates each item and reads none again", async () => {
    class Item {
      @IsString() @Expose({ name: 'item_name' }) @Transform(({ value }) => value && `${value}!`) name?: string;
    }
    const validator = new ParseArrayPipe({
      items: Item,
      transformerPackage: createTransformerPackage({ mismatches: 'keep' }),
    });
    const through = async (items: object[]) =>
      validator.transform(await new JsonBodyPipe([Item], options).transform(items, body()), body());
    expect(await through([{ item_name: 'a', role: 'admin' }])).toEqual([{ name: 'a!' }]);
    await expect(through([{}])).rejects.toMatchObject({ response: { message: ['name must be a string'] } });
  });

  test('passes over a wrong value that it does not read, and is a boolean', async () => {
    expect(await read(SignUp, { role: {} }, options)).toMatchObject({ role: 'user' });
    expect(() => new JsonBodyPipe({ whitelist: 'yes' as never })).toThrow('whitelist must be true or false');
    expect(() => new JsonQueryPipe({ whiteList: true } as never)).toThrow('"whitelist"');
  });
});

test("a transform's `obj` holds a query's text, as it was sent", async () => {
  class Flags {
    @Type(() => Boolean) @Transform(({ obj }) => obj.on === 'true') on = false;
    @Transform(({ obj }) => [obj.on, obj.size]) seen: unknown;
    size = 0;
  }
  class Search extends Flags {
    @Type(() => Flags) inner?: Flags;
  }
  const flags = { on: 'true', size: '2', seen: 'x' };
  const expected = { on: true, size: 2, seen: ['true', '2'] };
  const pipe = new JsonQueryPipe();
  // Enough for generated code to take over.
  for (let round = 0; round < 300; round++) {
    const search = await pipe.transform({ ...flags, inner: flags }, { type: 'query', metatype: Search });
    expect(search).toEqual({ ...expected, inner: expected });
  }
});

describe('an object at a member that has no type', () => {
  class Line {}
  class Event {
    @IsObject() meta?: Record<string, unknown>;
    @IsObject() settings: Record<string, unknown> = {};
    @IsOptional() @IsArray() rows?: object[];
    @IsOptional() at: Date | null = new Date(0);
    @ValidateNested() lines?: Line[];
    unchecked?: object;
    @IsOptional() pattern?: RegExp;
  }

  test.each([{}, { whitelist: true }])('is plain JSON for its validator to judge, with %j', async (options) => {
    const sent = { meta: { a: { b: 1 } }, settings: { c: [{}] }, rows: [{ d: 1 }] };
    expect(await read(Event, { ...sent, at: '2024-03-10' }, options)).toEqual({ ...sent, at: new Date('2024-03-10') });
    expect(
      await new JsonQueryPipe(options).transform({ meta: { a: '1' } }, { type: 'query', metatype: Event }),
    ).toMatchObject({
      meta: { a: '1' },
    });
    await expect(read(Event, { rows: {} }, options)).rejects.toThrow(JsonBadRequestException);
  });

  test.each([
    [{ lines: [{}] }, '$.lines[0]: found an object, but Event.lines has no type for it. Declare one'],
    [{ unchecked: {}, rows: 1 }, '$.unchecked: found an object, but Event.unchecked has no type'],
    [{ pattern: 'a' }, '$.pattern: RegExp cannot be read'],
  ])("is otherwise the model's fault, and no 400: %j", async (sent, message) => {
    await expect(read(Event, sent)).rejects.toThrow(JsonModelError);
    await expect(read(Event, sent)).rejects.toThrow(message);
  });
});

test("an error's message is a member, as it is for deserialize", async () => {
  class Report extends Error {
    @JsonProperty(Number) code = 0;
  }
  expect(await read(Report, { message: 'm', code: 1 })).toMatchObject({ message: 'm', code: 1 });
});
