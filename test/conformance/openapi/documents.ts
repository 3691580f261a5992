import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'yaml';
import { type Judge, judgeFor } from './judge.js';

export interface Example {
  readonly schema: string;
  readonly json: string;
}

export interface PublicDocument {
  readonly file: string;
  /** Ajv finds each of them valid. */
  readonly examples: readonly Example[];
  readonly judge: Judge;
}

const data = path.join(process.env.CLASSWIRE_DATA!, 'openapi');
const github = path.join(
  import.meta.dirname,
  '../openapi-packages/node_modules/@octokit/openapi/generated/api.github.com.json',
);

export const documentNames = [...readdirSync(data), 'github'];

/** The examples of the bodies that are a named schema. */
function githubExamples(document: any): Example[] {
  const follow = (node: any) =>
    node?.$ref
      ? node.$ref
          .split('/')
          .slice(1)
          .reduce((at: any, key: string) => at[key], document)
      : node;
  const found = new Map<string, Example>();
  for (const operation of Object.values<any>(document.paths).flatMap((item) => Object.values<any>(item))) {
    for (const body of [operation.requestBody, ...Object.values(operation.responses ?? {})]) {
      const { schema, examples = {} } = follow(body)?.content?.['application/json'] ?? {};
      const reference: string | undefined = schema?.$ref ?? schema?.items?.$ref;
      if (!reference) continue;
      for (const { value } of Object.values(examples).map(follow)) {
        for (const one of schema.$ref || !Array.isArray(value) ? [value] : value) {
          const example = { schema: reference.split('/').at(-1)!, json: JSON.stringify(one) };
          if (example.json) found.set(example.schema + example.json, example);
        }
      }
    }
  }
  return [...found.values()];
}

const unpack = (name: string, file: string) => gunzipSync(readFileSync(path.join(data, name, `${file}.gz`))).toString();

/** Unpacks a document into `folder`. */
export function documentFile(name: string, folder: string): string {
  if (name === 'github') return github;
  const extension = existsSync(path.join(data, name, 'openapi.json.gz')) ? 'json' : 'yaml';
  const file = path.join(folder, `${name}.${extension}`);
  writeFileSync(file, unpack(name, `openapi.${extension}`));
  return file;
}

export function openDocument(name: string, folder: string): PublicDocument {
  const file = documentFile(name, folder);
  const text = readFileSync(file, 'utf8');
  const document = file.endsWith('.json') ? JSON.parse(text) : parse(text);
  const judge = judgeFor(document);
  if (name === 'github') {
    const isValid = judgeFor(document, 'all');
    return {
      file,
      judge,
      examples: githubExamples(document).filter(({ schema, json }) => isValid(schema, JSON.parse(json))),
    };
  }
  const lines = unpack(name, 'examples.ndjson').trim().split('\n');
  return { file, judge, examples: lines.map((line) => JSON.parse(line) as Example) };
}
