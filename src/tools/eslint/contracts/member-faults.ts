// What keeps one field, accessor or parameter property from being right in a contract.
import ts from 'typescript';
import { type Declaration, call, declarationOf, heldBySignal, mentionsParameter } from '../declaration.js';
import { holdsFunctions } from '../faults.js';
import { isExcluded } from '../foreign.js';
import {
  type Member,
  type Model,
  getterOf,
  hasOurRules,
  isOwnField,
  isPublic,
  ownKeysIn,
  setterOf,
} from '../members.js';
import type { Models } from '../models.js';
import { decoratorsOf, hasNull, hasUndefined, isInside, valuesOf } from '../project.js';
import type { Scope } from '../scope.js';
import { FOREIGN, OPAQUE, isTrue, mayDeclare } from '../stated.js';
import { type Declared, converterOf, declaredBy, declaredFor, isAnnotation } from './declared.js';
import type { Families } from './families.js';
import { LATER, classesNamedBy } from './named-classes.js';
import { faultAmong } from './type-faults.js';

export type MemberFault =
  /** It is a member, and has no declared type. */
  | { readonly kind: 'untyped' }
  /** It is no member, and nothing says that this is meant. */
  | { readonly kind: 'undecorated' }
  /** It is no member, and something other than `@JsonIgnore` says that this is meant. */
  | { readonly kind: 'hidden' }
  /** Its type lacks these builders around it. */
  | { readonly kind: 'absent'; readonly builders: readonly ('optional' | 'nullable')[] }
  | { readonly kind: 'mismatch' }
  /** Its type names a class that may not exist yet. */
  | { readonly kind: 'early' }
  | { readonly kind: 'unfit'; readonly reason: string };

const isMarkedOptional = ({ node }: Member): boolean => !ts.isAccessor(node) && !!node.questionToken;

/** Without `strictNullChecks` the type says neither, so the source is asked too. */
const mayBeUndefined = (member: Member, type: ts.Type): boolean => hasUndefined(type) || isMarkedOptional(member);
const mayBeNull = ({ initial }: Member, type: ts.Type): boolean =>
  hasNull(type) || (initial?.kind === ts.SyntaxKind.NullKeyword && !ts.isNonNullExpression(initial.parent));

const isRequired = ({ rules }: Member): boolean => isTrue(rules.get('required'));

/** The declaration that is the member's annotation, in a contract. */
export function contractDeclaration(models: Models, member: Member): Declaration {
  const { project } = models;
  const { node, type } = member;
  const held = heldBySignal(project, type);
  const declaration = declarationOf(models, held ?? type, true);
  let { code } = declaration;
  if (!code) return declaration;
  const isUnset = !member.initial && !(ts.isPropertyDeclaration(node) && (node.exclamationToken ?? node.initializer));
  const isVague = !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const isBare = !hasNull(held ?? type) && !isVague;
  if (isBare && mayBeNull(member, type)) code = call('nullable', code);
  if ((mayBeUndefined(member, held ?? type) || (isVague && isUnset)) && !isRequired(member))
    code = call('optional', code);
  if (held) code = call('signalOf', code);
  return { ...declaration, code: mentionsParameter(project, type) ? call('unchecked', code) : code };
}

/** Whether it holds data of its own: a field, or a getter and a setter that keep it in no member. */
function holdsData(model: Model, member: Member): boolean {
  if (!ts.isAccessor(member.node)) return true;
  const setter = getterOf(member) && setterOf(member);
  const isMember = (other: Member | undefined): boolean =>
    !!other && other !== member && (hasOurRules(other) || (isOwnField(other.node) && !model.isAllowList));
  return !!setter && !ownKeysIn(setter).some((key) => isMember(model.find(key)));
}

/** A getter that is overridden alone hides the setter of its base. */
function hidesSetter(model: Model, member: Member): boolean {
  const inherited = ts.isGetAccessor(member.node) && !setterOf(member) && model.base?.find(member.key);
  return !!inherited && hasOurRules(inherited) && !!setterOf(inherited);
}

function faultOfExtension(families: Families, { type, rules }: Member): MemberFault | undefined {
  const { project } = families;
  const parts = valuesOf(type);
  if (parts.some((part) => project.builtInName(part) ?? project.classOf(part)))
    return { kind: 'unfit', reason: 'takes extension data, so it must be a record.' };
  const stated = rules.get('extensionType');
  const reads = stated ? declaredBy(project, stated) : { reads: project.checker.getUnknownType(), depth: 0 };
  const values = parts[0]?.getStringIndexType();
  if (!values || isAnnotation(families, reads, values, 1)) return undefined;
  return {
    kind: 'unfit',
    reason: `holds values of type ${project.checker.typeToString(values)}. Give that type to @JsonExtensionData.`,
  };
}

