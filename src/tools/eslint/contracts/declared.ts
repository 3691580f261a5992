// What a member's declared type reads, and whether that is its annotation.
import ts from 'typescript';
import { mentionsParameter, scalarOf } from '../declaration.js';
import type { Member } from '../members.js';
import { type Project, hasModifier, hasNull, hasUndefined, resultOf, valuesOf } from '../project.js';
import { OPAQUE } from '../stated.js';
import type { Families } from './families.js';

export interface Declared {
  readonly isOptional: boolean;
  readonly takesNull: boolean;
  readonly isSignal: boolean;
  /** What it reads, inside `depth` arrays. Undefined where that is not known, or `unchecked` says not to ask. */
  readonly reads?: ts.Type;
  readonly depth: number;
}

const { TypeFlags } = ts;
const VAGUE = TypeFlags.Any | TypeFlags.Unknown;
const WRAPPER = /^(optional|nullable|validated|constrained|unchecked|signalOf)$/;

/** The counterpart of `Infer`, for the type of an expression that names a type. */
function readBy(project: Project, type: ts.Type, depth = 0): Pick<Declared, 'reads' | 'depth'> {
  const { checker } = project;
  const typeOf = (owner: ts.Type, key: string): ts.Type | undefined => {
    const property = owner.getProperty(key);
    return property && checker.getTypeOfSymbol(property);
  };
  const carrier = typeOf(type, '~type');
  if (carrier) return { reads: typeOf(carrier, 'value'), depth };
  if (checker.isArrayType(type) || checker.isTupleType(type))
    return depth < 8 ? readBy(project, project.typeArguments(type)[0], depth + 1) : { depth };
  const result = type.getCallSignatures()[0]?.getReturnType();
  // String, Number, Boolean and BigInt give their primitives when they are called. So does Date.
  if (result && project.builtInName(type) && type.symbol.name !== 'DateConstructor' && valuesOf(result).every(scalarOf))
    return { reads: result, depth };
  const [made] = type.getConstructSignatures();
  // The prototype of a generic class has `any` for each type parameter.
  if (made) return { reads: made.typeParameters ? typeOf(type, 'prototype') : made.getReturnType(), depth };
  return result && result !== type ? readBy(project, result, depth) : { depth };
}

function described(wrappers: readonly string[], { reads, depth }: Pick<Declared, 'reads' | 'depth'>): Declared {
  const outer = depth === 0 ? reads : undefined;
  const isUnknown = !reads || !!(outer && outer.flags & TypeFlags.Any);
  return {
    isOptional: wrappers.includes('optional') || isUnknown || (!!outer && hasUndefined(outer)),
    takesNull: wrappers.includes('nullable') || isUnknown || (!!outer && (hasNull(outer) || !!(outer.flags & VAGUE))),
    isSignal: wrappers.includes('signalOf'),
    reads: wrappers.includes('unchecked') ? undefined : reads,
    depth,
  };
}

/** The builders around a type that put it inside nothing, outermost first, and what they hold. */
function unwrapped(project: Project, given: ts.Expression, wrappers: string[] = []): [string[], ts.Expression] {
  const node = project.inlined(given);
  const name = ts.isCallExpression(node) ? (project.applied(node) ?? '') : '';
  const inner = ts.isCallExpression(node) && WRAPPER.test(name) ? node.arguments[0] : resultOf(node);
  return inner && wrappers.length < 20 ? unwrapped(project, inner, [...wrappers, name]) : [wrappers, node];
}

export function declaredBy(project: Project, type: ts.Expression): Declared {
  const [wrappers, inner] = unwrapped(project, type);
  return described(wrappers, readBy(project, project.checker.getTypeAtLocation(inner)));
}

/** The argument of `@JsonConverter`, or the value of the rule `converter`. */
export function converterOf({ rules }: Pick<Member, 'rules'>): ts.Expression | undefined {
  const stated = rules.get('converter');
  return stated && ts.isDecorator(stated.parent) && ts.isCallExpression(stated) ? stated.arguments[0] : stated;
}

/** Undefined if no rule gives the member a type. */
export function declaredFor(project: Project, member: Pick<Member, 'rules'>): Declared | undefined {
  const [type, converter, unread] = [member.rules.get('type'), converterOf(member), member.rules.get(OPAQUE)];
  const own = type && declaredBy(project, type);
  // A converter decides what is read, and the type only whether the member may be absent.
  if (converter) return { ...declaredBy(project, converter), isOptional: !!own?.isOptional };
  if (own || !unread) return own;
  const { aliasSymbol, aliasTypeArguments } = project.checker.getTypeAtLocation(unread);
  if (project.exportName(aliasSymbol) === 'UntypedMemberDecorator') return undefined;
  return described([], { reads: project.exportName(aliasSymbol) ? aliasTypeArguments?.[0] : undefined, depth: 0 });
}

class Comparison {
  readonly #checker: ts.TypeChecker;
  readonly #seen = new Map<ts.Type, ts.Type[]>();

