// Gives names to what a declaration mentions, and finds the imports that they need.
import ts from 'typescript';
import { cached } from '../../common/objects.js';
import type { Code } from './declaration.js';
import { type Project, specifierOf } from './project.js';

export interface Edit {
  readonly range: [start: number, end: number];
  readonly text: string;
}

export const insert = (at: number, text: string): Edit => ({ range: [at, at], text });

/** An export of classwire's that the file lacks, or an import that must lose or gain the word `type`. */
export type Need = string | ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport;

export interface Printed {
  readonly text: string;
  readonly needs: readonly Need[];
  /** The classes and enums in it that do not exist yet where it stands. */
  readonly later: readonly ts.Symbol[];
}

const isOnlyForTypes = (statement: ts.Statement): boolean =>
  ts.isImportDeclaration(statement)
    ? !!statement.importClause?.isTypeOnly
    : ts.isExportDeclaration(statement) && statement.isTypeOnly;

export class Scope {
  readonly #names = new Map<ts.Node, ts.Symbol[]>();

  constructor(
    readonly project: Project,
    readonly file: ts.SourceFile,
  ) {}

  get newline(): string {
    return /\r?\n/.exec(this.file.text)?.[0] ?? '\n';
  }

  /** A line break, and the indent of the line that has this position. */
  breakAt(position: number): string {
    const { text } = this.file;
    return this.newline + /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position - 1) + 1, position))![0];
  }

  #visible(at: ts.Node): ts.Symbol[] {
    const { checker } = this.project;
    return cached(this.#names, at, () => checker.getSymbolsInScope(at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias));
  }

  /** A name in scope that leads to what `isWanted`, itself or as a namespace's export. */
  #find(at: ts.Node, name: string, isWanted: (symbol: ts.Symbol) => boolean): [string, Need[]] | undefined {
    const { project } = this;
    const found = (text: string, local: ts.Symbol): [string, Need[]] => [
      text,
      (local.declarations ?? []).filter(
        (one) => ts.isTypeOnlyImportDeclaration(one) && !ts.isImportEqualsDeclaration(one),
      ) as Need[],
    ];
    const isValue = (local: ts.Symbol): boolean =>
      !project.routeOf(local).slice(1).some(ts.isTypeOnlyImportOrExportDeclaration);
    const direct = this.#visible(at).find((local) => isWanted(project.resolve(local)) && isValue(local));
    if (direct) return found(direct.name, direct);
    const owner = this.#visible(at).find((local) => {
      const target = project.resolve(local);
      const member = target.flags & ts.SymbolFlags.Module && project.checker.tryGetMemberInModuleExports(name, target);
      return !!member && isWanted(project.resolve(member));
    });
    return owner && found(`${owner.name}.${name}`, owner);
  }

  #name(at: ts.Node, part: Exclude<Code[number], string>): [string, Need[]] | undefined {
    const exported = 'export' in part ? part.export : this.project.exportName(part);
    if (!exported) return this.#find(at, (part as ts.Symbol).name, (symbol) => symbol === part);
    const present = this.#find(at, exported, (symbol) => this.project.exportName(symbol) === exported);
    if (present) return present;
    const isTaken = (name: string): boolean => this.#visible(at).some((local) => local.name === name);
    let local = exported;
    while (isTaken(local)) local += '$';
    return [local, [local === exported ? local : `${exported} as ${local}`]];
  }

  /** A file, and those that it imports in turn. */
  loadedBy(file: ts.SourceFile, seen = new Set<ts.SourceFile>()): Set<ts.SourceFile> {
    if (file.isDeclarationFile || seen.has(file)) return seen;
    seen.add(file);
    for (const specifier of file === this.file ? [] : file.statements.map(specifierOf)) {
      const target = specifier && this.project.symbolAt(specifier)?.valueDeclaration;
      if (target && ts.isSourceFile(target)) this.loadedBy(target, seen);
    }
    return seen;
  }

  isLater({ valueDeclaration }: ts.Symbol, at: ts.Node): boolean {
    const file = valueDeclaration?.getSourceFile();
    return file === this.file ? valueDeclaration!.end > at.getStart() : !!file && this.loadedBy(file).has(this.file);
  }

  /** Whether the module that defines a class loads this file in turn, other than for its types. */
  isInCircle({ valueDeclaration }: ts.Symbol): boolean {
    const start = valueDeclaration?.getSourceFile();
    if (!start || start === this.file) return false;
    const loaded = new Set([start]);
    for (const file of loaded) {
      for (const statement of file.isDeclarationFile ? [] : file.statements) {
        const specifier = isOnlyForTypes(statement) ? undefined : specifierOf(statement);
        const target = specifier && this.project.symbolAt(specifier)?.valueDeclaration;
        if (target && ts.isSourceFile(target)) loaded.add(target);
      }
    }
    return loaded.has(this.file);
  }

  /** Undefined if the file has no name for one of the user's classes or enums. */
  print(code: Code, at: ts.ClassLikeDeclaration): Printed | undefined {
    const parts = code.map((part): [string, Need[]] | undefined =>
      typeof part === 'string' ? [part, []] : this.#name(at, part),
    );
    if (!parts.every((part) => !!part)) return undefined;
    const symbols = code.filter((part): part is ts.Symbol => typeof part === 'object' && !('export' in part));
    return {
      text: parts.map(([text]) => text).join(''),
      needs: parts.flatMap(([, needs]) => needs),
      later: symbols.filter((symbol) => this.isLater(symbol, at)),
    };
  }

  imports(needs: ReadonlySet<Need>): Edit[] {
    const names = [...needs].filter((need) => typeof need === 'string').sort();
    const nodes = [...needs].filter((need) => typeof need !== 'string');
    const clauses = new Set(nodes.map((node) => ts.findAncestor(node, ts.isImportClause)!));
    return [...[...clauses].flatMap((clause) => withTypeTurned(clause, needs)), ...this.#add(names)];
  }

  #add(names: readonly string[]): Edit[] {
    if (names.length === 0) return [];
    const entry = this.project.entryFor(this.file);
    const imports = this.file.statements.filter(ts.isImportDeclaration);
    const last = imports
      .filter((one) => specifierOf(one)?.text === entry && !one.importClause?.isTypeOnly)
      .map((one) => one.importClause?.namedBindings)
      .find((bindings) => !!bindings && ts.isNamedImports(bindings))
      ?.elements.at(-1);
    if (last) return [insert(last.end, `, ${names.join(', ')}`)];
    const line = `import { ${names.join(', ')} } from '${entry}';`;
    const [first] = this.file.statements;
    if (imports.length > 0) return [insert(imports.at(-1)!.end, this.newline + line)];
    // A doc comment stays with its class, and a heading or a shebang at the top.
    const doc = first.getStart(this.file, true);
    return [insert(doc, line + this.newline.repeat(2))];
  }
}

/** Turns `type` on or off for the imports that are needed, and leaves the rest as they are. */
function withTypeTurned(clause: ts.ImportClause, needs: ReadonlySet<Need>): Edit[] {
  const { namedBindings, name } = clause;
  const specifiers = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  const strip = (node: ts.Node, next: ts.Node): Edit => ({ range: [node.getStart(), next.getStart()], text: '' });
  if (!clause.isTypeOnly)
    return specifiers
      .filter((one) => needs.has(one))
      .map((one) => (one.isTypeOnly ? strip(one, one.propertyName ?? one.name) : insert(one.getStart(), 'type ')));
  const rest = specifiers.filter((one) => !needs.has(one));
  return [strip(clause, name ?? namedBindings!), ...rest.map((one) => insert(one.getStart(), 'type '))];
}
