import { type Node, child, entriesOf, isObject, itemsOf, textIfAny } from './node.js';

/** These hold data, in which `$id` is a property like any other. */
const DATA = new Set(['example', 'examples', 'default', 'enum', 'const']);
const MAPS = new Set(['properties', 'definitions', '$defs', 'schemas']);

/** Stands for the file itself, so that a relative `$id` can be resolved. */
const FILE = 'classwire://file/';

const resolved = (reference: string, base: string): string | undefined =>
  URL.canParse(reference, base) ? new URL(reference, base).href.replace(/#$/, '') : undefined;

/** The schemas of one file that name themselves with `$id` or `$anchor`. */
export class Identifiers {
  readonly #byUrl = new Map<string, Node>();
  readonly #byPointer = new Map<string, string>();
  readonly #hasPlainIds: boolean;

  constructor(root: Node) {
    this.#hasPlainIds = /draft-0[34]/.test(textIfAny(child(root, '$schema')?.value) ?? '');
    this.#visit(root, FILE, false);
  }

  #visit(node: Node, base: string, isMap: boolean): void {
    const { value } = node;
    if (Array.isArray(value)) itemsOf(node).forEach((item) => this.#visit(item, base, false));
    if (!isObject(value)) return;
    const id = textIfAny(value.$id ?? (this.#hasPlainIds ? value.id : undefined));
    const url = id && resolved(id, base);
    if (url) this.#byUrl.set(url, node);
    if (url && !url.includes('#')) this.#byPointer.set(node.pointer, (base = url));
    for (const anchor of [value.$dynamicAnchor, value.$anchor])
      if (typeof anchor === 'string') this.#byUrl.set(`${base}#${anchor}`, node);
    for (const [key, inner] of entriesOf(node)) {
      if (isMap || !DATA.has(key)) this.#visit(inner, base, !isMap && MAPS.has(key));
    }
  }

  /** The URL that a reference at this pointer stands for, from the nearest `$id` around it. */
  urlOf(reference: string, pointer: string): string | undefined {
    while (pointer !== '' && !this.#byPointer.has(pointer)) pointer = pointer.slice(0, pointer.lastIndexOf('/'));
    const base = this.#byPointer.get(pointer) ?? FILE;
    return reference === '' ? base : resolved(reference, base);
  }

  /** What a reference at this pointer names. */
  find(reference: string, pointer: string): Node | undefined {
    return this.#byUrl.get(this.urlOf(reference, pointer) ?? '');
  }

  /** What a reference from another file names. */
  named(reference: string): Node | undefined {
    return this.#byUrl.get(resolved(reference, FILE) ?? '');
  }
}
