// The first line of each real diagnostic, which is all that a list of problems shows.
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { diagnosticsIn } from '../support/diagnostics.js';
import { install, tsc, writeFiles } from './docs/install.js';

const mismatch = (declared: string, member: string) =>
  `["The declared type reads", ${declared}, "but this member holds", ${member}, "Change one, or use unchecked(Type)."]`;
const NOT_UNDEFINED = 'This member cannot be undefined. Add ? to it, or remove optional().';
const NOT_NULL = 'This member cannot be null. Add | null to its type, or remove nullable().';
const NEEDS_TYPE = 'This member is not a JSON scalar, so it needs a type: @JsonProperty(Type).';

const inBothModes = [
  ["@JsonProperty(Date) a = '';", mismatch('Date', 'string')],
  ["@JsonProperty('name', Int64) a = 1;", mismatch('bigint', 'number')],
  ['@JsonProperty({ type: [String], order: 1 }) a = [1];', mismatch('string[]', 'number[]')],
  ['@JsonProperty(() => Other) a = 1;', mismatch('Other', 'number')],
  ["@JsonProperty(String) a: 'x' | 'y' = 'x';", mismatch('string', '"x" | "y"')],
  ['@JsonProperty(Unknown) a: number[] = [];', mismatch('unknown', 'number[]')],
  ['@JsonProperty(optional(Date)) a = 1;', mismatch('Date | undefined', 'number')],
  ['@JsonProperty(String) accessor a = 1;', mismatch('string', 'number')],
  ['@JsonProperty(String) get a() { return 1; }', mismatch('string', 'number')],
  ['@JsonProperty(String) set a(value: number) {}', mismatch('string', 'number')],
  ["@JsonConverter(Length) a = '';", mismatch('number', 'string')],
  ['@JsonExtensionData(Number) a: string[] = [];', mismatch('Record<string, number>', 'string[]')],
  ["@JsonProperty(optional(String)) a = '';", NOT_UNDEFINED],
  ['@JsonProperty(optional(nullable(String))) a: string | null = null;', NOT_UNDEFINED],
  ['@JsonProperty(nullable(String)) a?: string;', NOT_NULL],
  ['@JsonProperty(optional(nullable(String))) a?: string;', NOT_NULL],
];

const cases = {
  legacy: inBothModes,
  standard: [
    ...inBothModes,
    ['@JsonProperty(String) #a = 1;', mismatch('string', 'number')],
    ['@JsonProperty(String) private a = 1;', mismatch('string', 'number')],
    ['@JsonProperty a = new Date();', NEEDS_TYPE],
    ['@JsonProperty() a = new Date();', NEEDS_TYPE],
    ["@JsonProperty('name') a = new Date();", NEEDS_TYPE],
    ['@JsonProperty({ order: 1 }) accessor a = new Date();', NEEDS_TYPE],
  ],
};

const start = `import { Int64, JsonConverter, JsonExtensionData, JsonProperty, Unknown, converter, nullable, optional } from 'ENTRY';
const Length = converter(String, { read: (text) => text.length }); class Other { other = ''; }
`;

let folder: string;
beforeAll(async () => void (folder = await install()));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(['standard', 'legacy'] as const)('under %s decorators', (mode) => {
  test('each wrong type is one error, whose first line says what is wrong', async () => {
    const classes = cases[mode].map(([member], index) => `class Case${index} { ${member} }`).join('\n');
    const files = {
      'main.ts': start.replace('ENTRY', 'classwire') + classes,
      'core.ts': start.replace('ENTRY', 'classwire/core') + classes,
    };
    writeFiles(folder, files);
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck', '--noEmit'];
    if (mode === 'legacy') flags.push('--experimentalDecorators');
    const { output } = await tsc([...Object.keys(files), ...flags, '--pretty', 'false'], folder);
    for (const name of Object.keys(files)) {
      const found = diagnosticsIn(output).filter(({ file }) => file === name);
      expect(found.map(({ line, message }) => [cases[mode][line - 3]?.[0], message.split('\n')[0]])).toEqual(
        cases[mode].map(([member, words]) => [member, expect.stringContaining(words)]),
      );
    }
  });
});
