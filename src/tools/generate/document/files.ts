import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { cached, orUndefined } from '../../../common/objects.js';
import { GenerateError } from '../error.js';
import { MAX_DEPTH } from '../limits.js';
import { Folder } from './folder.js';
import { Identifiers } from './identifiers.js';
import { type Node, child, isObject, textOf } from './node.js';
import { readFile } from './read-file.js';

interface File {
  readonly path: string;
  readonly root: Node;
  readonly identifiers: Identifiers | undefined;
}

const REMOTE = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** A user needs all of an address to fetch it. */
const inFull = (address: string): string => JSON.stringify(address.slice(0, 2000));

/** Many generators leave a name's own % as it is. */
const decoded = (text: string): string => orUndefined(() => decodeURIComponent(text)) ?? text;

function pointedAt(start: Node | undefined, pointer: string): Node | undefined {
  const keys = pointer.split('/').slice(1);
  return keys.reduce((node, key) => child(node, key.replaceAll('~1', '/').replaceAll('~0', '~')), start);
}

/** A document, and the files that it refers to. */
export class Files {
  readonly root: Node;
  readonly #folder: Folder;
  /** The document's own folder. */
  readonly #home: string;
  readonly #byName = new Map<string, File>();
  readonly #byPath = new Map<string, File>();

  constructor(name: string, root: string | undefined) {
    if (!existsSync(name)) {
      const remedy = /^https?:/i.test(name)
        ? 'The network is never used, so download it first.'
        : 'Name a JSON or YAML file.';
      throw new GenerateError({ file: name, pointer: '' }, `there is no such file. ${remedy}`);
    }
    this.#folder = new Folder(name, root);
    this.#home = realpathSync(path.dirname(name));
    this.root = this.#load(path.join(this.#home, path.basename(name)), name).root;
  }

  #load(location: string, name?: string): File {
    const real = realpathSync(location);
    return cached(this.#byPath, real, () => {
      const isDocument = name !== undefined;
      name ??= path.join(path.dirname(this.root.file), path.relative(this.#home, location));
      const { root, mayHaveIds } = readFile(real, name, isDocument);
      const file = { path: location, root, identifiers: mayHaveIds ? new Identifiers(root) : undefined };
      this.#byName.set(name, file);
      return file;
    });
  }

  /** The schema in another file that has an address as its `$id`. A file that cannot be read has none. */
  #withId(address: string, from: File, reference: Node): Node | undefined {
    const url = from.identifiers?.urlOf(address, reference.pointer);
    const found = this.#folder.filesThatMayHave(address, [path.dirname(from.path), this.#home]).flatMap((location) => {
      const identifiers = orUndefined(() => this.#load(location))?.identifiers;
      return identifiers?.named(url ?? address) ?? identifiers?.named(address) ?? [];
    });
    const [first, second] = new Set(found);
    if (!second) return first;
    throw new GenerateError(
      reference,
      `both ${first.file} and ${second.file} have that $id. Refer to one by its path.`,
    );
  }

  /** What an address names outside the file that has it: a file, or else a schema with that `$id`. */
  #open(address: string, from: File, reference: Node): Node {
    const isRemote = REMOTE.test(address);
    const location = path.resolve(path.dirname(from.path), decoded(address));
    const isInside = !isRemote && this.#folder.holds(location);
    const exists = isInside && existsSync(location);
    const identified = exists && statSync(location).isFile() ? undefined : this.#withId(address, from, reference);
    if (identified) return identified;
    if (exists) return this.#load(location).root;
    const reason = isRemote
      ? 'is remote, and the network is never used. Save it beside the document, with that address as its $id.'
      : isInside
        ? 'does not exist, and no file beside it has that $id.'
        : `is ${this.#folder.outside}`;
    throw new GenerateError(reference, `${inFull(address)} ${reason}`);
  }

  /** What the text of a `$ref` names. */
  resolve(reference: Node): Node {
    const text = textOf(reference);
    const from = this.#byName.get(reference.file)!;
    const [address] = text.split('#', 1);
    const fragment = text.slice(address.length + 1);
    const identified = from.identifiers?.find(address, reference.pointer);
    const start = identified ?? (address === '' ? from.root : this.#open(address, from, reference));
    let found: Node | undefined;
    if (fragment === '' || fragment.startsWith('/')) {
      // Bundlers leave pointers from the file's root in schemas that have an `$id` of their own.
      for (const one of address === '' ? [start, from.root] : [start])
        found ??= pointedAt(one, decoded(fragment)) ?? pointedAt(one, fragment);
    } else {
      found = this.#byName.get(start.file)!.identifiers?.find(`#${fragment}`, start.pointer);
    }
    if (!found) throw new GenerateError(reference, `there is nothing at ${inFull(text)}.`);
    return found;
  }

  /** Follows the `$ref`s of something that is not a schema, such as a response. */
  follow(start: Node): Node {
    let node = start;
    for (let count = 0, next; (next = child(node, '$ref')) && !isObject(next.value); count++) {
      if (count === MAX_DEPTH) throw new GenerateError(start, 'its $refs go round in a circle.');
      node = this.resolve(next);
    }
    return node;
  }

  /** A part of something that is not a schema, wherever it is kept. */
  partOf(node: Node | undefined, key: string): Node | undefined {
    const part = child(node, key);
    return part && this.follow(part);
  }
}
