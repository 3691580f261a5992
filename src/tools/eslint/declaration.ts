// The declaration that stands for a TypeScript type.
import ts from 'typescript';
import type { Models } from './models.js';
import { type Project, hasNull, hasUndefined, unionMembersOf, valuesOf } from './project.js';
import { type Risk, riskOfClass, riskOfShape } from './risks.js';

/** Source text, in which one of classwire's exports or a user's class or enum has yet to get its name in the file. */
export type Code = readonly (string | { readonly export: string } | ts.Symbol)[];

export interface Declaration {
  /** Absent if nothing can be declared for the type. */
  readonly code?: Code;
  readonly risk?: Risk;
  /** Whether it mentions a type parameter, which `generic` fills in, or a type that the compiler could not find. */
  readonly isOpen: boolean;
}

const { TypeFlags } = ts;

const SCALARS = [
  [TypeFlags.StringLike, 'String'],
  [TypeFlags.NumberLike, 'Number'],
  [TypeFlags.BooleanLike, 'Boolean'],
  [TypeFlags.BigIntLike, 'BigInt'],
] as const;

/** The primitive of which a type is a part or a brand. */
export function scalarOf(type: ts.Type): string | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  return SCALARS.find(([flags]) => parts.some((part) => part.flags & flags))?.[1];
}

/** What a signal of Angular's or Preact's or a ref of Vue's holds. */
export function heldBySignal({ checker }: Project, type: ts.Type): ts.Type | undefined {
  if (!/^(WritableSignal|Signal|Ref|ShallowRef)$/.test((type.aliasSymbol ?? type.getSymbol())?.name ?? '')) return;
  const value = type.getProperty('value');
  if (type.getProperty('set')) return type.getCallSignatures()[0]?.getReturnType();
  return value?.valueDeclaration?.getSourceFile().isDeclarationFile ? checker.getTypeOfSymbol(value) : undefined;
}

