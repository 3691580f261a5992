// What TypeScript's language service shows for the built declarations, against the comments in src.
import { rmSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
// @ts-expect-error The build's scripts have no declarations.
import { completeHoverText } from '../../../scripts/hover-text.js';
import { entries } from './entries.js';
import { fencesIn } from './fences.js';
import { install, root } from './install.js';

const options = { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [], strict: true };
const isOurs = (node: ts.Node) => !/node_modules\/(?!classwire\/)/.test(node.getSourceFile().fileName);

/** A public name, or a member of one. `path` leads from the export to the member. */
interface Name {
  readonly specifier: string;
  readonly path: string;
  readonly symbol: ts.Symbol;
}

function namesIn(program: ts.Program, files: string[]): Name[] {
  const checker = program.getTypeChecker();
  return entries.flatMap(({ specifier }, index) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])!)!).flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const membersOf = (type: ts.Type, joint: string) =>
        type
          .getProperties()
          .filter((member) => /^\w+$/.test(member.name) && !member.name.startsWith('__'))
          .map((member) => ({ specifier, path: alias.name + joint + member.name, symbol: member }));
      return [
        { specifier, path: alias.name, symbol },
        ...(symbol.flags & ts.SymbolFlags.Type ? membersOf(checker.getDeclaredTypeOfSymbol(symbol), '#') : []),
        ...(symbol.flags & ts.SymbolFlags.Value ? membersOf(checker.getTypeOfSymbol(symbol), '.') : []),
      ].filter(({ symbol }) => symbol.declarations?.length && symbol.declarations.every(isOurs));
    }),
  );
}

/** The comment as it is written, since TypeScript's reading of it is what is tested. */
function writtenComment(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const { pos } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const comments = ts.getLeadingCommentRanges(text, pos)?.map(({ pos, end }) => text.slice(pos, end));
  const comment = comments?.findLast((comment) => comment.startsWith('/**')) ?? '';
  return comment.slice(3, -2).replace(/^ *\* ?/gm, '');
}

type Shown = Pick<ts.QuickInfo, 'documentation' | 'tags'> | undefined;

const textOf = (shown: Shown) =>
  [
    ts.displayPartsToString(shown?.documentation),
    ...(shown?.tags ?? []).map(({ name, text }) => `@${name}\n${ts.displayPartsToString(text)}`),
  ].join('\n\n');

const visible = (text: string) => text.replaceAll('\uFEFF', '');
const wordsOf = (text: string) =>
  ` ${visible(text)
    .replace(/\{@link (?:[\w/-]+!)?([\w.]+)[^}]*\}/g, '$1')
    .match(/\w+/g)
    ?.join(' ')} `;

const KNOWN_TAGS = [
  'example',
  'param',
  'typeParam',
  'returns',
  'throws',
  'see',
  'deprecated',
  'defaultValue',
  'remarks',
];

