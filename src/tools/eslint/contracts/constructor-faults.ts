// What would keep a contract from being made, or from holding the arguments that it was made with.
import ts from 'typescript';
import { constructedBy, freezes, keepsAsGiven, memberFor, neededParameter, parametersOf } from '../constructors.js';
import { scalarOf } from '../declaration.js';
import { type Member, type Model, hasOurRules } from '../members.js';
import { forEachNode, hasModifier, valuesOf } from '../project.js';
import { type Families, heritageOf } from './families.js';

function faultOfOwnList(model: Model): string | undefined {
  const parameters = parametersOf(model);
  const hasBase = !!heritageOf(model.node);
  // A library's constructor cannot be seen.
  if ((hasBase && !constructedBy(model)) || parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
  for (const [index, { key }] of model.arguments.entries()) {
    if (key === undefined) return undefined;
    const parameter = parameters.at(index);
    if (!parameter) return `its constructor has no parameter for ${key}.`;
    const member = memberFor(model, parameter);
    if (member && member !== model.find(key))
      return `its list of arguments has ${key} where its constructor takes ${member.key}.`;
    if (!model.find(key) && !hasBase) return `its list of arguments has ${key}, which is none of its members.`;
  }
  return undefined;
}

/** The engine checks that a subclass holds each string or number as it was given. */
function faultOfInheritedList(model: Model): string | undefined {
  if (constructedBy(model) === model)
    return 'it has a constructor of its own, and inherits the list of arguments of another.';
  const changed = parametersOf(model).find((parameter, index) => {
    const member = model.find(model.arguments.at(index)?.key ?? '');
    return member && valuesOf(member.type).some(scalarOf) && !keepsAsGiven(constructedBy(model)!, parameter);
  });
  return changed && `it inherits the list of arguments of a constructor that changes ${changed.name.getText()}.`;
}

/** Whether the class's own code may set the field: by its name, or by handing `this` on. */
function maySet(model: Model, { key }: Member): boolean {
  let found = false;
  forEachNode(model.node, ({ kind, parent }) => {
    if (kind !== ts.SyntaxKind.ThisKeyword) return;
    if (!ts.isPropertyAccessExpression(parent)) found ||= !parent.getText().startsWith('Object.freeze(');
    else found ||= parent.name.text === key && ts.isBinaryExpression(parent.parent) && parent.parent.left === parent;
  });
  return found;
}

/** An argument is not assigned again, so a field that the class declares for it starts afresh and stays so. */
const unsetArgument = (model: Model): Member | undefined =>
  model.candidates.find((member) => {
    const { node, argument } = member;
    if (!argument || !ts.isPropertyDeclaration(node) || hasModifier(node, ts.ModifierFlags.Ambient)) return false;
    const isLeftToBase = !node.initializer && !model.project.definesFields && !!heritageOf(model.node);
    return !isLeftToBase && !maySet(model, member);
  });

/** The members that reading assigns after the constructor has run. */
const assignedMembers = (families: Families, model: Model): Member[] =>
  families
    .withAncestors(model.node)
    .flatMap((node) => families.models.modelOf(node).members)
    .filter(
      ({ node, key }) =>
        !ts.isAccessor(node) && !key.startsWith('#') && !model.arguments.some((one) => one.key === key),
    )
    .filter((member) => hasOurRules(member) || !families.feedsContract(model.node));

/** Completes "Order cannot be read:". `isListable` says that a `@JsonConstructor` of its own may be the remedy. */
export function constructorFault(
  families: Families,
  model: Model,
): { reason: string; isListable: boolean } | undefined {
  const hasOwnList = model.own.has('constructorMembers');
  if (model.rules.has('create') && !hasOwnList) return undefined;
  const unset = unsetArgument(model);
  if (unset) return { reason: `its field ${unset.key} never gets the argument of that name.`, isListable: false };
  const isInherited = !hasOwnList && !!model.base && constructedBy(model) !== model;
  const needed = isInherited && neededParameter(model.base) ? undefined : neededParameter(model);
  const frozen =
    freezes(model) && assignedMembers(families, model).find(({ node }) => !isInherited || node.parent === model.node);
  const reason =
    (hasOwnList ? faultOfOwnList(model) : model.arguments.length > 0 ? faultOfInheritedList(model) : undefined) ??
    (needed && `its constructor needs ${needed.name.getText()}, and is not given it.`) ??
    (frozen && `its constructor freezes it before ${frozen.key} is assigned.`);
  if (!reason) return undefined;
  // A list cannot hold a member that the constructor does not take.
  return { reason, isListable: !frozen || parametersOf(model).some((one) => memberFor(model, one) === frozen) };
}
