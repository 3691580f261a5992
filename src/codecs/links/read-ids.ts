import type { JsonObject } from '../../common/objects.js';
import type { Explanation } from '../../errors/issue.js';
import { nameOf, quote } from '../../errors/wording.js';
import { peekMember } from '../../model/member.js';
import { pathTo } from '../container.js';
import { FAILED } from '../context.js';
import { construct } from '../objects/construct.js';
import type { ObjectReader } from '../objects/object-reader.js';
import { isAbsent } from '../objects/read-member.js';
import type { ReadContext, Slot } from '../read-context.js';
import { chargeRetry } from '../repetition.js';
import { WriteContext } from '../write-context.js';
import { type Definition, Definitions, matchOf } from './definitions.js';
import { ById, MISSING_ID, OPTIONAL_ID, UndoLog, idIndexIn, mayLackId, peekId, repeatedId } from './id.js';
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
    const { ahead } = entry;
    entry.ahead = undefined;
    this.onUndo(context, () => (entry.ahead = ahead));
    return entry.state === 'waiting' ? this.#fill(entry, context) : valueOf(entry, id, context);
  }

  adopt(reader: ObjectReader, json: JsonObject, instance: object, context: ReadContext): void {
    const index = idIndexIn(reader);
    const { member, codec } = reader.widestPlan.bindings[index];
    const held = (): unknown => {
      const value = peekMember(member, instance);
      return value === undefined ? undefined : codec.write(value, new WriteContext(context.limits));
    };
    const id = peekId(codec, matchOf(reader, json, context).values[index] ?? held(), context);
    if (id !== undefined)
      this.#add(
        reader.identity!,
        id,
        { state: 'read', slot: { value: instance }, json, reader, ahead: undefined },
        context,
      );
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
    // This link closes a cycle. The instance is filled later, unless it cannot be made empty.
    const { model } = entry.reader;
    if (!model.isDefaultConstructed) return this.#fillInPlace(entry, context);
    const empty = construct(model.declaration, context);
    return empty === FAILED ? FAILED : (entry.slot.value = empty);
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
        if (top.entry.state === 'waiting') this.#fillInPlace(top.entry, context);
        if (top.entry.state === 'failed') ok = false;
      }
    }
    return ok;
  }

  /** Reads an object as if the reader stood there, so that its issues have their own paths. */
  #fillInPlace(entry: Entry, context: ReadContext): unknown {
    const { path, holders, depth } = context;
    context.path = pathTo(entry.ahead!.place);
    context.holders = [];
    context.depth = context.path.length;
    const value = this.#fill(entry, context);
    Object.assign(context, { path, holders, depth });
    return value;
  }

  #fill(entry: Entry, context: ReadContext): unknown {
    const { value: empty } = entry.slot;
    this.onUndo(context, () => Object.assign(entry, { state: 'waiting', slot: { value: empty } }));
    entry.state = 'reading';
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
