import { JSONPathError, JSONPathNode, JSONPathNodeList, type JSONValue, Nothing, jsonpath } from 'json-p3';
import { JsonModelError } from '../errors/model-error.js';
import { describe, quote } from '../errors/wording.js';
import { isPlain } from '../text/is-plain.js';
import { JsonNumber, isJsonNumber, isNumberText } from '../values/json-number.js';
import { COMPARISONS } from './compare.js';
import { Environment } from './environment.js';

export type Segment = jsonpath.JSONPathSegment;
export type Match = JSONPathNode;
type Expression = jsonpath.expressions.FilterExpression;

const { expressions, selectors } = jsonpath;

/** json-p3 refuses a literal such as 0.5. It is shown 1.5, and the value is taken from the real query. */
const STRING_OR_LEADING_ZERO = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<=[\s=<>(,?&|!])0(?=[.eE])/gs;
const EXCERPT = / \('.{0,9}':\d+\)$/s;

let environment: Environment | undefined;

/** Lazily, because json-p3's eager route passes all the matches of a selector as arguments of one call. */
function follow(segments: readonly Segment[], start: Match): Match[] {
  return [...segments.reduce<Iterable<Match>>((nodes, segment) => segment.lazyResolve(nodes), [start])];
}

export const select = (segments: readonly Segment[], root: unknown): Match[] =>
  follow(segments, new JSONPathNode(root as JSONValue, [], root as JSONValue));

/** The name or the index that a segment such as `.a` or `[0]` stands for. */
export function stepOf(segment: Segment): string | number | undefined {
  const [selector] = segment.selectors;
  if (!new jsonpath.JSONPathQuery(segment.environment, [segment]).singularQuery()) return undefined;
  return selector instanceof selectors.NameSelector
    ? selector.name
    : (selector as jsonpath.selectors.IndexSelector).index;
}

/** Parses a query, and adapts the result to documents that hold exact numbers. */
export function compilePath(where: string, path: string): readonly Segment[] {
  if (typeof path !== 'string') {
    throw new JsonModelError(
      `${where}: the path comes first, as a string such as '$.id', but it is ${describe(path)}.`,
    );
  }
  try {
    const shown = path.replace(STRING_OR_LEADING_ZERO, (found) => (found === '0' ? '1' : found));
    const { segments } = (environment ??= new Environment()).compile(shown);
    adaptSegments(segments, path);
    return segments;
  } catch (cause) {
    if (!(cause instanceof JSONPathError)) throw cause;
    const reason = path.startsWith('$') ? cause.message.replace(EXCERPT, '') : "a path starts with $, as in '$.id'";
    const column = Math.min(Math.max(cause.token.index, 0), path.length) + 1;
    throw new JsonModelError(`${where}: ${quote(path)} is not valid JSONPath at column ${column}: ${reason}.`, {
      cause,
    });
  }
}

function adaptSegments(segments: readonly Segment[], path: string): void {
  for (const selector of segments.flatMap((segment) => segment.selectors)) {
    if (selector instanceof selectors.FilterSelector) adapt(selector.expression, path);
    if (!(selector instanceof selectors.NameSelector)) continue;
    const resolve = selector.resolve.bind(selector);
    selector.resolve = (node) => (isJsonNumber(node.value) ? [] : resolve(node));
  }
}

const operand = (value: unknown): unknown =>
  value instanceof JSONPathNodeList ? (value.empty() ? Nothing : value.nodes[0].value) : value;

function adapt(expression: Expression, path: string): void {
  if (expression instanceof expressions.LogicalExpression) {
    adapt(expression.expression, path);
  } else if (expression instanceof expressions.PrefixExpression) {
    adapt(expression.right, path);
  } else if (expression instanceof expressions.FunctionExtension) {
    for (const argument of expression.args) adapt(argument, path);
  } else if (expression instanceof expressions.InfixExpression) {
    const { left, right, logical, operator } = expression;
    adapt(left, path);
    adapt(right, path);
    if (logical) return;
    expression.evaluate = (context) =>
      COMPARISONS[operator](operand(left.evaluate(context)), operand(right.evaluate(context)));
  } else if (expression instanceof expressions.FilterQuery) {
    const { segments } = expression.path;
    const isRelative = expression instanceof expressions.RelativeQuery;
    adaptSegments(segments, path);
    // json-p3 would take the current node for `$` in a filter inside a filter.
    expression.evaluate = ({ currentValue, rootValue }) =>
      new JSONPathNodeList(follow(segments, new JSONPathNode(isRelative ? currentValue : rootValue, [], rootValue)));
  } else if (expression instanceof expressions.NumberLiteral) {
    const { token } = expression;
    const text = path.slice(token.index, token.index + token.value.length);
    if (!isNumberText(text)) throw new JSONPathError('invalid number literal', token);
    const value = isPlain(text) ? Number(text) : JsonNumber.trusted(text);
    (expression as Expression).evaluate = () => value;
  }
}
