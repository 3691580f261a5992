// Compares a member's annotation with what the engine will know of it.
import ts from 'typescript';
import { type Code, type Declaration, declarationOf, heldBySignal, scalarOf } from './declaration.js';
import { emittedName, isImportedAsType } from './load-time.js';
import { type Member, type Model, assignedIn, constructorOf, hasOurRules, isOwnField, isSettled } from './members.js';
import type { Models } from './models.js';
import { type Project, hasNull, unionMembersOf, valuesOf } from './project.js';
import { isExcluded } from './foreign.js';
import { isTrue, optionsIn, textOf } from './stated.js';

export interface Fault extends Declaration {
  readonly member: Member;
  /** `missing`: no type is known. `loose`: one is, which says less than the annotation or something else. */
  readonly kind: 'missing' | 'unseen' | 'loose' | 'null' | 'narrow';
}

const isFunction = (project: Project, type: ts.Type): boolean =>
  !heldBySignal(project, type) && (type.getCallSignatures().length > 0 || project.builtInName(type) === 'Function');

/** Whether it holds only functions, which are behaviour and no data. */
export const holdsFunctions = (project: Project, type: ts.Type): boolean =>
  valuesOf(type).length > 0 && valuesOf(type).every((part) => isFunction(project, part));

/** Whether reading skips its key: a new instance lacks the field, and no decorator that classwire obeys names it. */
function isUnseen(model: Model, member: Member): boolean {
  const { project } = model;
  const { node, key } = member;
  if (project.definesFields || project.adopts || model.isAllowList || hasOurRules(member)) return false;
  if (!ts.isPropertyDeclaration(node) || !isOwnField(node) || isExcluded(model, member)) return false;
  return !node.initializer && !assignedIn(constructorOf(model.node), key);
}

/** The one constructor that says all there is to say of a type. */
function plainOf(code: Code | undefined): Code[number] | undefined {
  const inner =
    code && typeof code[0] === 'object' && 'export' in code[0] && /^(nullable|unchecked)$/.test(code[0].export);
  if (inner) return plainOf(code.slice(2, -1));
  return code?.length === 1 && !(typeof code[0] === 'object' && 'export' in code[0]) ? code[0] : undefined;
}

/** Whether the compiler emits the constructor of the annotation, and not `Object`. */
function emitsConstructor(project: Project, node: ts.TypeNode): boolean {
  if (ts.isParenthesizedTypeNode(node)) return emitsConstructor(project, node.type);
  const type = project.checker.getTypeFromTypeNode(node);
  const scalars = new Set(unionMembersOf(type).map(scalarOf));
  if (scalars.size === 1 && !scalars.has(undefined)) return !ts.isIntersectionTypeNode(node);
  const name = emittedName(project, node)?.typeName;
  return !!name && !isImportedAsType(project, name) && !!((project.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.Value);
}

/** Whether the initial value is of the annotated class itself, or of a subclass that implies it. */
function impliesAnnotation(models: Models, initial: ts.Type, annotated: ts.Type): boolean {
  const [[given], [wanted]] = [valuesOf(initial), valuesOf(annotated)];
  const node = models.project.classOf(wanted);
  const rules = node && models.modelOf(node).rules;
  if (scalarOf(wanted) || given.symbol === wanted.symbol) return true;
  const isPolymorphic = !!rules && (rules.has('polymorphic') || rules.has('derivedTypes') || isExtended(models, given));
  return isPolymorphic && !!models.project.classOf(given);
}

/** A subclass may register itself, with no rule on its base. */
function isExtended(models: Models, type: ts.Type): boolean {
  const node = models.project.classOf(type);
  return !!node && models.modelOf(node).rules.has('derivedTypes');
}

/** Whether some sort of value that the annotation allows, such as a number or a `null` item, is unknown to the declaration. */
function allowsMore(project: Project, annotated: ts.Type, declared: ts.Type, depth = 0): boolean {
  const vague = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never | ts.TypeFlags.Instantiable;
  if ((annotated.flags | declared.flags) & vague || depth > 4) return false;
  if (depth > 0 && hasNull(annotated) && !hasNull(declared)) return true;
  return valuesOf(annotated).some((part) => {
    const alike = valuesOf(declared).filter((other) => scalarOf(other) === scalarOf(part));
    if (part.flags & vague || heldBySignal(project, part)) return false;
    if (alike.length !== 1 || !project.builtInName(part)) return alike.length === 0;
    const [mine, theirs] = [project.typeArguments(part), project.typeArguments(alike[0])];
    return mine.length === theirs.length && mine.some((one, at) => allowsMore(project, one, theirs[at], depth + 1));
  });
}

/** What a declared type reads, as the compiler has worked it out for the decorator. */
function declaredType(project: Project, { rules }: Member): ts.Type | undefined {
  const decorator = rules.get('property');
  const type = rules.get('type')!;
  if (!decorator || type.pos < decorator.pos || type.end > decorator.end) return undefined;
  return project.checker.getTypeAtLocation(decorator).aliasTypeArguments?.[0];
}

function isDiscriminator({ project, rules }: Model, member: Member): boolean {
  if (!rules.has('polymorphic') && !rules.has('derivedTypes')) return false;
  const name = textOf(optionsIn(project, rules.get('polymorphic')).get('discriminator')) ?? '$type';
  const plain = (text: string): string => text.replaceAll(/[_-]/g, '').toLowerCase();
  return plain(name) === plain(textOf(member.rules.get('name')) ?? member.key);
}

export function faultOf(models: Models, model: Model, member: Member): Fault | undefined {
  const { project } = models;
  const { type, rules } = member;
  if (isDiscriminator(model, member) || holdsFunctions(project, type)) return undefined;
  const unseen = isUnseen(model, member);
  if (isSettled(member) && !unseen) return undefined;
  const declaration = declarationOf(models, type);
  const fault = (kind: Fault['kind']): Fault => ({ ...declaration, member, kind });
  if (isSettled(member)) return declaration.isOpen ? undefined : fault('unseen');

  const given = member.initial && project.checker.getTypeAtLocation(member.initial);
  const initial =
    given &&
    !(given.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) &&
    valuesOf(given).length === unionMembersOf(given).length
      ? given
      : undefined;
  const isRequired = isTrue(rules.get('required') ?? model.rules.get('required'));
  const refusesNull = hasNull(type) && (!!initial || isRequired || isTrue(model.rules.get('strictNulls')));

  if (rules.has('type')) {
    const declared = declaredType(project, member);
    if (!declared || declared.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
    const isInherited = !ts.findAncestor(rules.get('type'), (node) => node === model.node);
    if (isInherited && !declaration.isOpen && !project.checker.isTypeAssignableTo(declared, type))
      return fault('loose');
    if (allowsMore(project, type, declared)) return fault('narrow');
    return refusesNull && !hasNull(declared) ? fault('null') : undefined;
  }
  if (declaration.isOpen) return undefined;
  const isEmitted = project.emitsMetadata && member.emitted.some((node) => emitsConstructor(project, node));
  if (!isEmitted && !initial) return fault('missing');
  if (!plainOf(declaration.code) || !(isEmitted || impliesAnnotation(models, initial!, type))) return fault('loose');
  if (unseen) return fault('unseen');
  return refusesNull ? fault('null') : undefined;
}
