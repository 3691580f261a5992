import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { SerializeOptions } from '@nestjs/common';
import { AbstractGraphQLDriver, Field, GraphQLModule, type GqlModuleOptions, ObjectType } from '@nestjs/graphql';
import { Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Exclude, Expose } from 'class-transformer';
import { JsonContract, JsonIgnore, JsonProperty } from 'classwire';
import { JsonSerializerInterceptor } from 'classwire/nestjs';
import { type GraphQLSchema, graphql } from 'graphql';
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
  @ResolveField(() => Team) team(@Parent() user: User) {
    return Object.assign(new Team(), { name: user.teamName });
  }
}

describe('GraphQL under our interceptor', () => {
  const imports = [GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true })];
  serve({ imports, providers: [Users] }, 'express', (app) =>
    app.useGlobalInterceptors(new JsonSerializerInterceptor()),
  );
  const ask = async (source: string) => JSON.stringify(await graphql({ schema, source, contextValue: {} }));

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

  test('each route has its own groups', async () => {
    assert.equal(
      await ask('{ admin { email hash } users { email } }'),
      '{"data":{"admin":{"email":"e","hash":null},"users":[{"email":null}]}}',
    );
  });
});
