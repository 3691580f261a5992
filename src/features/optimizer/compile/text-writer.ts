import type { Codec } from '../../../codecs/codec.js';
import { type WriteBinding, type WritePlan, getterThrew } from '../../../codecs/objects/write-plan.js';
import { OBJECT_SIZE } from '../../../codecs/repetition.js';
import { bareCore } from '../../../codecs/unwrap.js';
import { Char } from '../../../values/char.js';
import { type Code, NOTHING, Unit, code, when } from './code.js';
import { type Linker, instantiate } from './evaluate.js';
import { type Passthrough, isBigIntIn, passthroughs } from './inline.js';
import { type Emit, Words, buffer, flush, putBigInt, putCloser, putNumber, putString, putWords } from './output.js';
import { enterMember, getSlowly, putSlowly } from './slow-writes.js';
import { MOST_MEMBERS, isField, isUnconditional, skipsUndefined } from './tree-writer.js';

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

/** Statements that write constant text at `at`. */
function constant(text: string, unit: Unit): Code {
  const spelled = new Words(text);
  const { words, length } = spelled;
  if (length > buffer.slack / 2) return code`at = ${unit.use(putWords)}(at, ${unit.use(spelled)});`;
  const view = unit.use(buffer.view);
  return code`${words.map((word, index) => code`${view}.setFloat64(at + ${index * 8}, ${word}, true);`)} at += ${length};`;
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
    ? code`try { v = o[${member.key}]; } catch (error) { v = ${unit.use(getterThrew)}(${unit.use(enterMember)}(${unit.use(binding)}, o, c, level), error, c); }`
    : code`v = ${unit.use(getSlowly)}(${unit.use(binding)}, o, c, level);`;
  return code`${load}
    ${cases.map(
      ([test, put]) => code`if (${test}) {
        if (at > ${unit.use(buffer.limit)}) at = ${unit.use(flush)}(at);
        ${key}
        ${put}
        ${unit.use(buffer.bytes)}[at++] = ${Char.comma};
      } else`,
    )}
    ${when(skipsUndefined(binding), code`if (v !== undefined)`)} at = ${unit.use(putSlowly)}(${unit.use(binding)}, v, o, c, level, at);`;
}

/** Writes the instances that fit a simple plan straight to text. In the source `o` is the instance, `c` the context. */
export function compileTextWriter(
  { plan, prototype, opening, otherwise, emitterOf }: TextWriterParts,
  link: Linker,
): Emit | undefined {
  if (plan.bindings.length > MOST_MEMBERS) return undefined;
  const unit = new Unit();
  const decline = code`return ${unit.use(otherwise)}(o, c, at);`;
  const sameKeys = plan.keys
    ? code`let count = 0;
    for (const key in o) {
      if (key !== ${unit.use(plan.keys)}[count++] || !Object.prototype.hasOwnProperty.call(o, key)) ${decline}
    }
    if (count !== ${plan.keys.length}) ${decline}`
    : NOTHING;
  // Reading a property first tells V8 the object's shape, which makes asking for its prototype free.
  const definition = code`function emit(o, c, at) {
    if (typeof o !== "object" || o === null || o.constructor !== ${unit.use(prototype.constructor)}) ${decline}
    if (Object.getPrototypeOf(o) !== ${unit.use(prototype)}) ${decline}
    ${sameKeys}
    let v;
    const level = c.depth;
    if (level >= c.maxDepth) ${decline}
    for (let outer = 0; outer < level; outer++) if (c.holders[outer] === o) ${decline}
    if ((c.fuel -= ${OBJECT_SIZE + plan.bindings.length}) < 0) c.refuel(o, level);
    if (at > ${unit.use(buffer.limit)}) at = ${unit.use(flush)}(at);
    ${constant(opening, unit)}
    ${plan.bindings.map((binding) => memberSource(binding, emitterOf, unit))}
    c.depth = level;
    return ${unit.use(putCloser)}(at, ${Char.closeBrace});
  }`;
  return instantiate(unit, definition, link);
}