export const literalText = (value: string): string =>
  `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;

const isName = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key) && key !== '__proto__';
const keyText = (key: string): string => (isName(key) ? key : key === '__proto__' ? "['__proto__']" : literalText(key));
const list = (items: readonly Code[]): Code => items.flatMap((item, index) => (index > 0 ? [', ', ...item] : item));
export const call = (name: string, ...args: Code[]): Code => [{ export: name }, '(', ...list(args), ')'];

export const object = (entries: readonly (readonly [string, Code])[]): Code => [
  '{ ',
  ...list(entries.map(([key, code]) => [`${keyText(key)}: `, ...code])),
  ' }',
];

/** Whether a type is, or has as an argument, a type parameter. */
export function mentionsParameter(project: Project, type: ts.Type, depth = 0): boolean {
  if (type.flags & TypeFlags.Instantiable) return !scalarOf(type);
  const inner = type.isUnionOrIntersection() ? type.types : (type.aliasTypeArguments ?? project.typeArguments(type));
  return depth < 8 && inner.some((one) => mentionsParameter(project, one, depth + 1));
}

/** `object` and `{}` take arrays too. */
const ANYTHING = call('unchecked', [{ export: 'Unknown' }]);

/** Whether an enum's members are meant to be combined: they are written with bit operators, or are three or more bits. */
function isFlags(owner: ts.Symbol, choices: readonly ts.LiteralType[]): boolean {
  const { members } = owner.valueDeclaration as ts.EnumDeclaration;
  const values = choices.map(({ value }) => value).filter((value) => value !== 0);
  if (!values.every((value) => typeof value === 'number')) return false;
  const isBits = values.length > 2 && values.every((value) => Number.isInteger(Math.log2(value)));
  return isBits || members.some(({ initializer }) => /<<|\|/.test(initializer?.getText() ?? ''));
}

class Describer {
  isPossible = true;
  isOpen = false;
  risk?: Risk;
  readonly #within: ts.Type[] = [];
  readonly #project: Project;
  readonly #checker: ts.TypeChecker;

  constructor(
    readonly models: Models,
    readonly isForContract: boolean,
  ) {
    this.#project = models.project;
    this.#checker = models.project.checker;
  }

  #impossible(): Code {
    this.isPossible = false;
    return [];
  }

  describe(type: ts.Type): Code {
    const isUnresolved = !!(type.flags & TypeFlags.Any) && type !== this.#checker.getAnyType();
    if (isUnresolved && this.isForContract) return this.#impossible();
    this.isOpen ||= isUnresolved;
    const isJson = this.#project.exportName(type.aliasSymbol) === 'JsonValue' || this.#holdsJsonValue(type);
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown) || isJson) return [{ export: 'Unknown' }];
    if (this.#within.includes(type) || this.#within.length > 8) return this.#impossible();
    this.#within.push(type);
    const parts = valuesOf(type);
    const isBoolean = parts.filter(({ flags }) => flags & TypeFlags.BooleanLiteral).length === 2;
    const choices = parts.filter(({ flags }) => flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral));
    const others = parts.filter((part) => !choices.includes(part) && !(isBoolean && scalarOf(part) === 'Boolean'));
    const branches = [
      ...(choices.length > 0 ? [this.#choices(choices as ts.LiteralType[])] : []),
      ...others.map((part) => this.#single(part)),
      ...(isBoolean ? [['Boolean']] : []),
    ];
    this.#within.pop();
    if (branches.length === 0) return hasNull(type) ? call('literal', ['null']) : this.#impossible();
    const code = branches.length === 1 ? branches[0] : call('oneOf', ...branches);
    return hasNull(type) ? call('nullable', code) : code;
  }

  /** An optional `JsonValue` is a union with no name. */
  #holdsJsonValue(type: ts.Type): boolean {
    const isJson = (inner: ts.Type): boolean => this.#project.exportName(inner.aliasSymbol) === 'JsonValue';
    return (
      hasNull(type) &&
      unionMembersOf(type).length > 6 &&
      unionMembersOf(type).some((part) => this.#project.typeArguments(part).some(isJson))
    );
  }

  #choices(choices: ts.LiteralType[]): Code {
    const owners = choices.map((choice) => {
      const member = choice.flags & TypeFlags.EnumLiteral ? choice.symbol.valueDeclaration : undefined;
      return (
        member &&
        this.#project.symbolAt((ts.isEnumMember(member) ? member.parent : (member as ts.EnumDeclaration)).name)
      );
    });
    const [owner] = owners;
    const isWhole = owner && owners.every((one) => one === owner) && owner.exports?.size === choices.length;
    // A const enum has no object at run time.
    if (isWhole && !(owner.flags & ts.SymbolFlags.ConstEnum))
      return call('enumOf', [owner], ...(isFlags(owner, choices) ? [['{ flags: true }']] : []));
    const values = choices.map(({ value, symbol }, index): Code => {
      const own = owners[index];
      if (own) return [own, isName(symbol.name) ? `.${symbol.name}` : `[${literalText(symbol.name)}]`];
      return [typeof value === 'string' ? literalText(value) : String(value as number)];
    });
    return values.length === 1 ? call('literal', values[0]) : call('enumOf', ['[', ...list(values), ']']);
  }

  #single(type: ts.Type): Code {
    const scalar = scalarOf(type);
    if (type.flags & TypeFlags.BooleanLiteral) return call('literal', [this.#checker.typeToString(type)]);
    if (type.flags & TypeFlags.Enum) return call('enumOf', [type.symbol]);
    if (type.flags & (TypeFlags.String | TypeFlags.Number | TypeFlags.BigInt)) return [scalar!];
    if (scalar) return call('unchecked', [scalar]);
    if (type.flags & TypeFlags.NonPrimitive) return ANYTHING;
    this.isOpen ||= !!(type.flags & TypeFlags.Instantiable);
    if (this.isForContract && type.flags & TypeFlags.Instantiable) return [{ export: 'Unknown' }];
    const hidden = type.isIntersection() && type.types.find((part) => this.#project.classOf(part));
    if (hidden)
      return (type as ts.IntersectionType).types.length === 2 &&
        hidden.getProperties().length === type.getProperties().length
        ? this.#single(hidden)
        : this.#impossible();
    return type.flags & (TypeFlags.Object | TypeFlags.Intersection) ? this.#object(type) : this.#impossible();
  }

  #object(type: ts.Type): Code {
    const project = this.#project;
    const inner = (): Code[] => project.typeArguments(type).map((argument) => this.describe(argument));
    const held = heldBySignal(project, type);
    if (held) return this.#within.length > 1 ? this.#impossible() : call('signalOf', this.describe(held));
    if (this.#checker.isTupleType(type)) {
      const { combinedFlags } = (type as ts.TupleTypeReference).target;
      return combinedFlags & ts.ElementFlags.NonRequired || combinedFlags & ts.ElementFlags.Variable
        ? this.#impossible()
        : call('tupleOf', ...inner());
    }
    if (this.#checker.isArrayType(type)) return ['[', ...inner()[0], ']'];
    const name = project.builtInName(type);
    if (name && /^(Date|URL|Uint8Array|File|Blob)$/.test(name)) return [name];
    if (name === 'Set' || name === 'ReadonlySet') return call('setOf', ...inner());
    if (name === 'Map' || name === 'ReadonlyMap') {
      const isKeyed = unionMembersOf(project.typeArguments(type)[0]).every(scalarOf);
      return call('mapOf', ...inner(), ...(isKeyed ? [] : [["{ as: 'entries' }"]]));
    }
    if (project.isTemporal(type) || project.exportName(type.symbol)) return [type.symbol];
    if (name && type.symbol.valueDeclaration) return this.#impossible();
    return type.symbol?.flags & ts.SymbolFlags.Class ? this.#instance(type) : this.#literal(type);
  }

  #instance(type: ts.Type): Code {
    const node = this.#project.classOf(type);
    const model = node && this.models.modelOf(node);
    this.risk ??= riskOfClass(this.models, type);
    const typeArguments = this.#project.typeArguments(type);
    if (!model || typeArguments.length === 0) return [type.symbol];
    const open = this.#project.lineageOf(node).flatMap((one) => this.models.modelOf(one).members);
    const filled = open.flatMap(({ key, type: general }): [string, Code][] => {
      const property = mentionsParameter(this.#project, general) && type.getProperty(key);
      if (!property) return [];
      const given = this.#checker.getTypeOfSymbol(property);
      const code = this.describe(given);
      return [[key, this.isForContract && hasUndefined(given) ? call('optional', code) : code]];
    });
    const texts = typeArguments.map((one) =>
      this.#checker.typeToString(one, undefined, ts.TypeFormatFlags.NoTruncation),
    );
    return filled.length > 0 ? call('generic', [type.symbol, `<${texts.join(', ')}>`], object(filled)) : [type.symbol];
  }

  #literal(type: ts.Type): Code {
    const properties = type.getProperties();
    const index = type.getStringIndexType() ?? type.getNumberIndexType();
    if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) return this.#impossible();
    if (properties.length === 0) return index ? call('recordOf', this.describe(index)) : ANYTHING;
    if (index || properties.some(({ flags }) => flags & ts.SymbolFlags.Method)) return this.#impossible();
    this.risk ??= riskOfShape(this.models, type);
    let fits = true;
    const entries = properties.map((property): [string, Code] => {
      const inner = this.#checker.getTypeOfSymbol(property);
      const mayLack = hasUndefined(inner);
      const isOptional = !!(property.flags & ts.SymbolFlags.Optional);
      fits &&= isOptional || !mayLack;
      return [property.name, isOptional || mayLack ? call('optional', this.describe(inner)) : this.describe(inner)];
    });
    const code = call('shape', object(entries));
    return fits ? code : call('unchecked', code);
  }
}

/** In a contract every member needs a type, so there a type parameter is `Unknown` until `generic` fills it in. */
export function declarationOf(models: Models, type: ts.Type, isForContract = false): Declaration {
  const describer = new Describer(models, isForContract);
  const code = describer.describe(type);
  const { isPossible, isOpen, risk } = describer;
  return { code: isPossible ? code : undefined, isOpen: isOpen || mentionsParameter(models.project, type), risk };
}
