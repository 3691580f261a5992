import {
  JsonContract,
  JsonIdentity,
  JsonIgnore,
  JsonOnDeserialized,
  JsonProperty,
  configure,
  converter,
  deserialize,
  linkTo,
  optional,
  validated,
} from 'classwire';
import { expectTypeOf } from 'vitest';

interface Request {
  readonly users: Map<number, User>;
}

@JsonContract()
@JsonIdentity('id')
class User {
  @JsonProperty(Number) id = 0;
  @JsonProperty(optional(linkTo(() => User))) boss?: User;
  // @ts-expect-error -- a link is the object, and not its id
  @JsonProperty(linkTo(() => User)) bossId = 0;
  @JsonIgnore({ when: (_value, _owner, request: Request) => request.users.size > 0 }) note = '';
  @JsonProperty({ type: () => User, flatten: { prefix: 'a_' } }) flat?: User;
  @JsonOnDeserialized check(request: Request) {
    request.users.set(this.id, this);
  }
}

const Owner = linkTo(User, { resolve: (id: number, request: Request) => request.users.get(id) });
expectTypeOf(deserialize([Owner], '', { context: { users: new Map() } })).toEqualTypeOf<User[]>();
// @ts-expect-error -- resolve must give the class
linkTo(User, { resolve: () => 'Ada' });
// @ts-expect-error -- and cannot wait
linkTo(User, { resolve: async () => new User() });
// @ts-expect-error -- there is no such member
configure(User, { identity: 'key' });

const ByName = converter(Number, { read: (id, request: Request) => request.users.get(id)!, write: (user) => user.id });
expectTypeOf(deserialize(ByName, '')).toEqualTypeOf<User>();
validated(Number, (id, request: Request) => (request.users.has(id) ? undefined : 'no such user'));
