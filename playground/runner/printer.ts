import { MOST_CHARACTERS } from './clip.js';
import { inspect } from './inspect.js';

/** Keeps what the model prints. */
export class Printer {
  #text = '';

  readonly #print = (...values: unknown[]): void => {
    if (this.#text.length > MOST_CHARACTERS) return;
    this.#text += `${values.map((value) => (typeof value === 'string' ? value : inspect(value))).join(' ')}\n`;
  };

  readonly console: Console = {
    ...console,
    log: this.#print,
    info: this.#print,
    warn: this.#print,
    error: this.#print,
    debug: this.#print,
  };

  get text(): string {
    if (this.#text.length <= MOST_CHARACTERS) return this.#text.trimEnd();
    return `${this.#text.slice(0, MOST_CHARACTERS)}… (the rest is left out)`;
  }
}
