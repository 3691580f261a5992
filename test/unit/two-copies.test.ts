// @isolated
// A rule brings its own code, so the engine of one copy of the package runs code of the other.
import { expect, test, vi } from 'vitest';

const declaring = await import('classwire');
vi.resetModules();
const running = await import('classwire');

test('the copies are two', () => expect(running.deserialize).not.toBe(declaring.deserialize));

test('a class that takes arguments is read, described and mapped', () => {
  class Money {
    note = '';
    constructor(readonly amount: number) {}
  }
  declaring.configure(Money, { constructorMembers: [['amount', Number]] });
  const text = JSON.stringify(Array.from({ length: 2000 }, () => ({ amount: 1, note: 'a' })));
  expect(running.deserialize([Money], text).at(-1)).toEqual(Object.assign(new Money(1), { note: 'a' }));
  expect(running.contractOf(Money).members.map(({ key }) => key)).toEqual(
    declaring.contractOf(Money).members.map(({ key }) => key),
  );
  expect(running.deserialize(running.PickType(Money, ['note']), '{"note":"a"}')).toEqual({ note: 'a' });
});

test('an object in extension data stays the one that a member refers to', () => {
  class Tag {
    name = '';
  }
  class Post {
    tag?: Tag;
    rest = {};
  }
  declaring.configure(Post, { properties: { tag: { type: Tag }, rest: { extensionData: true } } });
  const options = { references: 'preserve' } as const;
  const post = running.deserialize(Post, '{"$id":"1","first":{"$id":"2","name":"a"},"tag":{"$ref":"2"}}', options);
  expect(running.serialize(post, options)).toBe('{"$id":"1","tag":{"$id":"2","name":"a"},"first":{"$ref":"2"}}');
});

test('links by id are read and written', () => {
  class User {
    id = 0n;
    boss?: User;
    mentor?: User;
  }
  const { Int64, linkTo } = declaring;
  const properties = { id: { type: Int64 }, boss: { type: User }, mentor: { type: linkTo(User) } };
  declaring.configure(User, { identity: 'id', properties });
  const text = '[{"id":1,"mentor":9007199254740993},{"id":9007199254740993,"boss":1}]';
  const users = running.deserialize([User], text);
  expect([users[0].mentor === users[1], users[1].boss === users[0]]).toEqual([true, true]);
  expect(running.serialize(users)).toBe(text);
  expect(() => running.deserialize([User], '[1,{"id":1,"boss":2}]')).toThrow(/no User has the id "2"/);
});
