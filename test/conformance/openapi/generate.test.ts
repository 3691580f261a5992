import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { generate } from 'classwire/generate';
import { ESLint } from 'eslint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { entryFor, loadGenerated, typeErrors } from '../../support/generated-module.js';
import { repository } from '../../support/project.js';
import { damagesOf } from './damage.js';
import { type PublicDocument, documentNames, openDocument } from './documents.js';

const folder = mkdtempSync(path.join(tmpdir(), 'classwire-openapi-'));
afterAll(() => rmSync(folder, { recursive: true }));

const opened = new Map<string, PublicDocument>();
const cases = documentNames.flatMap((name) => [false, true].map((core) => [name, core] as const));

describe.each(cases)('%s, with core %s', { timeout: 600_000 }, (name, core) => {
  const { deserialize, serialize, tryDeserialize } = entryFor(core);
  let document: PublicDocument;
  let [plain, keeping, server] = ['', '', ''];

  beforeAll(async () => {
    document = opened.get(name) ?? openDocument(name, folder);
    opened.set(name, document);
    plain = (await generate(document.file, { core })).code;
    keeping = (await generate(document.file, { core, keepUnknown: true })).code;
    server = (await generate(document.file, { core, side: 'server' })).code;
    expect(document.examples.length).toBeGreaterThan(0);
  }, 600_000);

  test('compiles under both kinds of decorator', () => {
    expect(typeErrors([plain], 'standard', 'tsc')).toBe('');
    expect(typeErrors([keeping, server], 'metadata')).toBe('');
  });

  test("passes ESLint's and typescript-eslint's recommended rules", async () => {
    const [{ messages }] = await new ESLint({ cwd: repository }).lintText(plain, { filePath: 'api.ts' });
    expect(messages).toEqual([]);
  });

  test('reads every example', () => {
    const { schemas } = loadGenerated(plain, 'standard');
    const errors = document.examples.flatMap(({ schema, json }) => {
      const result = tryDeserialize(schemas[schema], json);
      return result.ok ? [] : `${schema}: ${result.error.message}`;
    });
    expect(errors).toEqual([]);
  });

  test('writes every example back with --keep-unknown', () => {
    const { schemas } = loadGenerated(keeping, 'metadata');
    for (const { schema, json } of document.examples) {
      const type = schemas[schema];
      expect(JSON.parse(serialize(deserialize(type, json), { type })), schema).toEqual(JSON.parse(json));
    }
  });

  test('refuses with --side server each damaged example that Ajv refuses', () => {
    const { schemas } = loadGenerated(server, 'legacy');
    const damaged = document.examples
      .filter(
        ({ schema, json }) => document.judge(schema, JSON.parse(json)) && tryDeserialize(schemas[schema], json).ok,
      )
      .flatMap(({ schema, json }) => damagesOf(JSON.parse(json)).map((damage) => ({ schema, ...damage })))
      .filter(({ schema, value }) => !document.judge(schema, value));
    const accepted = damaged.filter(({ schema, value }) => tryDeserialize(schemas[schema], JSON.stringify(value)).ok);
    console.log(`${name}: ${document.examples.length} examples, ${damaged.length} damaged, ${plain.length} characters`);
    expect(damaged.length).toBeGreaterThan(0);
    expect(accepted.map(({ schema, path }) => `${schema} ${path}`)).toEqual([]);
  });
});
