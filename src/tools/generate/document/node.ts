import { describe } from '../../../errors/wording.js';
import { isJsonNumber } from '../../../values/json-number.js';
import { GenerateError, type Place, pointerTo } from '../error.js';

/** A value of a document, with its place. */
export interface Node extends Place {
  readonly value: unknown;
  /** Whether it is in the file that the user named. A `$ref` may name any other, so an error shows nothing of those. */
  readonly isInDocument: boolean;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isJsonNumber(value);

export function mismatch(node: Node, expected: string): never {
  const { value } = node;
  const kind = isJsonNumber(value) ? 'number' : typeof value;
  const found = node.isInDocument || kind === 'object' ? describe(value) : `a ${kind}`;
  throw new GenerateError(node, `expected ${expected}, found ${found}.`);
}

/** Its pointer is spelled only when it is asked for, which for most is never. */
class Inner implements Node {
  readonly file: string;
  readonly value: unknown;

  constructor(
    readonly parent: Node,
    readonly key: string | number,
  ) {
    this.file = parent.file;
    this.value = (parent.value as Record<string, unknown>)[key];
  }

  get isInDocument(): boolean {
    return this.parent.isInDocument;
  }

  get pointer(): string {
    return pointerTo(this.parent.pointer, this.key);
  }
}

const nodeAt = (parent: Node, key: string | number): Node => new Inner(parent, key);

/** Undefined also for `null`, which is what YAML makes of a key with nothing after it. */
export function child(node: Node | undefined, key: string): Node | undefined {
  const value = node?.value;
  if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
  return (value as Record<string, unknown>)[key] === null ? undefined : nodeAt(node!, key);
}

export function entriesOf(node: Node | undefined): [string, Node][] {
  if (!node) return [];
  if (!isObject(node.value)) mismatch(node, 'an object');
  return Object.keys(node.value).map((key) => [key, nodeAt(node, key)]);
}

export function itemsOf(node: Node | undefined): Node[] {
  if (!node) return [];
  if (!Array.isArray(node.value)) mismatch(node, 'an array');
  return node.value.map((_, index) => nodeAt(node, index));
}

export const textOf = (node: Node): string =>
  typeof node.value === 'string' ? node.value : mismatch(node, 'a string');

/** For what only documents or names a thing, and is not worth refusing a document for. */
export const textIfAny = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
