import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { GenerateError, generate } from 'classwire/generate';
import { expect, test } from 'vitest';
import { entryFor, loadGenerated } from '../support/generated-module.js';
import { unpacked } from './archive.js';

interface Group {
  readonly description: string;
  readonly schema: unknown;
  readonly tests: readonly { readonly data: unknown; readonly valid: boolean }[];
}

const folder = unpacked('json-schema-suite/tests.tar.gz');
const groups = ['draft7', 'draft2020-12'].flatMap((draft) =>
  readdirSync(path.join(folder, 'tests', draft)).flatMap((file) =>
    (JSON.parse(readFileSync(path.join(folder, 'tests', draft, file), 'utf8')) as Group[]).map((group) => ({
      ...group,
      name: `${draft}/${file}: ${group.description}`,
    })),
  ),
);

/** Why the generator disagrees with the suite, by the names of the groups. The manual states each cause. */
const CAUSES: [cause: string, groups: RegExp][] = [
  ['the schema is remote', /refRemote|dynamicRef/],
  ['a value fits several branches of a oneOf', /oneOf\.json/],
  ['a format is checked', /format\.json: (date|date-time|uuid) format/],
  ['keywords beside $ref count', /draft7\/ref\.json: (ref overrides any sibling|\$ref prevents a sibling)/],
];

test.each([false, true])('a server agrees, but for known causes, with core %s', { timeout: 600_000 }, async (core) => {
  const { serialize, tryDeserialize } = entryFor(core);
  const file = path.join(folder, 'schema.json');
  const counts: Record<string, number> = {};
  const count = (outcome: string, by = 1) => (counts[outcome] = (counts[outcome] ?? 0) + by);
  for (const { name, schema, tests } of groups) {
    const cause = CAUSES.find(([, names]) => names.test(name))?.[0] ?? name;
    writeFileSync(file, JSON.stringify(schema));
    const result = await generate(file, { core, side: 'server', keepUnknown: true }).catch((error: unknown) => {
      if (!(error instanceof GenerateError && /is remote|does not exist/.test(error.message))) throw error;
    });
    if (!result) {
      count(`not generated: ${cause}`, tests.length);
      continue;
    }
    const type = loadGenerated(result.code, 'legacy').schemas['#'];
    for (const { data, valid } of tests) {
      const json = JSON.stringify(data);
      const read = tryDeserialize(type, json);
      if (read.ok && valid) expect(JSON.parse(serialize(read.value, { type })), name).toEqual(JSON.parse(json));
      if (read.ok === valid) count('agrees');
      else if (valid) count(`valid, and refused: ${cause}`);
      else
        count(result.warnings.length > 0 ? 'invalid, and accepted after a warning' : `invalid, and accepted: ${cause}`);
    }
  }
  expect(counts).toEqual({
    agrees: 1694,
    'invalid, and accepted after a warning': 445,
    'invalid, and accepted: a value fits several branches of a oneOf': 14,
    'invalid, and accepted: keywords beside $ref count': 1,
    'valid, and refused: a format is checked': 3,
    'valid, and refused: keywords beside $ref count': 2,
    'not generated: the schema is remote': 67,
  });
});
