import type { Term } from './i-regexp.js';

/** A state that takes a character, holds only at one end of the text, or with neither leads straight on. */
interface State {
  readonly takes?: RegExp;
  readonly anchor?: 'start' | 'end';
  readonly next: State[];
  /** The last pass that reached it. */
  pass?: number;
}

/** All the states that the text so far can have led to. */
interface Front {
  readonly states: readonly State[];
  readonly after: Map<number, Front>;
  readonly accepts: boolean;
  acceptsAtEnd?: boolean;
}

const MOST_REMEMBERED = 50_000;

/** Follows every way through a pattern at once. A `RegExp` tries one after another, which can take exponential time. */
export class Automaton {
  readonly #final: State = { next: [] };
  readonly #characters = new Map<string, RegExp>();
  readonly #numbers = new Map<State, number>();
  readonly #fronts = new Map<string, Front>();
  readonly #entry: State;
  #first: Front | undefined;
  #remembered = 0;
  #passes = 0;

  /** Unless `isWhole`, it finds the pattern anywhere in a text. */
  constructor(
    term: Term,
    readonly isWhole: boolean,
  ) {
    this.#entry = this.#build(term, this.#final);
  }

  test(text: string): boolean {
    if (text === '') return this.#reach([this.#entry], true, true).includes(this.#final);
    let front = (this.#first ??= this.#frontOf(this.#reach([this.#entry], true, false)));
    for (let at = 0; at < text.length; at++) {
      if (this.isWhole ? front.states.length === 0 : front.accepts) return !this.isWhole;
      const code = text.codePointAt(at)!;
      if (code > 0xffff) at++;
      front = front.after.get(code) ?? this.#advance(front, code);
    }
    return (front.acceptsAtEnd ??= this.#reach([...front.states], false, true).includes(this.#final));
  }

  #build(term: Term, next: State): State {
    switch (term.kind) {
      case 'character': {
        const takes = this.#characters.get(term.source) ?? new RegExp(term.source, 'u');
        this.#characters.set(term.source, takes);
        return { takes, next: [next] };
      }
      case 'start':
      case 'end':
        return { anchor: term.kind, next: [next] };
      case 'sequence':
        return term.terms.reduceRight((after, inner) => this.#build(inner, after), next);
      case 'choice':
        return { next: term.terms.map((inner) => this.#build(inner, next)) };
      case 'repeat':
        return this.#repeat(term.term, term.least, term.most, next);
    }
  }

  #repeat(term: Term, least: number, most: number, next: State): State {
    let state = next;
    if (most === Infinity) {
      const loop: State = { next: [next] };
      const body = this.#build(term, loop);
      loop.next.push(body);
      state = least-- > 0 ? body : loop;
    } else {
      for (let count = least; count < most; count++) state = { next: [this.#build(term, state), next] };
    }
    for (let count = 0; count < least; count++) state = this.#build(term, state);
    return state;
  }

  /** The states that wait for something, of those that `pending` lead to without taking a character. */
  #reach(pending: State[], isAtStart: boolean, isAtEnd: boolean): State[] {
    const pass = ++this.#passes;
    const waiting: State[] = [];
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (state.pass === pass || (state.anchor === 'start' && !isAtStart)) continue;
      state.pass = pass;
      if (state.takes || state === this.#final || (state.anchor === 'end' && !isAtEnd)) waiting.push(state);
      else for (const next of state.next) pending.push(next);
    }
    return waiting;
  }

  #advance(front: Front, code: number): Front {
    if (this.#remembered++ > MOST_REMEMBERED) {
      this.#fronts.clear();
      this.#first = undefined;
      this.#remembered = 0;
    }
    const character = String.fromCodePoint(code);
    const pending = front.states.filter(({ takes }) => takes?.test(character)).map(({ next }) => next[0]);
    if (!this.isWhole) pending.push(this.#entry);
    const after = this.#frontOf(this.#reach(pending, false, false));
    front.after.set(code, after);
    return after;
  }

  #frontOf(states: State[]): Front {
    const numbers = this.#numbers;
    const key = Int32Array.from(states, (state) => numbers.get(state) ?? numbers.set(state, numbers.size).size - 1)
      .sort()
      .join();
    let front = this.#fronts.get(key);
    if (!front) {
      this.#fronts.set(key, (front = { states, after: new Map(), accepts: states.includes(this.#final) }));
      this.#remembered += states.length;
    }
    return front;
  }
}
