import { describe, expect, test } from 'vitest';
import { object, ref, text, workshop } from './support.js';

const { from, fromSchema } = workshop();

describe.each([false, true])('rename, with core %s', (core) => {
  const config = {
    title: "JSON schema for the compiler's configuration file",
    ...object({ options: object({ a: text }) }),
  };
  const pets = { pet_v1: object({ owner: object({ a: text }) }), Owner: object({ pet: ref('pet_v1') }), Free: text };

  test.each(['JSONSchemaForTheCompilerSConfigurationFile', '#'])('of %s names what is inside too', async (name) => {
    const { names, api } = await fromSchema(config, { core, rename: { [name]: 'Config' } });
    expect(names).toEqual(['ConfigOptions', 'Config']);
    expect([api.schemas['#'], api.Config.name]).toEqual([api.Config, 'Config']);
  });

  test('takes an inline type, swaps two names, and works with only', async () => {
    const rename = { pet_v1: 'Owner', Owner: 'PetV1', OwnerOwner: 'Person' };
    const { names, api } = await from(pets, { core, rename, only: ['PetV1'] });
    expect(names).toEqual(['Person', 'Owner', 'PetV1']);
    expect(api.schemas).toEqual({ pet_v1: api.Owner, Owner: api.PetV1 });
  });

  test.each([
    [{ Ownr: 'A' }, 'no type is named "Ownr". Did you mean "Owner"?'],
    [{ Free: 'Owner' }, 'two types would be named Owner'],
    [{ Free: 'A', Owner: 'A' }, 'two types would be named A'],
    [{ Free: 'PetV1Owner' }, 'two types would be named PetV1Owner'],
    ...['Date', 'schemas', 'class', 'A {} //', '', '1A', 'Owner$'].map((name) => [
      { Free: name },
      'cannot name a type',
    ]),
    [{ pet_v1: 'Cat', PetV1: 'Dog' }, 'PetV1 is renamed twice, to Cat and to Dog'],
  ] as [Record<string, string>, string][])('refuses %j', async (rename, reason) => {
    await expect(from(pets, { core, rename })).rejects.toThrow(reason);
  });
});

describe('a long name', () => {
  const start = 'Word'.repeat(23);
  const schema = { title: `${start} configuration file`, ...object({ inner: object({ a: text }) }) };

  test('is cut between words, and the name that was cut inside one still imports', async () => {
    const { names, api } = await fromSchema(schema);
    expect(names.toSorted()).toEqual([start, `${start}2`]);
    expect([api[`${start}Conf`], api[start]]).toEqual([api.schemas['#'], api.schemas['#']]);
    expect(Object.keys((await fromSchema(schema, { core: true })).api)).toHaveLength(3);
  });

  test('is renamed by what it was cut to', async () => {
    expect((await fromSchema(schema, { rename: { [start]: 'Config' } })).names).toEqual(['ConfigInner', 'Config']);
  });
});
