import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { generate } from 'classwire/generate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { entryFor, loadGenerated, typeErrors } from '../support/generated-module.js';
import { unpacked } from './archive.js';

const folder = unpacked('schemastore/schemastore.tar.gz');
const schemaFile = (name: string) => path.join(folder, 'schemas/json', `${name}.json`);

function jsonIn(file: string): string {
  const text = readFileSync(file, 'utf8');
  return file.endsWith('.json') ? text : JSON.stringify(parse(text));
}

test.each([false, true])('each test file comes back equal, with core %s', { timeout: 600_000 }, async (core) => {
  const { deserialize, serialize } = entryFor(core);
  const counts = { equal: 0, 'the schema is not in the set': 0, 'the schema is only a remote reference': 0 };
  const [modules, faults]: string[][] = [[], []];
  for (const name of readdirSync(path.join(folder, 'test'))) {
    const files = readdirSync(path.join(folder, 'test', name));
    if (!existsSync(schemaFile(name))) {
      counts['the schema is not in the set'] += files.length;
    } else if (name === 'circleciconfig') {
      await expect(generate(schemaFile(name))).rejects.toThrow('is remote');
      counts['the schema is only a remote reference'] += files.length;
    } else {
      const { code } = await generate(schemaFile(name), { core, keepUnknown: true });
      const type = loadGenerated(code, 'legacy').schemas['#'];
      modules.push(code);
      for (const file of files) {
        const json = jsonIn(path.join(folder, 'test', name, file));
        const again = serialize(deserialize(type, json), { type });
        if (isDeepStrictEqual(JSON.parse(again), JSON.parse(json))) counts.equal++;
        else faults.push(`${name}/${file}`);
      }
    }
  }
  expect(faults).toEqual([]);
  expect(counts).toEqual({
    equal: 1156,
    'the schema is not in the set': 5,
    'the schema is only a remote reference': 23,
  });
  expect(typeErrors(modules, 'standard')).toBe('');
});

test("package.json's schema reads this package's", { timeout: 600_000 }, async () => {
  const { deserialize, serialize } = entryFor(true);
  const rename = { '#': 'Manifest' };
  const { Manifest } = loadGenerated(
    (await generate(schemaFile('package'), { core: true, keepUnknown: true, rename })).code,
  );
  const json = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  expect(JSON.parse(serialize(deserialize(Manifest, json)))).toEqual(JSON.parse(json));
});
