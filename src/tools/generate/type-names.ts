import { suggest } from '../../errors/wording.js';
import { GenerateError, type Place } from './error.js';
import { LONGEST, Scope, exportName, isExportName, pascal } from './names.js';

export interface Named {
  name: string;
  /** The name that earlier releases cut in the middle of a word, and programs may still import. */
  formerName?: string;
}

/** Hands out the names of a module's exports. */
export class TypeNames {
  readonly #scope = new Scope();
  /** Those that have not yet met their type. */
  readonly #renames: Map<string, string>;
  readonly #made: string[] = [];
  /** For a name that ends in the middle of a word, the whole words before that. */
  readonly #wholeWords = new Map<string, string>();

  constructor(
    readonly document: Place,
    renames: Readonly<Record<string, string>> = {},
  ) {
    this.#renames = new Map(Object.entries(renames));
    for (const name of this.#renames.values()) {
      if (!isExportName(name))
        this.#refuse(`${JSON.stringify(name)} cannot name a type. Start with a capital, and avoid names such as Date.`);
    }
  }

  #refuse(reason: string): never {
    throw new GenerateError(this.document, `--rename: ${reason}`);
  }

  #renamed(name: string | undefined): string | undefined {
    const chosen = this.#renames.get(name!);
    this.#renames.delete(name!);
    return chosen;
  }

  /** The whole words of a text whose name would be cut in the middle of one. */
  #wholeWordsOf(text: string): string | undefined {
    const start = pascal(text).slice(0, LONGEST + 1);
    const words = start.replace(/(?<=.)\p{Lu}\P{Lu}*$/u, '');
    const isCutInWord = start.length > LONGEST && /\p{Ll}$/u.test(start) && words !== start;
    // What is named after a type that was cut is cut in the same place.
    return isCutInWord ? words : this.#wholeWords.get(exportName(text));
  }

  /** `key` is the document's own name for the type. */
  #settle(name: string, text: string, key?: string): string {
    const words = name.length < LONGEST ? undefined : this.#wholeWordsOf(text);
    if (words) this.#wholeWords.set(name, words);
    this.#made.push(words ?? name);
    const [chosen = name, second] = [key, name, words].flatMap((one) => this.#renamed(one) ?? []);
    if (second) this.#refuse(`${name} is renamed twice, to ${chosen} and to ${second}. Keep one.`);
    return chosen;
  }

  take(text: string): string {
    return this.#settle(this.#scope.take(exportName(text)), text);
  }

  /** A text that is a good name as it stands keeps it, whatever comes before it. */
  takeAll(texts: readonly string[], keys: readonly (string | undefined)[]): string[] {
    return this.#scope.takeAll(texts, exportName).map((name, index) => this.#settle(name, texts[index], keys[index]));
  }

  /** Cuts long names between words. It comes last, so that it takes no name from another type. */
  finish(types: readonly Named[]): void {
    const byName = new Map(types.map((type) => [type.name, type]));
    for (const [cut, words] of this.#wholeWords) {
      const type = byName.get(cut);
      if (!type) continue;
      const name = this.#scope.take(exportName(words));
      type.formerName = type.name;
      type.name = this.#renamed(name) ?? name;
    }
    for (const name of this.#renames.keys())
      this.#refuse(`no type is named ${JSON.stringify(name)}. ${suggest(name, this.#made)}`.trimEnd());
    const seen = new Set<string>();
    for (const { name } of types) {
      if (seen.has(name)) this.#refuse(`two types would be named ${name}. Rename the other one too.`);
      seen.add(name);
    }
  }
}
