// What a constructor needs, and which member each of its parameters stands for.
import ts from 'typescript';
import { type Member, type Model, assignedIn, constructorOf } from './members.js';
import { type Project, forEachNode, hasModifier } from './project.js';
import { keyOf } from './stated.js';

const { SyntaxKind } = ts;

function usesOf(project: Project, parameter: ts.ParameterDeclaration, within: ts.Node | undefined): ts.Identifier[] {
  const uses: ts.Identifier[] = [];
  const isUse = (node: ts.Node): node is ts.Identifier =>
    ts.isIdentifier(node) &&
    node.text === keyOf(parameter.name) &&
    project.symbolAt(node)?.valueDeclaration === parameter;
  if (within) forEachNode(within, (node) => void (isUse(node) && uses.push(node)));
  return uses;
}

/** The value as an operand: `this.name` for a parameter property, with any `!` or parentheses around it. */
function operandOf(use: ts.Node): ts.Node {
  const { parent } = use;
  const isSame =
    ts.isNonNullExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    (ts.isPropertyAccessExpression(parent) && parent.name === use);
  return isSame ? operandOf(parent) : use;
}

/** The parameter of the user's own function or constructor that takes this argument. */
function receiverOf({ checker }: Project, argument: ts.Node): ts.ParameterDeclaration | undefined {
  const call = argument.parent;
  if (!ts.isCallOrNewExpression(call)) return undefined;
  const callee = checker.getResolvedSignature(call)?.declaration;
  if (!callee || !('body' in callee) || !callee.body) return undefined;
  return callee.parameters[call.arguments?.indexOf(argument as ts.Expression) ?? -1];
}

const isRequired = (parameter: ts.ParameterDeclaration): boolean =>
  !parameter.initializer && !parameter.questionToken && !parameter.dotDotDotToken;

/** Whether the code runs only under a condition, or later. */
const mayBeSkipped = (use: ts.Node, body: ts.Node): boolean =>
  !!ts.findAncestor(use, (node) => {
    if (node === body) return 'quit';
    const { parent } = node;
    if (ts.isIfStatement(parent)) return node !== parent.expression;
    if (ts.isConditionalExpression(parent)) return node !== parent.condition;
    if (ts.isBinaryExpression(parent))
      return node === parent.right && /^(&&|\|\||\?\?)/.test(parent.operatorToken.getText());
    if (ts.isBlock(parent)) return parent.statements.some((one) => one.end <= node.pos && mayReturn(one));
    return ts.isFunctionLike(parent) || ts.isTryStatement(parent);
  });

function mayReturn(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || (!ts.isFunctionLike(node) && !!ts.forEachChild(node, mayReturn));
}

/** Whether it stands in a test such as `!value` or `value === undefined`, which leads straight to a `throw`. */
function isRefused(operand: ts.Node): boolean {
  const statement = ts.findAncestor(operand, ts.isStatement);
  if (!statement || !ts.isIfStatement(statement)) return false;
  const { thenStatement } = statement;
  const throws = (ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement]).some(ts.isThrowStatement);
  const isTrue = (test: ts.Expression): boolean => {
    if (ts.isParenthesizedExpression(test)) return isTrue(test.expression);
    if (ts.isPrefixUnaryExpression(test))
      return test.operator === SyntaxKind.ExclamationToken && test.pos <= operand.pos && operand.end <= test.end;
    if (!ts.isBinaryExpression(test)) return false;
    const comparison = `${test.operatorToken.getText()} ${test.right.getText()}`;
    if (comparison.startsWith('||')) return isTrue(test.left) || isTrue(test.right);
    if (test.left === operand) return /^(===? undefined|== null)$/.test(comparison);
    return test.left === operand.parent && ts.isTypeOfExpression(test.left) && /^!==? .(?!undefined)/.test(comparison);
  };
  return throws && isTrue(statement.expression);
}

/** Whether the source shows that the function throws when this parameter is `undefined`. */
function throwsWithout(project: Project, parameter: ts.ParameterDeclaration, depth = 0): boolean {
  const { body } = parameter.parent as ts.FunctionLikeDeclaration;
  if (!body || depth > 8 || parameter.initializer || parameter.dotDotDotToken) return false;
  if (!ts.isIdentifier(parameter.name)) return true;
  return usesOf(project, parameter, body).some((use) => {
    const operand = operandOf(use);
    const { parent } = operand;
    if (isRefused(operand) && !mayBeSkipped(ts.findAncestor(use, ts.isStatement)!, body)) return true;
    if (mayBeSkipped(use, body)) return false;
    if (ts.isSpreadElement(parent) || ts.isForOfStatement(parent)) return true;
    if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
    const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
    if ((isAccess || ts.isCallExpression(parent)) && parent.expression === operand) return !parent.questionDotToken;
    if (
      ts.isCallOrNewExpression(parent) &&
      /^(BigInt|URL|Object\.(keys|values|entries)|Array\.from)$/.test(parent.expression.getText())
    )
      return parent.arguments?.[0] === operand;
    const receiver = receiverOf(project, operand);
    return !!receiver && throwsWithout(project, receiver, depth + 1);
  });
}

