import { isPlainObject } from '../../common/objects.js';
import { keysOf } from '../../text/key-order.js';
import { Budget, MATCH_COST } from './budget.js';
import { Comparer } from './compare.js';
import { matcher } from './matcher.js';
import { type Node, childNode, rootNode } from './node.js';
import type { Expression, Operand, Query, Segment, Selector, Slice, Test } from './syntax.js';

/** Takes a node, and returns true to end the search. */
type Visit = (node: Node) => boolean;

function someChild(node: Node, visit: Visit): boolean {
  const { value } = node;
  if (Array.isArray(value)) return value.some((item, index) => visit(childNode(node, index, item)));
  return isPlainObject(value) && keysOf(value).some((key) => visit(childNode(node, key, value[key])));
}

function childAt(node: Node, step: string | number): Node | undefined {
  const { value } = node;
  if (typeof step === 'string') {
    return isPlainObject(value) && Object.hasOwn(value, step) ? childNode(node, step, value[step]) : undefined;
  }
  if (!Array.isArray(value) || step >= value.length || step < -value.length) return undefined;
  return childNode(node, step < 0 ? value.length + step : step, value.at(step));
}

function someInSlice(node: Node, { start, end, step }: Slice, visit: Visit): boolean {
  const { value } = node;
  if (!Array.isArray(value) || step === 0) return false;
  const { length } = value;
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (index: number | undefined, otherwise: number): number =>
    index === undefined ? otherwise : Math.min(Math.max(index < 0 ? length + index : index, least), most);
  const stop = bound(end, step > 0 ? most : least);
  for (let at = bound(start, step > 0 ? least : most); step > 0 ? at < stop : at > stop; at += step) {
    if (visit(childNode(node, at, value[at]))) return true;
  }
  return false;
}

/** Whether the result depends on `@`. A filter inside a query has an `@` of its own. */
function varies(expression: Expression): boolean {
  switch (expression.kind) {
    case 'literal':
      return false;
    case 'query':
      return expression.isRelative;
    case 'and':
    case 'or':
      return expression.parts.some(varies);
    case 'comparison':
      return varies(expression.left) || varies(expression.right);
    case 'match':
    case 'search':
      return varies(expression.text) || varies(expression.pattern);
    default:
      return varies(expression.of);
  }
}

/** Works out once what is the same for every node, since it may search the whole document. */
function onceIfFixed<T>(expression: Expression, evaluate: (node: Node) => T): (node: Node) => T {
  let known: { result: T } | undefined;
  return varies(expression) ? evaluate : (node) => (known ??= { result: evaluate(node) }).result;
}

/** Turns the parts of a query into functions, for one run over one document. */
class Run {
  readonly #comparer = new Comparer();

  constructor(
    readonly root: Node,
    readonly budget: Budget,
  ) {}

  follow(segments: readonly Segment[], last: Visit): Visit {
    return segments.reduceRight((next, segment) => this.#segment(segment, next), last);
  }

  #segment({ isDescendant, selectors }: Segment, next: Visit): Visit {
    const visits = selectors.map((selector) => this.#selector(selector, next));
    const here: Visit = visits.length === 1 ? visits[0] : (node) => visits.some((visit) => visit(node));
    const below: Visit = this.#counted(
      (node) => typeof node.value === 'object' && (here(node) || someChild(node, below)),
    );
    return isDescendant ? below : this.#counted(here);
  }

  #counted(visit: Visit): Visit {
    return (node) => {
      this.budget.spend(1);
      return visit(node);
    };
  }

  #selector(selector: Selector, next: Visit): Visit {
    switch (selector.kind) {
      case 'step':
        return (node) => {
          const child = childAt(node, selector.step);
          return child !== undefined && next(child);
        };
      case 'wildcard':
        return (node) => someChild(node, next);
      case 'slice':
        return (node) => someInSlice(node, selector, next);
      case 'filter': {
        const test = this.#counted(this.#test(selector.test));
        return (node) => someChild(node, (child) => test(child) && next(child));
      }
    }
  }

  #query({ isRelative, segments }: Query, visit: Visit): Visit {
    const follow = this.follow(segments, this.#counted(visit));
    return isRelative ? follow : () => follow(this.root);
  }

  #test(test: Test): Visit {
    return onceIfFixed(test, this.#bareTest(test));
  }

  #bareTest(test: Test): Visit {
    switch (test.kind) {
      case 'query':
        return this.#query(test, () => true);
      case 'not': {
        const inner = this.#test(test.of);
        return (node) => !inner(node);
      }
      case 'and':
      case 'or': {
        const parts = test.parts.map((part) => this.#test(part));
        return (node) => parts[test.kind === 'and' ? 'every' : 'some']((part) => part(node));
      }
      case 'comparison': {
        const [left, right] = [this.#operand(test.left), this.#operand(test.right)];
        return (node) => this.#comparer.holds(left(node), test.operator, right(node));
      }
      case 'match':
      case 'search': {
        const [text, pattern] = [this.#operand(test.text), this.#operand(test.pattern)];
        const matches = matcher(test.kind === 'match', test.pattern.kind === 'literal');
        return (node) => matches(text(node), pattern(node));
      }
    }
  }

  /** Undefined stands for RFC 9535's Nothing. */
  #operand(operand: Operand): (node: Node) => unknown {
    if (operand.kind === 'literal') return () => operand.value;
    if (operand.kind === 'length') {
      const inner = this.#operand(operand.of);
      return onceIfFixed(operand, (node) => this.#comparer.lengthOf(inner(node)));
    }
    const counts = operand.kind === 'count';
    let count = 0;
    let found: unknown;
    const search = this.#query(operand.kind === 'query' ? operand : operand.of, ({ value }) => {
      found = value;
      return ++count > 1 && !counts;
    });
    return onceIfFixed(operand, (node) => {
      count = 0;
      search(node);
      return counts ? count : count === 1 ? found : undefined;
    });
  }
}

export function select(segments: readonly Segment[], root: unknown): Node[] {
  const nodes: Node[] = [];
  const run = new Run(rootNode(root), new Budget(root));
  run.follow(segments, (node) => {
    run.budget.spend(MATCH_COST);
    nodes.push(node);
    return false;
  })(run.root);
  return nodes;
}
