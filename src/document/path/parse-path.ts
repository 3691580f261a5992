import { JsonModelError } from '../../errors/model-error.js';
import { describe, quote } from '../../errors/wording.js';
import { Scanner } from './scanner.js';
import {
  type Expression,
  type Operand,
  type Operator,
  type Query,
  type Segment,
  type Selector,
  type Test,
  isSingular,
} from './syntax.js';

/** Unlike RFC 9535, it takes a hyphen, as in `$.content-type`, which can mean nothing else. */
const NAME = /[A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}][-\w\x80-\ud7ff\ue000-\u{10ffff}]*/uy;
const OPERATOR = /[=!<>]=|[<>]/y;
const FUNCTION = /[a-z][a-z\d_]*(?=\()/y;
const WORD = /true|false|null/y;

/** The grammar and the type rules of RFC 9535. */
class Parser extends Scanner {
  root(): Segment[] {
    if (!this.take('$')) this.fail("a path starts with $, as in '$.id'");
    const segments = this.#segments();
    return this.at === this.path.length ? segments : this.expected('".", ".." or "["');
  }

  #segments(): Segment[] {
    const segments: Segment[] = [];
    for (;;) {
      const { at } = this;
      const isDescendant = this.next('..');
      if (this.take('[')) segments.push({ isDescendant, selectors: this.#selectors() });
      else if (isDescendant || this.take('.')) segments.push({ isDescendant, selectors: [this.#shorthand()] });
      else {
        this.at = at;
        return segments;
      }
    }
  }

  #shorthand(): Selector {
    if (this.take('*')) return { kind: 'wildcard' };
    return { kind: 'step', step: this.match(NAME) ?? this.expected('a name or "*"') };
  }

  #selectors(): Selector[] {
    const selectors: Selector[] = [];
    do selectors.push(this.#selector());
    while (this.next(','));
    return this.next(']') ? selectors : this.expected('"," or "]"');
  }

  #selector(): Selector {
    if (this.next('*')) return { kind: 'wildcard' };
    if (this.take('?')) return { kind: 'filter', test: this.#asTest(this.skip(), this.#logical('or')) };
    const name = this.string();
    if (name !== undefined) return { kind: 'step', step: name };
    const start = this.integer();
    if (!this.next(':')) return { kind: 'step', step: start ?? this.expected('a selector') };
    const end = this.integer();
    return { kind: 'slice', start, end, step: (this.next(':') ? this.integer() : undefined) ?? 1 };
  }

  #logical(kind: 'or' | 'and'): Expression {
    const part = (): Expression => (kind === 'or' ? this.#logical('and') : this.#comparison());
    const operator = kind === 'or' ? '||' : '&&';
    const start = this.skip();
    const first = part();
    if (!this.next(operator)) return first;
    const parts = [this.#asTest(start, first)];
    do parts.push(this.#asTest(this.skip(), part()));
    while (this.next(operator));
    return { kind, parts };
  }

  #comparison(): Expression {
    const start = this.skip();
    const first = this.#primary();
    this.skip();
    const operator = this.match(OPERATOR) as Operator | undefined;
    if (!operator) return this.path[this.at] === '=' ? this.fail('write == to compare') : first;
    const left = this.#asOperand(start, first);
    return { kind: 'comparison', operator, left, right: this.#asOperand(this.skip(), this.#primary()) };
  }

  #primary(): Expression {
    if (this.take('!')) {
      const start = this.skip();
      if (this.path[start] === '!') this.fail('a negation needs parentheses to be negated, as in !(!@.a)');
      return { kind: 'not', of: this.#asTest(start, this.#primary()) };
    }
    // What stands in parentheses is a test, even a query, and so can be neither compared nor an argument.
    if (this.take('(')) return this.#closed({ kind: 'and', parts: [this.#asTest(this.skip(), this.#logical('or'))] });
    const isRelative = this.take('@');
    if (isRelative || this.take('$')) return { kind: 'query', isRelative, segments: this.#segments() };
    const start = this.at;
    const name = this.match(FUNCTION);
    if (name) return this.#closed(this.#call(name, start));
    const word = this.match(WORD);
    if (word) return { kind: 'literal', value: JSON.parse(word) as boolean | null };
    return { kind: 'literal', value: this.string() ?? this.number() ?? this.expected('an expression') };
  }

  #call(name: string, start: number): Expression {
    const operand = (): Operand => this.#asOperand(this.skip(), this.#logical('or'));
    this.take('(');
    if (name === 'length') return { kind: name, of: operand() };
    if (name === 'count' || name === 'value')
      return { kind: name, of: this.#asQuery(this.skip(), this.#logical('or')) };
    if (name !== 'match' && name !== 'search') return this.fail(`there is no function ${quote(name)}`, start);
    return { kind: name, text: operand(), pattern: this.next(',') ? operand() : this.expected('"," and a pattern') };
  }

  #closed(expression: Expression): Expression {
    return this.next(')') ? expression : this.expected('")"');
  }

  #asQuery(start: number, expression: Expression): Query {
    return expression.kind === 'query' ? expression : this.fail('this argument must be a query', start);
  }

  #asOperand(start: number, expression: Expression): Operand {
    if (expression.kind !== 'query')
      return isValue(expression)
        ? expression
        : this.fail(
            this.path[start] === '(' ? 'what stands in parentheses is a test, not a value' : 'a test is not a value',
            start,
          );
    return isSingular(expression.segments) ? expression : this.fail('this query may match several values', start);
  }

  #asTest(start: number, expression: Expression): Test {
    return isValue(expression) ? this.fail('this value must be compared', start) : expression;
  }
}

const isValue = (expression: Expression): expression is Exclude<Operand, Query> =>
  ['literal', 'length', 'count', 'value'].includes(expression.kind);

export function parseQuery(where: string, path: string): readonly Segment[] {
  if (typeof path === 'string') return new Parser(where, path).root();
  throw new JsonModelError(`${where}: the path comes first, as a string such as '$.id', but it is ${describe(path)}.`);
}
