import { Collection, Entity, ManyToOne, OneToMany, PrimaryKey, Property, type Ref } from '@mikro-orm/core';
import { MikroORM } from '@mikro-orm/postgresql';
import { JsonContract, JsonIgnore, JsonProperty, deserialize, populate, serialize, toPlain } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../suite/support.js';
import { Author, Book } from './recipes/mikro-orm.legacy.js';

@Entity()
@JsonContract()
class Review {
  @PrimaryKey() @JsonProperty(Number) id!: number;
  @ManyToOne(() => Book) @JsonProperty(Book) book!: Book;
}

// These have no contract.
@Entity()
class Writer {
  @PrimaryKey() id!: number;
  @Property() name!: string;
  @Property() @JsonIgnore pw!: string;
  @OneToMany(() => Novel, 'author') novels = new Collection<Novel>(this);
}

@Entity()
class Novel {
  @PrimaryKey() id!: number;
  @ManyToOne(() => Writer) author!: Writer;
  @ManyToOne(() => Writer, { ref: true }) editor!: Ref<Writer>;
  @ManyToOne(() => Publisher, { nullable: true }) publisher?: object;
}

@Entity()
class Publisher {
  @PrimaryKey() id!: number;
  @OneToMany(() => Agent, 'publisher') agents = new Collection<Agent>(this);
}

@Entity()
class Agent {
  @PrimaryKey() id!: number;
  @Property() @JsonProperty('full_name') name!: string;
  @Property() @JsonIgnore pw!: string;
  @ManyToOne(() => Publisher) @JsonIgnore publisher!: Publisher;
}

// It opens no connection until a query runs, and none does.
const orm = await MikroORM.init({
  dbName: 'unused',
  connect: false,
  entities: [Author, Book, Review, Writer, Novel, Publisher, Agent],
});

describe.each([true, false])('with compile: %s', (compile) => {
  describe("MikroORM's entities as contracts", () => {
    const load = () => {
      const em = orm.em.fork();
      const author = em.create(Author, { id: 1, name: 'Ada', passwordHash: 'secret' });
      return { em, author, book: em.create(Book, { id: 2, author }) };
    };

    test('write their members, and a collection and a reference through getters', () => {
      const { em, author, book } = load();
      const text = '{"id":1,"name":"Ada","books":[{"id":2,"authorId":1}]}';
      expect([serialize(author, { compile }), JSON.stringify(author)]).toEqual([text, text]);
      expect(serialize(em.create(Review, { id: 3, book }), { compile })).toBe('{"id":3,"book":{"id":2,"authorId":1}}');
    });

    test('keep their rules inside a bare reference or collection', () => {
      const { author, book } = load();
      expect(serialize([book.author, author.books], { compile })).not.toContain('secret');
      expect(toPlain(book.author)).toMatchObject({ id: 1, name: 'Ada' });
    });

    test("give a reference's id without loading it", () => {
      const book = orm.em.fork().map(Book, { id: 2, author_id: 1 });
      expect([book.author.isInitialized(), serialize(book, { compile })]).toEqual([false, '{"id":2,"authorId":1}']);
    });

    test('are loud about a collection that is not loaded', () => {
      const em = orm.em.fork();
      const author = em.map(Author, { id: 1, name: 'Ada', password_hash: 'secret' });
      expect(issuesOf(() => serialize(author, { compile }))).toEqual(['invalid $.books']);
    });

    test('write only the id of an entity that is not loaded', () => {
      expect(serialize(orm.em.fork().getReference(Review, 9), { compile })).toBe('{"id":9}');
    });

    test('take only their members from input, which the unit of work sees', () => {
      const em = orm.em.fork();
      const author = em.map(Author, { id: 1, name: 'Ada', password_hash: 'secret' });
      populate(author, '{"name":"Grace","passwordHash":"own"}', { compile });
      em.getUnitOfWork().computeChangeSets();
      const changes = em.getUnitOfWork().getChangeSets();
      expect(changes.map(({ payload }) => payload)).toEqual([{ name: 'Grace' }]);
      const read = deserialize(Author, '{"id":5,"name":"Mary","passwordHash":"own"}', { compile });
      expect([read.name, read.passwordHash, read.books.length]).toEqual(['Mary', undefined, 0]);
    });
  });

  describe("MikroORM's entities with no contract", () => {
    const load = () => {
      const em = orm.em.fork();
      const [author, editor] = [1, 2].map((id) => em.create(Writer, { id, name: 'Ada', pw: 'secret' }));
      const publisher = em.create(Publisher, { id: 4 });
      const agent = em.create(Agent, { id: 5, name: 'Mary', pw: 'secret', publisher });
      return { author, publisher, agent, novel: em.create(Novel, { id: 3, author, editor, publisher }) };
    };

    test('leave out what a related entity ignores, also behind a reference or in a collection', () => {
      const { author, novel, publisher } = load();
      expect(JSON.stringify(novel)).toContain('secret');
      for (const value of [novel, author, novel.editor, publisher, publisher.agents, author.novels])
        expect(serialize(value, { compile })).not.toContain('secret');
      expect(toPlain(novel)).toMatchObject({ id: 3, author: { name: 'Ada' }, editor: { name: 'Ada' } });
    });

    test('write a member that is renamed', () => {
      expect(serialize(load().agent, { compile })).toBe('{"id":5,"full_name":"Mary"}');
    });
  });
});