/** What an editor leaves out of `comment`, or shows wrongly. */
function faultsIn(place: string, shown: Shown, comment: string): string[] {
  const text = textOf(shown);
  const prose = comment.replace(/```.*?```/gs, '').replace(/@(group .*|inline|function|example)/g, '');
  const paragraphs = prose.split(/\n\n|\n(?=@)/).filter((paragraph) => /\w/.test(paragraph));
  const code = fencesIn(visible(text)).map((fence) => fence.text);
  return [
    ...(shown?.tags ?? [])
      .filter(({ name }) => !KNOWN_TAGS.includes(name))
      .map(({ name }) => `reads @${name} as a tag`),
    ...paragraphs.filter((paragraph) => !wordsOf(text).includes(wordsOf(paragraph))).map((lost) => `lacks "${lost}"`),
    ...fencesIn(comment).flatMap((fence) => (code.includes(fence.text) ? [] : `lacks the example "${fence.text}"`)),
    ...(/\{@link [\w/-]+ ?!/.test(text) ? ['has a link that only TypeDoc can follow'] : []),
  ].map((fault) => `${place} ${fault}`);
}

const sources = entries.map(({ source }) => path.join(root, source));
const written = new Map(
  namesIn(ts.createProgram(sources, options), sources).map((name) => [`${name.specifier} ${name.path}`, name.symbol]),
);
const commentsOf = ({ specifier, path }: Omit<Name, 'symbol'>) =>
  written.get(`${specifier} ${path}`)!.declarations!.map(writtenComment);

/** A function of classwire/core has one line of its own, and its namesake has the rest. */
const namesakeOf = (name: Name) =>
  name.specifier === 'classwire/core' && written.has(`classwire ${name.path}`)
    ? { ...name, specifier: 'classwire' }
    : name;

let project: string;
let service: ts.LanguageService;
let built: ts.Program;
let names: Name[];
let probe: string;
let probeText = entries.map(({ specifier }, index) => `import * as entry${index} from '${specifier}';\n`).join('');
let version = 0;

/** Puts each line into the user's file, and gives the position of its `¦`. */
function write(lines: string[]): number[] {
  version++;
  return lines.map((line) => {
    const position = probeText.length + line.indexOf('¦');
    probeText += `${line.replace('¦', '')}\n`;
    return position;
  });
}

const entryOf = ({ specifier }: Name) => `entry${entries.findIndex((entry) => entry.specifier === specifier)}`;
const isExport = ({ path }: Name) => /^\w+$/.test(path);

beforeAll(async () => {
  project = await install();
  completeHoverText(path.join(project, 'node_modules/classwire'), 'import');
  probe = path.join(project, 'probe.ts').replaceAll('\\', '/');
  const read = (file: string) => (file === probe ? probeText : ts.sys.readFile(file));
  service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getScriptFileNames: () => [probe],
    getScriptVersion: (file) => String(file === probe ? version : 0),
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(read(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const files = entries.map(({ source }) =>
    path.join(project, 'node_modules/classwire', source.replace('src/', 'dist/esm/').replace(/\.ts$/, '.d.ts')),
  );
  built = ts.createProgram(files, options);
  names = namesIn(built, files);
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

describe('the whole comment shows', () => {
  test('where a name is imported', () => {
    const exported = names.filter(isExport);
    expect(new Set(exported.map(({ specifier }) => specifier)).size).toBe(entries.length);
    const places = write(
      exported.map(({ path, specifier }, n) => `import { ${path} as ¦name${n} } from '${specifier}';`),
    );
    const faults = exported.flatMap((name, index) => {
      const shown = service.getQuickInfoAtPosition(probe, places[index]);
      const [own] = commentsOf(name);
      if (!own) return `${name.path} has no comment`;
      const comments = own.includes('@example') ? [own] : [own, commentsOf(namesakeOf(name))[0]];
      return comments.flatMap((comment) => faultsIn(`${name.path} of ${name.specifier}`, shown, comment));
    });
    expect(faults).toEqual([]);
  });

  test('for each member, and each overload of one', () => {
    const members = names.filter((name) => !isExport(name));
    expect(members.map(({ path }) => path)).toEqual(expect.arrayContaining(['JsonOptions#naming', 'DateOnly.parse']));
    const faults = members.flatMap((name) =>
      name.symbol.declarations!.flatMap((node, index) => {
        const place = ts.getNameOfDeclaration(node)!.getStart();
        const shown = service.getQuickInfoAtPosition(node.getSourceFile().fileName, place);
        return faultsIn(name.path, shown, commentsOf(name)[index] ?? '');
      }),
    );
    expect(faults).toEqual([]);
  });

  test('at a call, whichever overload it takes', () => {
    const checker = built.getTypeChecker();
    const typeOf = ({ symbol }: Name) => checker.getTypeOfSymbol(symbol);
    const calls = names.filter(isExport).flatMap((name) => {
      const callee = `${entryOf(name)}.${name.path}(¦);`;
      if (name.symbol.flags & ts.SymbolFlags.Class) {
        const constructors = name.symbol.members?.get(ts.InternalSymbolName.Constructor)?.declarations ?? [];
        const isPublic = (node: ts.Declaration) => !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
        return constructors.some(isPublic) ? { name, line: `new ${callee}` } : [];
      }
      // Where the type is another package's, so is the comment at a call.
      const signatures = typeOf(name).getCallSignatures();
      return signatures.some(({ declaration }) => isOurs(declaration!)) ? { name, line: callee } : [];
    });
    expect(calls.map(({ name }) => name.path)).toEqual(expect.arrayContaining(['JsonIgnore', 'enumOf', 'DateOnly']));
    const places = write(calls.map(({ line }) => line));
    const faults = calls.flatMap(({ name }, index) => {
      const overloads = service.getSignatureHelpItems(probe, places[index], undefined)!.items;
      // The compiler, and no user, calls a decorator with its target.
      const called = overloads.filter(({ parameters }) => parameters[0]?.name !== 'target' || overloads.length === 1);
      // A second name for a function shows the comment of the first.
      const alike = calls.filter((other) => typeOf(other.name) === typeOf(name));
      const comments = alike.flatMap((other) => commentsOf(other.name)).filter(Boolean);
      return called.flatMap((shown) => {
        const verdicts = comments
          .filter((comment) => comment === comments[0] || comment.includes('@example'))
          .map((comment) =>
            faultsIn(`${name.path}(…)`, shown, comment.replace(/^@(param|typeParam|returns) .*(\n[^@\n].*)*/gm, '')),
          );
        return verdicts.some((faults) => faults.length === 0) ? [] : verdicts[0];
      });
    });
    expect(faults).toEqual([]);
  });

  test.each([
    ['JsonProperty', "('a', Date)", 'With a wire name and a type.'],
    ['JsonProperty', '', ''],
    ['JsonIgnore', "({ when: 'null' })", ''],
    ['JsonRequired', '()', ''],
  ])('on @%s%s', (decorator, call, opening) => {
    const [place] = write([`void class { @entry0.¦${decorator}${call} at = new Date(); };`]);
    const shown = service.getQuickInfoAtPosition(probe, place);
    expect(faultsIn(decorator, shown, commentsOf({ specifier: 'classwire', path: decorator })[0])).toEqual([]);
    expect(textOf(shown).startsWith(opening)).toBe(true);
  });
});

test('an example that is copied from the editor compiles to the same code', () => {
  const [place] = write(['entry0.¦JsonContract;']);
  const [{ text }] = fencesIn(textOf(service.getQuickInfoAtPosition(probe, place)));
  expect(visible(text)).toMatch(/^@JsonContract\(\)\nclass User \{\n {2}@JsonProperty/);
  const compilers = [
    (code: string) => ts.transpile(code, { target: ts.ScriptTarget.ES2022 }),
    (code: string) => transformSync(code, { loader: 'ts', target: 'es2022' }).code,
  ];
  for (const compile of compilers) expect(compile(text)).toBe(compile(visible(text)));
});

test.each([
  ['a decorator in prose', 'Use it with @JsonIgnore here.', /reads @JsonIgnore as a tag/],
  ['a decorator in an example', '@example\n```ts\nclass A {\n  @B c = 1;\n}\n```', /reads @B as a tag/],
  ['a link after @throws', '@throws {@link Error} when it fails.', /lacks/],
])('the check finds %s that the build has not mended', (name, comment, fault) => {
  const [place] = write([`/**\n${comment.replace(/^/gm, ' * ')}\n */\nconst ¦${name.replace(/\W/g, '_')} = 1;`]);
  expect(faultsIn(name, service.getQuickInfoAtPosition(probe, place), comment).join()).toMatch(fault);
});
