import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { cached, orUndefined } from '../../../common/objects.js';
import { GenerateError } from '../error.js';
import { MAX_BYTES } from '../limits.js';

const DOCUMENT = /\.(json|ya?ml)$/i;
const ID = /\bid["']?\s*:\s*["']?([^\s"',}]+)/g;

/** What two spellings of one `$id` have in common, whatever each is relative to. */
const lastPartOf = (id: string): string =>
  id
    .replace(/\/?(#.*)?$/, '')
    .split('/')
    .at(-1)!;

/** The folder outside which nothing is read: `--root`, or else the document's own. */
export class Folder {
  readonly path: string;
  readonly #isGiven: boolean;
  readonly #indexes = new Map<string, Map<string, Set<string>>>();

  constructor(document: string, root: string | undefined) {
    if (root !== undefined && !(existsSync(root) && statSync(root).isDirectory()))
      throw new GenerateError({ file: root, pointer: '' }, 'there is no such folder. Correct --root.');
    this.#isGiven = root !== undefined;
    this.path = realpathSync(root ?? path.dirname(document));
    const isLinkedOut = this.#isGiven && !this.holds(realpathSync(document));
    if (isLinkedOut || !this.holds(realpathSync(path.dirname(document))))
      throw new GenerateError({ file: document, pointer: '' }, 'it is outside --root. Name a folder that holds it.');
  }

  /** How to tell a user that a file is not in it. */
  get outside(): string {
    return `outside ${this.#isGiven ? '--root' : "the document's folder"}. Name a folder that holds both with --root.`;
  }

  #isAround(location: string): boolean {
    const relative = path.relative(this.path, location);
    return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
  }

  /** The name is judged before any link, so that nothing outside is even looked for. */
  holds(location: string): boolean {
    return this.#isAround(location) && (!existsSync(location) || this.#isAround(realpathSync(location)));
  }

  /**
   * The files whose text suggests that they have this `$id`, which spares parsing the others. They are those in these
   * folders, and any under `--root`.
   */
  filesThatMayHave(id: string, folders: readonly string[]): string[] {
    const searched = new Set(this.#isGiven ? [this.path, ...folders] : folders);
    const found = [...searched].flatMap((folder) => [...(this.#indexOf(folder).get(lastPartOf(id)) ?? [])]);
    return [...new Set(found)];
  }

  #indexOf(folder: string): Map<string, Set<string>> {
    return cached(this.#indexes, folder, () => {
      const index = new Map<string, Set<string>>();
      for (const file of this.#documentsIn(folder, this.#isGiven && folder === this.path)) {
        const text = orUndefined(() => readFileSync(file, 'utf8')) ?? '';
        for (const [, id] of text.matchAll(ID)) cached(index, lastPartOf(id), () => new Set()).add(file);
      }
      return index;
    });
  }

  #documentsIn(folder: string, isDeep: boolean): string[] {
    const entries = orUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const location = path.join(folder, entry.name);
      if (entry.isDirectory())
        return isDeep && !/^(\.|node_modules$)/.test(entry.name) ? this.#documentsIn(location, true) : [];
      if (!DOCUMENT.test(entry.name) || !this.holds(location)) return [];
      const stats = orUndefined(() => statSync(location));
      return stats?.isFile() && stats.size <= MAX_BYTES ? [location] : [];
    });
  }
}
