import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { type GenerateOptions, generate } from 'classwire/generate';
import { afterAll, expect } from 'vitest';
import { entryFor, loadGenerated, typeErrors } from '../../support/generated-module.js';
import type { Mode } from '../../support/project.js';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const text = { type: 'string' };
export const whole = { type: 'integer' };
export const object = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
export const openApi = (schemas: object, more: object = {}) => ({ openapi: '3.1.0', components: { schemas }, ...more });

/** A folder for one test file. The sweep also checks the types of every module that the file generated. */
export function workshop() {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-generate-'));
  const modules: string[] = [];
  afterAll(() => {
    rmSync(folder, { recursive: true });
    if (process.env.CLASSWIRE_SWEEP !== 'true' || modules.length === 0) return;
    expect(typeErrors(modules, 'standard') + typeErrors(modules, 'metadata')).toBe('');
  });

  function file(name: string, content?: string | Uint8Array | object): string {
    const location = path.join(folder, name);
    mkdirSync(path.dirname(location), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    if (content !== undefined) writeFileSync(location, isRaw ? content : JSON.stringify(content));
    return location;
  }

  async function fromFile(location: string, options?: GenerateOptions, mode?: Mode) {
    const result = await generate(location, options);
    modules.push(result.code);
    const api = loadGenerated(result.code, mode);
    const { deserialize, serialize, tryDeserialize } = entryFor(options?.core);
    const type = (name: string) => (Object.hasOwn(api.schemas, name) ? api.schemas[name] : api[name]);
    const read = (name: string, json: string): any => deserialize(type(name), json);
    const again = (name: string, json: string) => serialize(read(name, json), { type: type(name) });
    const takes = (name: string, json: string) => tryDeserialize(type(name), json).ok;
    return { ...result, api, read, again, takes };
  }

  const from = (schemas: object, options?: GenerateOptions, mode?: Mode) =>
    fromFile(file('openapi.json', openApi(schemas)), options, mode);

  const fromSchema = (schema: object, options?: GenerateOptions) =>
    fromFile(file('root.json', { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }), options);

  return { file, fromFile, from, fromSchema };
}
