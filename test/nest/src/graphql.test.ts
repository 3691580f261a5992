import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { type NestInterceptor, SerializeOptions } from '@nestjs/common';
import { AbstractGraphQLDriver, Field, GraphQLModule, type GqlModuleOptions, ObjectType } from '@nestjs/graphql';
import { Parent, Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { Exclude, Expose } from 'class-transformer';
import { JsonContract, JsonIgnore, JsonProperty } from 'classwire';
import { JsonSerializerInterceptor } from 'classwire/nestjs';
import { type GraphQLSchema, execute, graphql, parse, subscribe } from 'graphql';
import { serve } from './serve.js';

let schema: GraphQLSchema;

/** Serves nothing, since the tests run their queries on the schema. */
class Driver extends AbstractGraphQLDriver {
  async start(options: GqlModuleOptions) {
    schema = options.schema!;
  }
  async stop() {}
}

const MAYBE = { nullable: true };

@ObjectType('Team')
@JsonContract()
class Team {
  @Field() @JsonProperty(String) name: string = 'T';
  @Field(MAYBE) budget: string = 'secret';
}

@ObjectType('User')
class User {
  @Field() name: string = 'A';
  @Field(MAYBE) @JsonIgnore hash: string = 'secret';
  @Field({ ...MAYBE, name: 'code' }) @Exclude() pin: string = 'secret';
  @Field(MAYBE) @Expose({ groups: ['admin'] }) email: string = 'e';
  @Field(() => Team, MAYBE) club?: Team;
  @JsonIgnore teamName: string = 'found';
}

@Resolver(() => User)
class Users {
  @Query(() => [User]) users() {
    return [new User()];
  }
  @Query(() => User) @SerializeOptions({ groups: ['admin'] }) admin() {
    return new User();
  }
  @Query(() => [User]) @SerializeOptions({ type: User }) rows() {
    return [{ name: 'R', hash: 'secret', club: { name: 'C', budget: 'secret' } }];
  }
  @Subscription(() => User) async *joined() {
    yield { joined: new User() };
    yield { joined: new User() };
  }
  @ResolveField(() => User) @SerializeOptions({ groups: ['public'] }) friend() {
    return new User();
  }
  @ResolveField(() => User) @SerializeOptions({ groups: ['admin'] }) self() {
    return new User();
  }
  @ResolveField(() => User) twin() {
    return new User();
  }
  @ResolveField(() => Team) team(@Parent() user: User) {
    return Object.assign(new Team(), { name: user.teamName });
  }
}

const ask = async (source: string) => JSON.stringify(await graphql({ schema, source, contextValue: {} }));

describe('GraphQL under our interceptor', () => {
  const imports = [GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true })];
  serve({ imports, providers: [Users] }, 'express', (app) =>
    app.useGlobalInterceptors(new JsonSerializerInterceptor()),
  );

  test("a hidden member's field is null, under any name", async () => {
    assert.equal(
      await ask('{ users { name hash again: hash code email } }'),
      '{"data":{"users":[{"name":"A","hash":null,"again":null,"code":null,"email":null}]}}',
    );
  });

  test('a field resolver sees the whole instance, and its own result is covered', async () => {
    assert.equal(
      await ask('{ users { team { name budget } } }'),
      '{"data":{"users":[{"team":{"name":"found","budget":null}}]}}',
    );
  });

  test("plain rows follow the route's type, at any depth", async () => {
    assert.equal(
      await ask('{ rows { name hash club { name budget } } }'),
      '{"data":{"rows":[{"name":"R","hash":null,"club":{"name":"C","budget":null}}]}}',
    );
  });

  test('an executor may make a new path for each resolver, as graphql-jit does', async () => {
    const [top, field] = [schema.getQueryType()!.getFields().admin, (schema.getType('User') as any).getFields().hash];
    const [context, info] = [{}, { schema, operation: {} }];
    const user = await top.resolve!(undefined, {}, context, { ...info, path: { key: 'admin' } } as never);
    assert.equal(
      await field.resolve(user, {}, context, { ...info, path: { prev: { key: 'admin' }, key: 'hash' } }),
      undefined,
    );
  });

  test('each route has its own groups', async () => {
    assert.equal(
      await ask('{ admin { email hash } users { email } }'),
      '{"data":{"admin":{"email":"e","hash":null},"users":[{"email":null}]}}',
    );
  });
});

describe('GraphQL with an interceptor for each role, on field resolvers too', () => {
  const [admin, guest] = [['admin'], []].map((groups) => new JsonSerializerInterceptor({ groups }));
  const byRole: NestInterceptor = {
    intercept: (context, next) => (context.getArgs()[2].isAdmin ? admin : guest).intercept(context, next),
  };
  const imports = [
    GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true, fieldResolverEnhancers: ['interceptors'] }),
  ];
  serve({ imports, providers: [Users] }, 'express', (app) => app.useGlobalInterceptors(byRole));

  test('requests that share a parsed document share no groups', async () => {
    const document = parse('{ users { email } }');
    const emailFor = async (isAdmin: boolean) =>
      ((await execute({ schema, document, contextValue: { isAdmin } })).data as any).users[0].email;
    assert.deepEqual(await Promise.all([true, false, true, false].map(emailFor)), ['e', null, 'e', null]);
  });

  test('nor do subscriptions, in any event', async () => {
    const document = parse('subscription { joined { email hash } }');
    const streams = await Promise.all(
      [true, false].map((isAdmin) => subscribe({ schema, document, contextValue: { isAdmin } })),
    );
    const seen: unknown[] = [];
    for (const stream of streams)
      for await (const { data } of stream as any) seen.push([data.joined.email, data.joined.hash]);
    assert.deepEqual(seen, [
      ['e', null],
      ['e', null],
      [null, null],
      [null, null],
    ]);
  });

  test('a field resolver with no options of its own keeps those above it', async () => {
    assert.equal(
      await ask('{ admin { twin { email } } users { twin { email } } }'),
      '{"data":{"admin":{"twin":{"email":"e"}},"users":[{"twin":{"email":null}}]}}',
    );
  });

  test("the nearest resolver's groups count", async () => {
    assert.equal(
      await ask('{ admin { email friend { email } } users { email self { email } } }'),
      '{"data":{"admin":{"email":"e","friend":{"email":null}},"users":[{"email":null,"self":{"email":"e"}}]}}',
    );
  });
});
