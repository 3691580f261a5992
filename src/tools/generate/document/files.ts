import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { cached, orUndefined } from '../../../common/objects.js';
import { quote } from '../../../errors/wording.js';
import { GenerateError } from '../error.js';
import { MAX_DEPTH } from '../limits.js';
import { Identifiers } from './identifiers.js';
import { type Node, child, textOf } from './node.js';
import { readFile } from './read-file.js';

interface File {
  readonly path: string;
  readonly root: Node;
  readonly identifiers: Identifiers | undefined;
}

const REMOTE = /^([a-z][a-z\d+.-]*:|[/\\]{2})/i;

/** Many generators leave a name's own % as it is. */
const decoded = (text: string): string => orUndefined(() => decodeURIComponent(text)) ?? text;

function pointedAt(start: Node | undefined, pointer: string): Node | undefined {
  const keys = pointer.split('/').slice(1);
  return keys.reduce((node, key) => child(node, key.replaceAll('~1', '/').replaceAll('~0', '~')), start);
}

/** A document, and the files in its folder that it refers to. */
export class Files {
  readonly root: Node;
  readonly #folder: string;
  readonly #byName = new Map<string, File>();
  readonly #byPath = new Map<string, File>();

  constructor(name: string) {
    if (!existsSync(name)) {
      const remedy = /^https?:/i.test(name)
        ? 'The network is never used, so download it first.'
        : 'Name a JSON or YAML file.';
      throw new GenerateError({ file: name, pointer: '' }, `there is no such file. ${remedy}`);
    }
    this.#folder = realpathSync(path.dirname(name));
    this.root = this.#load(path.join(this.#folder, path.basename(name)), name).root;
  }

  #load(location: string, name: string): File {
    const real = realpathSync(location);
    return cached(this.#byPath, real, () => {
      const { root, mayHaveIds } = readFile(real, name);
      const file = { path: location, root, identifiers: mayHaveIds ? new Identifiers(root) : undefined };
      this.#byName.set(name, file);
      return file;
    });
  }

  #isInside(location: string): boolean {
    const relative = path.relative(this.#folder, location);
    return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
  }

  #open(address: string, from: File, reference: Node): File {
    const refuse = (reason: string): never => {
      throw new GenerateError(reference, `${quote(address)} ${reason}`);
    };
    if (REMOTE.test(address))
      refuse('is remote, and the network is never used. Save it beside the document, and refer to that file.');
    const location = path.resolve(path.dirname(from.path), decoded(address));
    // The name is judged first, so that nothing outside the folder is even looked for.
    if (!this.#isInside(location) || (existsSync(location) && !this.#isInside(realpathSync(location))))
      refuse("is outside the document's folder. Move it there.");
    if (!existsSync(location)) refuse('does not exist.');
    return this.#load(location, path.join(path.dirname(this.root.file), path.relative(this.#folder, location)));
  }

  /** What the text of a `$ref` names. */
  resolve(reference: Node): Node {
    const text = textOf(reference);
    const from = this.#byName.get(reference.file)!;
    const [address] = text.split('#', 1);
    const fragment = text.slice(address.length + 1);
    const identified = from.identifiers?.find(address, reference.pointer);
    const file = identified || address === '' ? from : this.#open(address, from, reference);
    let found: Node | undefined;
    if (fragment === '' || fragment.startsWith('/')) {
      // Bundlers leave pointers from the file's root in schemas that have an `$id` of their own.
      const starts = address === '' ? [identified, file.root] : [identified ?? file.root];
      for (const start of starts) found ??= pointedAt(start, decoded(fragment)) ?? pointedAt(start, fragment);
    } else {
      found = file.identifiers?.find(`#${fragment}`, file === from ? (identified ?? reference).pointer : '');
    }
    if (!found) throw new GenerateError(reference, `there is nothing at ${JSON.stringify(text.slice(0, 200))}.`);
    return found;
  }

  /** Follows the `$ref`s of something that is not a schema, such as a response. */
  follow(start: Node): Node {
    let node = start;
    for (let count = 0, next; (next = child(node, '$ref')); count++) {
      if (count === MAX_DEPTH) throw new GenerateError(start, 'its $refs go round in a circle.');
      node = this.resolve(next);
    }
    return node;
  }
}