function faultOfUndecorated(families: Families, model: Model, member: Member): MemberFault | undefined {
  const { project } = families;
  const { node, type, rules } = member;
  if (holdsFunctions(project, type)) return undefined;
  if (isExcluded(model, member)) return { kind: 'hidden' };
  const feedsContract = families.feedsContract(model.node);
  const isInferred = isOwnField(node) && !feedsContract && !model.isAllowList && !model.hasUnreadRules;
  if (isInferred || (project.adopts && rules.has(FOREIGN))) return { kind: 'untyped' };
  if (!isPublic(node) || !holdsData(model, member)) return undefined;
  return { kind: model.isAllowList && !feedsContract && !ts.isParameter(node) ? 'hidden' : 'undecorated' };
}

function faultOfDeclared(families: Families, member: Member, declared: Declared): MemberFault | undefined {
  const { project } = families;
  const held = heldBySignal(project, member.type);
  const type = declared.isSignal ? held : member.type;
  // A signal of a library that is not known here is left to the compiler.
  if (type && !isAnnotation(families, declared, type)) return { kind: 'mismatch' };
  if (declared.isSignal && !member.initial && !ts.isAccessor(member.node))
    return { kind: 'unfit', reason: 'is declared with signalOf, so it needs a signal as its initial value.' };
  if (!type) return undefined;
  const builders = [
    ...(mayBeUndefined(member, type) && !declared.isOptional && !isRequired(member) ? ['optional' as const] : []),
    ...(mayBeNull(member, type) && !declared.takesNull ? ['nullable' as const] : []),
  ];
  if (builders.length > 0) return { kind: 'absent', builders };
  // The compiler checks the rest for a decorator, but not for `configure` or an argument.
  const isChecked =
    project.hasStrictNulls && !!declared.reads && !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  if (!isChecked || declared.reads.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
  const hasDefault =
    !!member.initial || !!member.argument || (!ts.isAccessor(member.node) && !!member.node.initializer);
  const readsTooMuch =
    (declared.takesNull && !hasNull(type)) || (declared.isOptional && !hasUndefined(type) && !hasDefault);
  return readsTooMuch ? { kind: 'mismatch' } : undefined;
}

function faultOfNames(families: Families, scope: Scope, model: Model, member: Member): MemberFault | undefined {
  const type = converterOf(member) ?? member.rules.get('type');
  if (
    !type ||
    (model.base?.rulesOf(member.key).get('type') ?? model.base?.rulesOf(member.key).get('converter')) === type
  )
    return undefined;
  const named = classesNamedBy(families.project, type);
  const reason = faultAmong(families, named);
  if (reason) return { kind: 'unfit', reason: `has a type that ${reason}` };
  const isEarly = named.some(
    ({ node, instance, within }) =>
      isInside(node, type) && !within.includes(LATER) && scope.isInCircle(instance.symbol),
  );
  return isEarly ? { kind: 'early' } : undefined;
}

export function memberFault(families: Families, scope: Scope, model: Model, member: Member): MemberFault | undefined {
  const { rules, node } = member;
  const ignore = rules.get('ignore');
  if (isTrue(ignore)) {
    const own = rules.get('type');
    const isInVain = own && isInside(own, node) && model.base?.rulesOf(member.key).get('ignore') === ignore;
    return isInVain
      ? { kind: 'unfit', reason: 'is ignored by its base. Bring it back with ignore: false.' }
      : undefined;
  }
  if (isTrue(rules.get('extensionData'))) return faultOfExtension(families, member);
  const declared = declaredFor(families.project, member);
  const isWrapped = !rules.has(OPAQUE) && decoratorsOf(node).some((one) => mayDeclare(families.project, one));
  if (!declared && isWrapped) return undefined;
  if (!hasOurRules(member)) return faultOfUndecorated(families, model, member);
  if (hidesSetter(model, member))
    return { kind: 'unfit', reason: 'hides the setter of its base, so it is never read. Override that too.' };
  if (!declared) return { kind: 'untyped' };
  return faultOfDeclared(families, member, declared) ?? faultOfNames(families, scope, model, member);
}
