import type { Codec } from '../codecs/codec.js';
import {
  type WriteBinding,
  type WritePlan,
  getterThrew,
  memberValue,
  writeMember,
} from '../codecs/objects/write-plan.js';
import { bareCore } from '../codecs/unwrap.js';
import { OBJECT_SIZE } from '../codecs/repetition.js';
import type { WriteContext } from '../codecs/write-context.js';
import { type Code, Unit, code, when } from './code.js';
import { type Linker, instantiate } from './evaluate.js';
import { type Passthrough, isBigIntIn, passthroughs } from './inline.js';
import {
  type Emit,
  buffer,
  flush,
  putBigInt,
  putCloser,
  putKey,
  putMark,
  putNumber,
  putRaw,
  putString,
  putTree,
} from './output.js';
import { MOST_MEMBERS, isField, isUnconditional } from './tree-writer.js';

/** A place that generated code calls, whose function may be replaced by a better one. */
export interface Emitter {
  emit: Emit;
}

export interface TextWriterParts {
  readonly plan: WritePlan;
  readonly prototype: object;
  /** The text before the members: the brace, and a tag with its comma. */
  readonly opening: string;
  /** Takes a value of another class or with other keys, a cycle, and anything too deep. */
  readonly otherwise: Emit;
  readonly emitterOf: (codec: Codec) => Emitter;
}

function enter(binding: WriteBinding, owner: object, context: WriteContext, level: number): void {
  context.depth = level;
  context.path[context.enter(owner)] = binding.member.name;
}

function getSlowly(binding: WriteBinding, owner: object, context: WriteContext, level: number): unknown {
  enter(binding, owner, context, level);
  return memberValue(binding.member, owner, context);
}

function getFailed(
  binding: WriteBinding,
  error: unknown,
  owner: object,
  context: WriteContext,
  level: number,
): unknown {
  enter(binding, owner, context, level);
  return getterThrew(binding.member, error, context);
}

function putSlowly(
  binding: WriteBinding,
  value: unknown,
  owner: object,
  context: WriteContext,
  level: number,
  at: number,
): number {
  enter(binding, owner, context, level);
  const json = writeMember(binding, value, owner, context);
  if (json === undefined) return at;
  return putMark(putTree(json, context, putKey(at, binding.member.name)), 44);
}

const encoder = new TextEncoder();

/** Statements that write constant text at `at`, eight bytes at a time. No UTF-8 is the bytes of a NaN or an infinity. */
function constant(text: string, unit: Unit): Code {
  const encoded = encoder.encode(`${text}       `);
  const length = encoded.length - 7;
  if (length > buffer.slack / 2) {
    // The last character may be a comma, which must still be in the buffer for a closer to replace it.
    return code`at = ${unit.use(putRaw)}(at, ${text.slice(0, -1)}); ${constant(text.slice(-1), unit)}`;
  }
  const words = new DataView(encoded.buffer, encoded.byteOffset);
  const stores: Code[] = [];
  for (let offset = 0; offset < length; offset += 8) {
    stores.push(code`${unit.use(buffer.view)}.setFloat64(at + ${offset}, ${words.getFloat64(offset, true)}, true);`);
  }
  return code`${stores} at += ${length};`;
}

function memberSource(binding: WriteBinding, emitterOf: TextWriterParts['emitterOf'], unit: Unit): Code {
  const { member, codec } = binding;
  const isInline = isUnconditional(binding);
  const puts: Record<Passthrough[0], () => Code> = {
    string: () => code`at = ${unit.use(putString)}(at, v);`,
    number: () => code`at = ${unit.use(putNumber)}(at, v);`,
    boolean: () => code`if (v) { ${constant('true', unit)} } else { ${constant('false', unit)} }`,
  };
  const cases = isInline ? passthroughs(codec, code`v`, 'write').map(([type, test]) => [test, puts[type]()]) : [];
  const core = bareCore(codec);
  if (isInline && core?.kind === 'number' && core.form.value === 'bigint' && !core.settings.numbersAsStrings) {
    cases.push([isBigIntIn(core.form.range, code`v`, unit), code`at = ${unit.use(putBigInt)}(at, v);`]);
  } else if (isInline && (cases.length === 0 || core?.kind === 'any')) {
    cases.push([
      code`typeof v === "object" && v !== null`,
      code`c.holders[level] = o; c.path[level] = ${member.name}; c.depth = level + 1;
        at = ${unit.use(emitterOf(codec))}.emit(v, c, at);`,
    ]);
  }
  if (isInline && !member.omit && binding.writesNull && !codec.acceptsNull) {
    cases.push([code`v === null`, constant('null', unit)]);
  }
  const key = constant(`${JSON.stringify(member.name)}:`, unit);
  const load = isField(binding)
    ? code`try { v = o[${member.key}]; } catch (error) { v = ${unit.use(getFailed)}(${unit.use(binding)}, error, o, c, level); }`
    : code`v = ${unit.use(getSlowly)}(${unit.use(binding)}, o, c, level);`;
  return code`${load}
    ${cases.map(
      ([test, put]) => code`if (${test}) {
        if (at > ${buffer.limit}) at = ${unit.use(flush)}(at);
        ${key}
        ${put}
        ${unit.use(buffer.bytes)}[at++] = 44;
      } else`,
    )}
    ${when(!member.required && !codec.writeOf, code`if (v !== undefined)`)} at = ${unit.use(putSlowly)}(${unit.use(binding)}, v, o, c, level, at);`;
}

/** Writes the instances that fit a simple plan straight to text. In the source `o` is the instance, `c` the context. */
export function compileTextWriter(
  { plan, prototype, opening, otherwise, emitterOf }: TextWriterParts,
  link: Linker,
): Emit | undefined {
  if (plan.bindings.length > MOST_MEMBERS) return undefined;
  const unit = new Unit();
  const decline = code`return ${unit.use(otherwise)}(o, c, at);`;
  // Reading a property first tells V8 the object's shape, which makes asking for its prototype free.
  const definition = code`function emit(o, c, at) {
    if (typeof o !== "object" || o === null || o.constructor !== ${unit.use(prototype.constructor)}) ${decline}
    if (Object.getPrototypeOf(o) !== ${unit.use(prototype)}) ${decline}
    let v, count = 0;
    for (const key in o) {
      if (key !== ${unit.use(plan.keys)}[count++] || !Object.prototype.hasOwnProperty.call(o, key)) ${decline}
    }
    const level = c.depth;
    if (count !== ${plan.keys.length} || level >= c.maxDepth) ${decline}
    for (let outer = 0; outer < level; outer++) if (c.holders[outer] === o) ${decline}
    if ((c.fuel -= ${OBJECT_SIZE + plan.bindings.length}) < 0) c.refuel(o, level);
    if (at > ${buffer.limit}) at = ${unit.use(flush)}(at);
    ${constant(opening, unit)}
    ${plan.bindings.map((binding) => memberSource(binding, emitterOf, unit))}
    c.depth = level;
    return ${unit.use(putCloser)}(at, 125);
  }`;
  return instantiate(unit, definition, link);
}
