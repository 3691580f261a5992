import type { JsonObject } from '../../common/objects.js';
import type { Explanation } from '../../errors/issue.js';
import { nameOf, quote } from '../../errors/wording.js';
import { pathTo } from '../container.js';
import { FAILED } from '../context.js';
import type { Construction } from '../objects/arguments.js';
import { construct } from '../objects/construct.js';
import type { ObjectReader } from '../objects/object-reader.js';
import { assignMember, isAbsent } from '../objects/read-member.js';
import type { ReadContext, Slot } from '../read-context.js';
import { chargeRetry } from '../repetition.js';
import { type Definition, Definitions, matchOf } from './definitions.js';
import { ById, MISSING_ID, OPTIONAL_ID, UndoLog, heldId, idIndexIn, mayLackId, peekId, repeatedId } from './id.js';
import type { Identity } from './identity.js';

interface Entry {
  /** `waiting` is to be read once the objects that it links to are. */
  state: 'waiting' | 'reading' | 'read' | 'failed';
  /** It holds the instance from the moment that there is one, so that a cycle can find it. */
  slot: Slot;
  /** Undefined once a stream has moved past it. */
  json: JsonObject | undefined;
  readonly reader: ObjectReader;
  /** Present while only links have led to it, and reading has not come to its own place. */
  ahead: Definition | undefined;
}

/** How many objects of one cycle are read inside one another. In a longer cycle, the next is made empty and filled later. */
const MOST_NESTED = 50;

const REREAD: Explanation = {
  reason: 'invalid items link to the same objects too often to be skipped.',
  remedy: 'Remove them from the input.',
};

/**
 * The objects with an id that one run has read. A link that comes before its target reads the target at once, so outside a
 * cycle, constructors and hooks get whole objects whatever the order.
 */
export class ReadIds extends UndoLog {
  readonly #entries = new ById<Entry>();
  /** The entries of the open document. A stream has one document for each element. */
  #recent: Entry[] = [];
  #definitions: Definitions | undefined;
  #nested = 0;
  /** What each `resolve` function has given. */
  readonly resolved = new Map<object, ById<unknown>>();

