import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Patch, Post, Query, Res, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import { Min } from 'class-validator';
import { DateOnly, Int32, Int64, JsonContract, JsonIgnore, JsonProperty, optional } from 'classwire';
import { create, deserialize, serialize } from 'classwire';
import * as ours from 'classwire/nestjs';
import { map, of, tap } from 'rxjs';
import { platforms, serve } from './serve.js';

@Exclude()
class Entity {
  @Expose() tenant: string = 'secret';
}

@JsonContract()
class Order {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty('due_on', optional(DateOnly)) dueOn?: DateOnly;
  @JsonProperty(Int32) @Min(1) count: number = 1;
  @JsonIgnore margin: string = 'secret';
  note = 'secret';
}
class OurPatch extends ours.PartialType(Order) {}
class NestPatch extends mapped.PartialType(Order) {}

@JsonContract()
class Ticket {
  @JsonProperty({ type: Int64, numbersAsStrings: true }) id = 9007199254740993n;
}

class Page {
  @Type(() => Order) typed: Order[] = [order()];
  untyped = new Map([['a', order()]]);
}
class Misdeclared {
  @Type(() => Entity) entity: object = Object.assign(order(), { tenant: 'secret' });
}
class View {}

@JsonContract()
class Receipt {
  @JsonProperty(Int32) total = 1;
  note = 'secret';
}

const order = () => create(Order, { id: 7n });
const WIRE = '{"id":7,"count":1}';

/** Keeps each response as text, as a cache in Redis does. */
function cache(): nest.NestInterceptor {
  let kept: string | undefined;
  return {
    intercept: (_, next) =>
      kept
        ? of(kept).pipe(map((text) => JSON.parse(text)))
        : next.handle().pipe(tap((data) => (kept = JSON.stringify(data)))),
  };
}

const facts = (read: Partial<Order>) => ({
  read,
  due: read.dueOn?.constructor === DateOnly,
  set: [read.margin, read.note].includes('x'),
});

function controller() {
  @Controller()
  class Orders {
    @Post() create(@Body() read: Order) {
      return facts(read);
    }
    @Patch('ours') ours(@Body() read: OurPatch) {
      return facts(read);
    }
    @Patch('nest') nest(@Body() read: NestPatch) {
      return facts(read);
    }
    @Get('search') search(@Query() read: OurPatch) {
      return facts(read);
    }
    @Get('page') page() {
      return new Page();
    }
    @Get('misdeclared') misdeclared() {
      return new Misdeclared();
    }
    @Get('view') @SerializeOptions({ type: View }) view() {
      return new Receipt();
    }
    @Get('row') @SerializeOptions({ type: Order }) row() {
      return { id: 7n, margin: 'secret', other: 'secret' };
    }
    @Get('own-reply') ownReply(@Res() reply: { send(body: unknown): void }) {
      reply.send(order());
    }
    @Get('conflict') conflict() {
      throw new nest.ConflictException({ order: order() });
    }
    @Get('cached') @UseInterceptors(cache()) cached() {
      return order();
    }
    @Get('ticket') @UseInterceptors(cache(), new ours.JsonSerializerInterceptor()) ticket() {
      return new Ticket();
    }
  }
  return Orders;
}

const withPackage = (mismatches: 'keep' | 'refuse') => (app: nest.INestApplication) => {
  const transformerPackage = ours.createTransformerPackage({ mismatches });
  app.useGlobalPipes(new nest.ValidationPipe({ transformerPackage, transform: true }));
  app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
};

const setUps = {
  keep: withPackage('keep'),
  refuse: withPackage('refuse'),
  native(app: nest.INestApplication) {
    const transformerPackage = ours.createTransformerPackage({ mismatches: 'keep' });
    app.useGlobalPipes(
      new ours.JsonBodyPipe({ whitelist: true }),
      new ours.JsonQueryPipe({ whitelist: true }),
      new nest.ValidationPipe({ transformerPackage, transform: true }),
    );
    app.useGlobalInterceptors(new ours.JsonSerializerInterceptor());
  },
};

for (const platform of platforms) {
  for (const [name, setUp] of Object.entries(setUps)) {
    describe(`a contract under the ${name} set-up, on ${platform}`, () => {
      const call = serve({ controllers: [controller()] }, platform, setUp);
      const text = async (request: string, body?: unknown) => (await call(request, body)).text;
      const body = { id: 7, due_on: '2024-03-10', margin: 'x', note: 'x' };

      test('is read as declared, and takes nothing else', async () => {
        const read = '{"read":{"id":7,"due_on":"2024-03-10","count":1},"due":true,"set":false}';
        assert.equal(await text('POST /', body), read);
        assert.equal(await text('PATCH /nest', body), read);
        assert.equal(await text('PATCH /ours', body), read.replace(',"count":1', ''));
        assert.equal(await text('GET /search?id=7&margin=x'), '{"read":{"id":7},"due":false,"set":false}');
      });

      test('is refused with the path, and then validated', async () => {
        const paths = async (request: string, sent: object) =>
          JSON.parse(await text(request, sent)).issues?.map(({ code, path }: any) => `${code} ${path}`);
        assert.deepEqual(await paths('POST /', { count: null }), ['required $.id', 'type $.count']);
        assert.deepEqual([await paths('PATCH /ours', {}), await paths('PATCH /nest', {})], [undefined, undefined]);
        assert.match(await text('POST /', { id: 7, count: 0 }), /count must not be less than 1/);
      });

      test('shows no hidden member by any route', async () => {
        assert.equal(await text('GET /page'), `{"typed":[${WIRE}],"untyped":{"a":${WIRE}}}`);
        // Our interceptor refuses an instance where another class is declared.
        assert.equal((await call('GET /misdeclared')).status, name === 'native' ? 500 : 200);
        assert.doesNotMatch(await text('GET /misdeclared'), /secret/);
        assert.equal(await text('GET /view'), '{"total":1}');
        for (const path of ['row', 'own-reply', 'cached', 'cached'])
          assert.equal(await text(`GET /${path}`), WIRE, path);
        assert.equal(await text('GET /conflict'), `{"order":${WIRE}}`);
      });

      test('has the same id on a miss and on a hit of a cache, with numbersAsStrings', async () => {
        const sent = '{"id":"9007199254740993"}';
        assert.deepEqual([await text('GET /ticket'), await text('GET /ticket')], [sent, sent]);
      });
    });
  }
}

for (const [name, helpers] of Object.entries({ ours, mapped, swagger })) {
  const { PartialType, PickType, OmitType, IntersectionType } = helpers as typeof mapped;

  test(`a contract that extends a mapped type of ${name} hides its members before any other call`, () => {
    @JsonContract()
    class Shown extends OmitType(Order, ['id']) {}
    assert.equal(JSON.stringify(new Shown()), '{"count":1}');
  });

  test(`the mapped types of ${name} make contracts of contracts`, () => {
    class Picked extends PickType(Order, ['id', 'margin', 'note']) {}
    class Omitted extends OmitType(Order, ['id']) {}
    class Both extends IntersectionType(Picked, Omitted) {}
    const text = '{"id":7,"count":2,"margin":"x","note":"x"}';
    const read = [Picked, Omitted, Both].map((type) => deserialize(type, text));
    assert.equal(JSON.stringify(read), '[{"id":7},{"count":2},{"id":7,"count":2}]');
    assert.throws(() => deserialize(Both, '{}'), /\$\.id.*required/);
    assert.equal(serialize(deserialize(class extends PartialType(Picked) {}, '{}')), '{}');
  });
}
