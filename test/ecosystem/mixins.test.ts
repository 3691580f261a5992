import { IntersectionType, JsonIgnore, JsonProperty, deserialize, serialize } from 'classwire';
import { Mixin, settings } from 'ts-mixer';
import { afterEach, expect, test } from 'vitest';
import { modelError } from '../suite/support.js';

class Plain {
  id = 1;
}
class Named {
  @JsonProperty('full_name') name = 'Ada';
}
class Login {
  @JsonIgnore password = 'secret';
}

afterEach(() => void (settings.staticsStrategy = 'copy'));

test.each([
  ['copy', Plain, Login],
  ['copy', Login, Plain],
  ['copy', Named, Login],
  ['proxy', Plain, Login],
] as const)('a mixin of classes with rules is loud (%s, %#)', (strategy, first, second) => {
  settings.staticsStrategy = strategy;
  class User extends Mixin<[], object, object, [], object, object>(first, second) {}
  for (const use of [() => serialize(new User()), () => deserialize(User, '{}')])
    expect(modelError(use)).toContain('IntersectionType');
});

test('the remedy works', () => {
  class User extends IntersectionType(Named, Login) {}
  expect(serialize(deserialize(User, '{"full_name":"Grace"}'))).toBe('{"full_name":"Grace"}');
});

test('a mixin of classes with no rules needs none', () => {
  class Counted {
    count = 0;
  }
  class Row extends Mixin(Plain, Counted) {}
  expect(serialize(deserialize(Row, '{"count":2}'))).toBe('{"id":1,"count":2}');
});
