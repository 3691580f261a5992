import type { JsonValue } from '../../text/tree.js';

export interface Slice {
  readonly kind: 'slice';
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly step: number;
}

export type Selector =
  | { readonly kind: 'step'; readonly step: string | number }
  | { readonly kind: 'wildcard' }
  | Slice
  | { readonly kind: 'filter'; readonly test: Test };

export interface Segment {
  readonly isDescendant: boolean;
  readonly selectors: readonly Selector[];
}

export interface Query {
  readonly kind: 'query';
  readonly isRelative: boolean;
  readonly segments: readonly Segment[];
}

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** An expression of RFC 9535's ValueType. A query here is a singular one. */
export type Operand =
  | Query
  | { readonly kind: 'literal'; readonly value: JsonValue }
  | { readonly kind: 'length'; readonly of: Operand }
  | { readonly kind: 'count' | 'value'; readonly of: Query };

/** An expression of RFC 9535's LogicalType. A query here tests for existence. */
export type Test =
  | Query
  | { readonly kind: 'not'; readonly of: Test }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Test[] }
  | { readonly kind: 'comparison'; readonly operator: Operator; readonly left: Operand; readonly right: Operand }
  | { readonly kind: 'match' | 'search'; readonly text: Operand; readonly pattern: Operand };

export type Expression = Operand | Test;

/** The name or the index that a segment such as `.a` or `[0]` stands for. */
export function stepOf({ isDescendant, selectors }: Segment): string | number | undefined {
  const [selector] = selectors;
  return !isDescendant && selectors.length === 1 && selector.kind === 'step' ? selector.step : undefined;
}

export const isSingular = (segments: readonly Segment[]): boolean =>
  segments.every((segment) => stepOf(segment) !== undefined);