  constructor(readonly families: Families) {
    this.#checker = families.project.checker;
  }

  /** Whether the declared type has a place for all that the annotated one may hold. */
  covers(declared: ts.Type, annotated: ts.Type, level: number): boolean {
    const others = this.#seen.get(annotated) ?? [];
    if (declared === annotated || (declared.flags | annotated.flags) & VAGUE || others.includes(declared) || level > 12)
      return true;
    if (level > 0 && hasNull(annotated) && !hasNull(declared)) return false;
    this.#seen.set(annotated, [...others, declared]);
    const parts = valuesOf(declared);
    const isCovered = valuesOf(annotated).every(
      (part) => parts.some((other) => this.#coversPart(other, part, level)) || this.#coversSubclasses(parts, part),
    );
    // The pair was taken to be covered only to end a recursion.
    if (!isCovered) this.#seen.set(annotated, others);
    return isCovered;
  }

  /** As where a base is the annotation, and a union of its subclasses is declared. */
  #coversSubclasses(declared: readonly ts.Type[], annotated: ts.Type): boolean {
    const { models, project } = this.families;
    const node = project.classOf(annotated);
    const concrete = (node ? [node, ...models.descendantsOf(node)] : []).filter(
      (one) => !hasModifier(one, ts.ModifierFlags.Abstract),
    );
    return concrete.length > 0 && concrete.every((one) => declared.some((part) => project.classOf(part) === one));
  }

  #coversPart(declared: ts.Type, annotated: ts.Type, level: number): boolean {
    const { project } = this.families;
    const checker = this.#checker;
    if (declared === annotated || annotated.flags & TypeFlags.NonPrimitive) return true;
    // The compiler lets any number pass for a member of an enum, and the reverse.
    const flags = declared.flags | annotated.flags;
    if (flags & TypeFlags.Number && flags & TypeFlags.EnumLike) return false;
    if (scalarOf(declared) || scalarOf(annotated)) return checker.isTypeAssignableTo(annotated, declared);
    if (annotated.flags & TypeFlags.Instantiable) return true;
    const [mine, theirs] = [project.typeArguments(declared), project.typeArguments(annotated)];
    const isBuiltIn = (type: ts.Type): boolean =>
      checker.isTupleType(type) ||
      (!!project.builtInName(type) && (!!type.symbol.valueDeclaration || project.typeArguments(type).length > 0));
    const areClasses = [declared, annotated].every(({ symbol }) => symbol?.flags & ts.SymbolFlags.Class);
    if (areClasses && declared.symbol !== annotated.symbol) return false;
    if (areClasses || (isBuiltIn(declared) && isBuiltIn(annotated)))
      return mine.length === theirs.length && mine.every((one, at) => this.covers(one, theirs[at], level + 1));
    const [index, wanted] = [declared, annotated].map((type) => type.getStringIndexType() ?? type.getNumberIndexType());
    if (wanted && !(index && this.covers(index, wanted, level + 1))) return false;
    return annotated.getProperties().every((property) => {
      const type = checker.getTypeOfSymbol(property);
      const own = declared.getProperty(property.name);
      const place = own ? checker.getTypeOfSymbol(own) : index;
      if (valuesOf(type).every((part) => part.getCallSignatures().length > 0)) return true;
      return (
        !!place &&
        this.covers(place, type, level + 1) &&
        (!own || !hasUndefined(type) || hasUndefined(place) || !!(place.flags & VAGUE))
      );
    });
  }
}

/** Whether the two are the same but for `null` and `undefined` at the top, which are looked at apart. */
export function isAnnotation(
  families: Families,
  { reads, depth }: Pick<Declared, 'reads' | 'depth'>,
  annotated: ts.Type,
  level = 0,
): boolean {
  const { project } = families;
  const { checker } = project;
  if (!reads || reads.flags & TypeFlags.Any || annotated.flags & VAGUE) return true;
  if (depth > 0) {
    const [array, ...others] = valuesOf(annotated);
    const items = array && checker.isArrayType(array) ? project.typeArguments(array)[0] : undefined;
    if (!items || others.length > 0 || (level > 0 && hasNull(annotated))) return false;
    return isAnnotation(families, { reads, depth: depth - 1 }, items, level + 1);
  }
  if (mentionsParameter(project, annotated)) return true;
  if (reads.flags & TypeFlags.Unknown) return takesAnyJson(project, annotated);
  const parts = level > 0 ? [reads] : valuesOf(reads);
  return (
    parts.every((part) => checker.isTypeAssignableTo(part, annotated)) &&
    new Comparison(families).covers(reads, annotated, level)
  );
}

const takesAnyJson = ({ checker }: Project, type: ts.Type): boolean =>
  [checker.getStringType(), checker.getNumberType(), checker.getBooleanType()].every((one) =>
    checker.isTypeAssignableTo(one, type),
  ) && valuesOf(type).some((part) => !!part.getStringIndexType() || part.getProperties().length === 0);
