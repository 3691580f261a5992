import {
  JsonContract,
  JsonIgnore,
  JsonProperty,
  OmitType,
  deserialize,
  optional,
  populate,
  serialize,
} from 'classwire';
import { Column, DataSource, Entity, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { issuesOf } from '../suite/support.js';
import { User } from './recipes/typeorm.legacy.js';

@Entity()
@JsonContract()
class Token {
  @PrimaryGeneratedColumn() @JsonProperty(Number) id!: number;
  @Column('text') @JsonProperty(String) value!: string;
  @ManyToOne(() => User, 'tokens') @JsonIgnore declare user: Promise<User>;
}

@Entity()
@JsonContract()
class Post {
  @PrimaryGeneratedColumn() @JsonProperty(Number) id!: number;
  @ManyToOne(() => User) @JsonProperty(optional(User)) author?: User;
}

const source = new DataSource({ type: 'sqljs', entities: [User, Token, Post], synchronize: true });
const { manager } = source;

beforeAll(async () => {
  await source.initialize();
  const author = await manager.save(manager.create(User, { name: 'Ada', passwordHash: 'secret' }));
  await manager.save(Object.assign(new Token(), { value: 'token', user: Promise.resolve(author) }));
  await manager.save(manager.create(Post, { author }));
});
afterAll(() => source.destroy());

describe.each([true, false])("TypeORM's entities as contracts, with compile: %s", (compile) => {
  const ada = '{"id":1,"name":"Ada"}';

  test('a lazy relation stays out, before and after it is loaded', async () => {
    const user = await manager.findOneByOrFail(User, { id: 1 });
    expect(serialize(user, { compile })).toBe(ada);
    expect(Object.keys(user)).not.toContain('__promise_tokens__');
    expect(await user.tokens).toHaveLength(1);
    expect(Object.keys(user)).toContain('__tokens__');
    expect([serialize(user, { compile }), JSON.stringify(user)]).toEqual([ada, ada]);
  });

  test('and so does one that is ignored', async () => {
    const token = await manager.findOneOrFail(Token, { where: { id: 1 }, relations: { user: true } });
    expect(Object.keys(token)).toContain('__user__');
    expect(serialize(token, { compile })).toBe('{"id":1,"value":"token"}');
  });

  test('a plain relation is written where it was loaded', async () => {
    const posts = [...(await manager.find(Post)), ...(await manager.find(Post, { relations: { author: true } }))];
    expect(serialize(posts, { compile })).toBe(`[{"id":1},{"id":1,"author":${ada}}]`);
  });

  test('a column that was not selected is an issue', async () => {
    const user = await manager.findOneOrFail(User, { where: { id: 1 }, select: { id: true } });
    expect(issuesOf(() => serialize(user, { compile }))).toEqual(['required $.name']);
  });

  test('input sets only the members, and the entity can be saved', async () => {
    const text = '{"name":"Grace","passwordHash":"own","tokens":[],"__tokens__":[{"value":"own"}]}';
    const { name } = deserialize(OmitType(User, ['id']), text, { compile });
    const user = await manager.save(manager.create(User, { name, passwordHash: 'secret' }));
    await manager.save(populate(user, text.replace('Grace', 'Hopper'), { compile }));
    const saved = await manager.findOneByOrFail(User, { id: user.id });
    expect([saved.name, saved.passwordHash, await saved.tokens]).toEqual(['Hopper', 'secret', []]);
  });
});