/** Whether all that is done with the parameter is to keep it in a field, which is safe with `undefined`. */
function isOnlyStored(project: Project, parameter: ts.ParameterDeclaration, depth = 0): boolean {
  const owner = parameter.parent as ts.FunctionLikeDeclaration;
  if (depth > 8 || !ts.isIdentifier(parameter.name)) return false;
  const fields = ts.isClassLike(owner.parent) ? owner.parent.members.filter(ts.isPropertyDeclaration) : [];
  const places = [
    owner.body,
    ...owner.parameters.map((one) => one.initializer),
    ...fields.map((one) => one.initializer),
  ];
  return places
    .flatMap((place) => usesOf(project, parameter, place))
    .every((use) => {
      const operand = operandOf(use);
      const { parent } = operand;
      if (ts.isCallExpression(parent) && parent.expression.getText() === 'Object.assign')
        return parent.arguments[0] !== operand;
      const receiver = receiverOf(project, operand);
      if (receiver) return !!receiver.initializer || isOnlyStored(project, receiver, depth + 1);
      if (!ts.isBinaryExpression(parent) || parent.operatorToken.kind !== SyntaxKind.EqualsToken) return false;
      const field = ts.isPropertyAccessExpression(parent.left) && project.symbolAt(parent.left);
      if (!field || !(field.flags & ts.SymbolFlags.Property)) return false;
      // What is done with the field afterwards is done with the parameter.
      let mentions = 0;
      forEachNode(
        owner.body!,
        (node) => (mentions += +(ts.isPropertyAccessExpression(node) && project.symbolAt(node) === field)),
      );
      return mentions === 1;
    });
}

/** As in `constructor(...args) { super(...args); }`. */
const passesAllOn = ({ parameters: [first], body }: ts.ConstructorDeclaration): boolean =>
  !!first?.dotDotDotToken && body!.getText().includes(`super(...${first.name.getText()})`);

/** The class whose constructor says which arguments this one's instances are made from. */
export function constructedBy(model: Model): Model | undefined {
  const own = constructorOf(model.node);
  return own && !passesAllOn(own) ? model : model.base && constructedBy(model.base);
}

/** The parameter of the base's constructor to which this one is passed as it is. */
function passedOnTo(owner: Model, parameter: ts.ParameterDeclaration): ts.ParameterDeclaration | undefined {
  const operand = usesOf(owner.project, parameter, constructorOf(owner.node)!.body)
    .map(operandOf)
    .find(({ parent }) => ts.isCallExpression(parent) && parent.expression.kind === SyntaxKind.SuperKeyword);
  return operand && owner.base && receiverOf(owner.project, operand);
}

/** Whether the member of a parameter of the class's own constructor gets the very value, if there is one. */
export function keepsAsGiven(owner: Model, parameter: ts.ParameterDeclaration): boolean {
  const constructor = constructorOf(owner.node)!;
  const assigned = assignedIn(constructor, memberFor(owner, parameter)?.key ?? '');
  if (assigned) {
    const isFallback =
      ts.isBinaryExpression(assigned) && assigned.operatorToken.kind === SyntaxKind.QuestionQuestionToken;
    return (isFallback ? assigned.left : assigned).getText() === parameter.name.getText();
  }
  const receiver = passedOnTo(owner, parameter);
  const base = receiver && constructedBy(owner.base!);
  return base ? keepsAsGiven(base, receiver) : ts.isParameterPropertyDeclaration(parameter, constructor);
}

export function parametersOf(model: Model): readonly ts.ParameterDeclaration[] {
  const owner = constructedBy(model);
  return owner ? constructorOf(owner.node)!.parameters : [];
}

/** The member that a parameter of the class's constructor ends up in. */
export function memberFor(model: Model, parameter: ts.ParameterDeclaration): Member | undefined {
  const { project } = model;
  const owner = constructedBy(model)!;
  const constructor = constructorOf(owner.node)!;
  const name = keyOf(parameter.name);
  if (name === undefined || parameter.dotDotDotToken) return undefined;
  if (ts.isParameterPropertyDeclaration(parameter, constructor)) return model.find(name);
  const uses = usesOf(project, parameter, constructor.body);
  const receiver = passedOnTo(owner, parameter);
  const inherited = receiver && constructedBy(owner.base!) && memberFor(owner.base!, receiver);
  if (inherited) return model.find(inherited.key);
  const isAssigned = (key: string): boolean => usesOf(project, parameter, assignedIn(constructor, key)).length > 0;
  const namesake = uses.length > 0 ? model.find(name) : undefined;
  // A parameter that is assigned as it is to one field, while its namesake gets another, belongs to that field.
  const holder = owner.candidates.find(({ key }) => uses.some((use) => use === assignedIn(constructor, key)));
  const isElsewhere = holder && namesake && assignedIn(constructor, namesake.key) && !isAssigned(namesake.key);
  return namesake && !isElsewhere ? namesake : holder;
}

/** The parameters that get no argument when the class is read. */
function unlisted(model: Model): readonly ts.ParameterDeclaration[] {
  if (model.rules.has('create') || hasModifier(model.node, ts.ModifierFlags.Abstract)) return [];
  return parametersOf(model).slice(model.arguments.length);
}

/** The first of those that the constructor is sure to throw without. */
export const fatalParameter = (model: Model): ts.ParameterDeclaration | undefined =>
  unlisted(model).find((parameter) => throwsWithout(model.project, parameter));

/** The first of those that it may throw without. */
export const neededParameter = (model: Model): ts.ParameterDeclaration | undefined =>
  unlisted(model).find((parameter) => isRequired(parameter) && !isOnlyStored(model.project, parameter)) ??
  fatalParameter(model);

/** Whether a constructor of the class or of a base freezes the instance, so that nothing can be assigned afterwards. */
export function freezes(model: Model): boolean {
  let found = false;
  const { body } = constructorOf(model.node) ?? {};
  if (body)
    forEachNode(body, (node) => (found ||= ts.isCallExpression(node) && node.getText() === 'Object.freeze(this)'));
  return found || (!!model.base && freezes(model.base));
}
