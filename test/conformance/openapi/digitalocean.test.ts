import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { generate } from 'classwire/generate';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { pascal } from '../../../src/tools/generate/names.js';
import { entryFor, loadGenerated, typeErrors } from '../../support/generated-module.js';
import { unpacked } from '../archive.js';
import { judgeOfFiles } from './judge.js';

const folder = path.join(unpacked('digitalocean/specification.tar.gz'), 'specification');
const document = path.join(folder, 'DigitalOcean-public.v2.yaml');
const files = new Map<string, any>(
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.ya?ml$/.test(name))
    .map((name) => [pathToFileURL(path.join(folder, name)).href, parse(readFileSync(path.join(folder, name), 'utf8'))]),
);

interface Found {
  readonly url: string;
  readonly value: any;
}

/** The value under some keys, wherever the `$ref`s on the way lead. */
function at({ url, value }: Found, ...keys: string[]): Found {
  if (typeof value?.$ref === 'string') {
    const [file, pointer = ''] = new URL(value.$ref, url).href.split('#');
    return at({ url: `${file}#`, value: files.get(file) }, ...pointer.split('/').slice(1), ...keys);
  }
  const [key, ...rest] = keys;
  return key === undefined
    ? { url, value }
    : at({ url: `${url}/${key.replaceAll('/', '~1')}`, value: value?.[key] }, ...rest);
}

const partsOf = (found: Found) => Object.keys(found.value ?? {}).map((key) => at(found, key));

const isValid = judgeOfFiles(files);
const root = pathToFileURL(document).href;
const operations = partsOf(at({ url: `${root}#`, value: files.get(root) }, 'paths')).flatMap(partsOf);

/** The valid examples of each operation's request and first success, with the name of that body's type. */
const examples = operations.flatMap((operation) => {
  const success = Object.keys(operation.value.responses).find((status) => status.startsWith('2')) ?? '';
  const bodies = { Request: at(operation, 'requestBody'), Response: at(operation, 'responses', success) };
  return Object.entries(bodies).flatMap(([suffix, body]) => {
    const media = at(body, 'content', 'application/json');
    const schema = at(media, 'schema');
    return [at(media, 'example'), ...partsOf(at(media, 'examples')).map((one) => at(one, 'value'))]
      .filter(({ value }) => value !== undefined && schema.value && isValid(schema.url, value))
      .map(({ value }) => ({ name: pascal(operation.value.operationId) + suffix, json: JSON.stringify(value) }));
  });
});

describe.each([false, true])('with core %s', { timeout: 600_000 }, (core) => {
  test("DigitalOcean's document generates as it is published, and its examples come back equal", async () => {
    const { deserialize, serialize } = entryFor(core);
    const { code, names } = await generate(document, { core, keepUnknown: true });
    expect(typeErrors([code], 'standard')).toBe('');
    const api = loadGenerated(code, 'legacy');
    // A body that is a named schema, or that an earlier operation has too, has no name of its own.
    const named = examples.filter(({ name }) => names.includes(name));
    console.log(`DigitalOcean: ${names.length} types, ${named.length} examples, ${code.length} characters`);
    expect(named.length).toBeGreaterThan(100);
    for (const { name, json } of named) {
      const type = api[name];
      expect.soft(JSON.parse(serialize(deserialize(type, json), { type })), name).toEqual(JSON.parse(json));
    }
  });
});
