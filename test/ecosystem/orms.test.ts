import {
  JsonProperty,
  configure,
  converter,
  deserialize,
  fromPlain,
  mapOf,
  populate,
  serialize,
  toPlain,
  Unknown,
} from 'classwire';
import mongoose from 'mongoose';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { describe, expect, test } from 'vitest';
import { withEmittedType } from '../support/emitted.js';
import { issuesOf } from '../suite/support.js';

class Address {
  city = '';
}

describe('Mongoose', () => {
  const address = new mongoose.Schema({ city: String }, { _id: false });
  const schema = new mongoose.Schema({
    name: String,
    hash: String,
    born: Date,
    tags: [String],
    home: address,
    past: [address],
    work: { city: String },
    scores: { type: Map, of: Number },
  });
  const User = mongoose.model('User', schema);
  const values = {
    name: 'Ada',
    born: new Date(0),
    tags: ['a'],
    home: { city: 'Oslo' },
    past: [{ city: 'Rome' }],
    work: { city: 'Bern' },
  };
  const document = new User({ ...values, hash: 'h', scores: { a: 1 } });

  class Dto {
    id = '';
    @JsonProperty('full_name') name = '';
    born = new Date(1);
    @JsonProperty([String]) tags: string[] = [];
    home = new Address();
    @JsonProperty([Address]) past: Address[] = [];
    work = new Address();
    @JsonProperty(mapOf(String, Number)) scores = new Map<string, number>();
  }

  test('a document gives its values, at any depth', () => {
    for (const dto of [fromPlain(Dto, document), populate(new Dto(), document)]) {
      expect({ ...dto }).toEqual({ ...values, id: document.id, scores: new Map([['a', 1]]) });
      expect([dto.home, dto.past[0], dto.work].map(({ constructor }) => constructor)).toEqual([
        Address,
        Address,
        Address,
      ]);
    }
  });

  test('a document is written through its toJSON, whatever type was emitted', () => {
    class Reply {
      user = document;
    }
    expect(serialize(new (withEmittedType(Reply, 'user', User))())).toBe(JSON.stringify(new Reply()));
  });
});

describe('Sequelize', () => {
  // It opens no connection until a query runs.
  const sequelize = new Sequelize({ dialect: 'postgres' });

  function define(hides: boolean) {
    class User extends Model {
      override toJSON() {
        const { password, ...rest } = super.toJSON();
        return hides ? rest : { ...rest, password };
      }
    }
    User.init({ name: DataTypes.STRING, password: DataTypes.STRING }, { sequelize, timestamps: false });
    return { User, user: User.build({ id: 1, name: 'Ada', password: 'secret' }) };
  }

  test.each([
    [true, undefined, { id: 1, name: 'Ada' }],
    [true, { password: { ignore: true } }, { id: 1, name: 'Ada' }],
    [false, { password: { ignore: true } }, { id: 1, name: 'Ada' }],
    [true, { name: { ignore: true } }, { id: 1 }],
    [true, { name: { name: 'login' } }, { id: 1, login: 'Ada' }],
    [false, { name: { name: 'login' }, password: { ignore: true } }, { id: 1, login: 'Ada' }],
  ])('no rule reveals more (toJSON hides the password: %s, rules: %j)', (hides, properties, expected) => {
    const { User, user } = define(hides);
    if (properties) configure<any>(User, { properties });
    class Reply {
      user = user;
    }
    withEmittedType(Reply, 'user', User);
    expect([
      toPlain(user),
      JSON.parse(serialize([user], { type: [User] }))[0],
      (toPlain(new Reply()) as any).user,
    ]).toEqual([expected, expected, expected]);
  });

  test('a model gives its values to a class, and is itself read only through a converter', () => {
    const { User, user } = define(true);
    class Dto {
      name = '';
    }
    expect(fromPlain(Dto, user).name).toBe('Ada');
    expect(issuesOf(() => deserialize(User, '{"name":"Grace"}'))).toEqual(['type $']);
    const converters = [[User, converter(Unknown, { read: (values) => User.build(values as any) })]] as const;
    expect(deserialize(User, '{"name":"Grace"}', { converters }).get('name')).toBe('Grace');
  });
});