  define(reader: ObjectReader, json: JsonObject, slot: Slot, context: ReadContext): unknown {
    const index = idIndexIn(reader);
    const { bindings, table } = reader.widestPlan;
    const match = matchOf(reader, json, context);
    const path = reader.role.positional ? [index] : table.pathOf(index, match);
    const id = peekId(bindings[index].codec, match.values[index], context);
    if (id === undefined) {
      const value = reader.readMembers(json, context, slot);
      const isMissing = isAbsent(bindings[index], match.values[index], context) && !mayLackId(bindings[index].member);
      return isMissing && value !== FAILED ? context.fail('required', MISSING_ID, OPTIONAL_ID, path) : value;
    }
    const identity = reader.identity!;
    const entry = this.#entries.of(identity).get(id);
    if (!entry)
      return this.#fill(
        this.#add(identity, id, { state: 'waiting', slot, json, reader, ahead: undefined }, context),
        context,
      );
    if (entry.json !== json) return repeatedId(identity, id, context, path);
    if (entry.reader.model.declaration.type !== reader.model.declaration.type) {
      const [own, other] = [reader, entry.reader].map(({ model }) => model.declaration.name);
      return context.fail('reference', `this is declared as ${own} here, and was read as ${other} under its id.`);
    }
    this.#meet(entry, context);
    return entry.state === 'waiting' ? this.#fill(entry, context) : valueOf(entry, id, context);
  }

  adopt(reader: ObjectReader, json: JsonObject, instance: object, context: ReadContext): void {
    const index = idIndexIn(reader);
    const given = matchOf(reader, json, context).values[index];
    const id = peekId(reader.widestPlan.bindings[index].codec, given, context) ?? heldId(reader, instance, context);
    if (id !== undefined) this.#addWhole(id, reader, json, instance, context);
  }

  keep(reader: ObjectReader, instance: object, context: ReadContext): unknown {
    const id = heldId(reader, instance, context);
    if (id === undefined) return instance;
    const entry = this.#entries.of(reader.identity!).get(id);
    if (!entry) this.#addWhole(id, reader, instance as JsonObject, instance, context);
    else if (entry.json !== instance) return repeatedId(reader.identity!, id, context, []);
    else this.#meet(entry, context);
    return instance;
  }

  readerOf(identity: Identity, id: string): ObjectReader | undefined {
    return this.#entries.of(identity).get(id)?.reader;
  }

  /** The instance that has this id, `FAILED`, or undefined if the input has none. */
  follow(identity: Identity, id: string, context: ReadContext): unknown {
    const entries = this.#entries.of(identity);
    context.links++;
    if (!entries.has(id)) {
      const definition = (this.#definitions ??= new Definitions(context)).byId.of(identity).get(id);
      if (!definition) return undefined;
      if (!this.#readAhead(definition, context)) return FAILED;
    }
    const entry = entries.get(id)!;
    if (entry.state !== 'waiting' || entry.slot.value) return valueOf(entry, id, context);
    // This link closes a cycle.
    const isEmpty = this.#nested >= MOST_NESTED && !entry.reader.model.declaration.create;
    return this.#inPlace(entry, context, isEmpty ? this.#makeEmpty : this.#fill);
  }

  /** Ends a document. */
  finish(context: ReadContext): void {
    const lost = context.problems.length === 0 ? this.#recent.filter(({ ahead }) => ahead) : [];
    for (const { ahead } of lost) {
      const { identity, id, place } = ahead!;
      context.depth = 0;
      context.fail(
        'reference',
        `a link names this ${nameOf(identity.owner)} by its id ${quote(id)}, but it was skipped or read as another type.`,
        undefined,
        pathTo(place),
      );
    }
    for (const entry of this.#recent) entry.json = undefined;
    [this.#recent, this.#definitions] = [[], undefined];
  }

  #addWhole(id: string, reader: ObjectReader, json: JsonObject, value: object, context: ReadContext): void {
    this.#add(reader.identity!, id, { state: 'read', slot: { value }, json, reader, ahead: undefined }, context);
  }

  /** Notes that reading has come to an object's own place. */
  #meet(entry: Entry, context: ReadContext): void {
    const { ahead } = entry;
    entry.ahead = undefined;
    this.onUndo(context, () => (entry.ahead = ahead));
  }

  #add(identity: Identity, id: string, entry: Entry, context: ReadContext): Entry {
    const entries = this.#entries.of(identity).set(id, entry);
    this.#recent.push(entry);
    this.onUndo(context, () => entries.delete(id) && this.#recent.pop());
    return entry;
  }

  /** Reads an object after all that it links to. It keeps a stack of its own, since a chain of links has no limit. */
  #readAhead(first: Definition, context: ReadContext): boolean {
    const { links, byId } = this.#definitions!;
    const stack: { entry: Entry; next: number; end: number }[] = [];
    const push = (ahead: Definition): void => {
      const { identity, id, reader, json, start, end } = ahead;
      chargeRetry(json, ahead.times++, context, REREAD);
      stack.push({
        entry: this.#add(identity, id, { state: 'waiting', slot: {}, json, reader, ahead }, context),
        next: start,
        end,
      });
    };
    let ok = true;
    push(first);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      if (top.next < top.end) {
        const [identity, id] = links[top.next++];
        const target = !this.#entries.of(identity).has(id) && byId.of(identity).get(id);
        if (target) push(target);
      } else {
        stack.pop();
        if (top.entry.state === 'waiting')
          this.#inPlace(top.entry, context, top.entry.ahead!.takenAs ? this.#take : this.#fill);
        if (top.entry.state === 'failed') ok = false;
      }
    }
    return ok;
  }

  /** Reads an object as if the reader stood there, so that its issues have their own paths. */
  #inPlace(entry: Entry, context: ReadContext, read: (entry: Entry, context: ReadContext) => unknown): unknown {
    const { path, holders, depth } = context;
    context.path = pathTo(entry.ahead!.place);
    context.holders = [];
    context.depth = context.path.length;
    this.#nested++;
    const value = read.call(this, entry, context);
    this.#nested--;
    context.path = path;
    context.holders = holders;
    context.depth = depth;
    return value;
  }

  #start(entry: Entry, context: ReadContext): void {
    const { value: empty } = entry.slot;
    this.onUndo(context, () => Object.assign(entry, { state: 'waiting', slot: { value: empty } }));
    entry.state = 'reading';
  }

  /** An instance in the input is kept or copied, as it will be in its own place. */
  #take(entry: Entry, context: ReadContext): unknown {
    const { ahead } = entry;
    const value = context.instances!.take(ahead!.takenAs!, entry.json!, context);
    Object.assign(entry, { ahead, state: value === FAILED ? 'failed' : 'read', slot: { value } });
    return value;
  }

  /** An instance with only its id, or its constructor's arguments. */
  #makeEmpty(entry: Entry, context: ReadContext): unknown {
    this.#start(entry, context);
    const { reader, json } = entry;
    const { declaration, isDefaultConstructed } = reader.model;
    const plan = reader.prepare(context);
    if (plan === FAILED) return plan;
    const input = reader.inputFor(plan, json!, context);
    const level = context.enter(json!);
    const made = isDefaultConstructed
      ? construct(declaration, context)
      : (declaration.construction as Construction).argumentsFor(reader.model).build(input, context, level);
    entry.state = made === FAILED ? 'failed' : 'waiting';
    if (made === FAILED) return made;
    const { key } = reader.identity!;
    const index = plan.bindings.findIndex(({ member }) => member.key === key);
    const { member } = plan.bindings[index];
    if (!plan.args.includes(index)) assignMember(member, made, input.valueOf(member, index), context, false);
    return (entry.slot.value = made);
  }

  #fill(entry: Entry, context: ReadContext): unknown {
    this.#start(entry, context);
    const value = entry.reader.readMembers(entry.json!, context, entry.slot);
    entry.state = value === FAILED ? 'failed' : 'read';
    return value;
  }
}

function valueOf({ state, slot }: Entry, id: string, context: ReadContext): unknown {
  if (state === 'failed')
    return context.problems.length > 0
      ? FAILED
      : context.fail('reference', `the object with the id ${quote(id)} is invalid.`);
  return (
    slot.value ??
    context.fail(
      'reference',
      `the id ${quote(id)} makes a cycle through a constructor's arguments.`,
      'Take the member out of @JsonConstructor or create.',
    )
  );
}

export const readIdsOf = (context: ReadContext): ReadIds => (context.identities ??= new ReadIds());
