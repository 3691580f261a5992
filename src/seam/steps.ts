import type { Codec, Direction } from '../codecs/codec.js';
import { FAILED } from '../codecs/context.js';
import { KEEP, type ReadBinding, assignmentThrew, readMember } from '../codecs/objects/read-member.js';
import { type WriteBinding, getterThrew, writeMember } from '../codecs/objects/write-plan.js';
import type { ReadContext } from '../codecs/read-context.js';
import { bareCore } from '../codecs/unwrap.js';
import type { WriteContext } from '../codecs/write-context.js';
import { type Code, Unit, code, joined } from '../features/optimizer/compile/code.js';
import { defaultLinker, instantiate } from '../features/optimizer/compile/evaluate.js';
import { passthroughs } from '../features/optimizer/compile/inline.js';
import { MOST_MEMBERS, isUnconditional } from '../features/optimizer/compile/tree-writer.js';
import { pacing } from '../features/optimizer/pacing.js';

type Context = ReadContext | WriteContext;

/** One property's way from a source to a target, for an integration that loops over objects itself. */
export interface Step {
  readonly from: string;
  readonly to: string;
  /** What it adds to a path. */
  readonly segment: string;
  /** What to assign, or `KEEP` or `FAILED`. */
  convert(value: unknown, source: object, target: object, context: Context): unknown;
  /** For generated code: a test under which `value` goes to `target` just as it is. */
  readonly passes?: (unit: Unit) => Code;
  /** Deals with what getting the value threw, or assigning it to `target`. Without it, the error ends the run. */
  readonly threw?: (error: unknown, context: Context, target?: object, value?: unknown) => unknown;
}

const passedBy = (codec: Codec, direction: Direction): Code =>
  joined([...passthroughs(codec, code`value`, direction).map(([, test]) => test), code`false`], code` || `);

export const readingStep = (binding: ReadBinding): Step => ({
  from: binding.segment as string,
  to: binding.member.key,
  segment: binding.segment as string,
  convert: (value, _source, _target, context) => readMember(binding, value, context as ReadContext),
  passes(unit) {
    const core = bareCore(binding.codec);
    if (core?.kind !== 'date') return passedBy(binding.codec, 'read');
    return code`typeof value === "string" && (parsed = ${unit.use(core.rules.parse)}(value)) && (value = parsed)`;
  },
  threw(error, context, target, value) {
    if (!target) throw error;
    return assignmentThrew(binding.member, target, value, error, context as ReadContext, false) || FAILED;
  },
});

export const writingStep = (binding: WriteBinding): Step => ({
  from: binding.member.key,
  to: binding.member.name,
  segment: binding.member.name,
  convert(value, source, _target, context) {
    const json = writeMember(binding, value, source, context as WriteContext);
    return json === undefined ? KEEP : json;
  },
  passes: () => (isUnconditional(binding) ? passedBy(binding.codec, 'write') : code`false`),
  threw: (error, context) => getterThrew(binding.member, error, context as WriteContext),
});

/** Whether the moment has come to generate code for so many steps. */
export const isBusy = (uses: number, steps: number): boolean => uses === pacing.busy && steps <= MOST_MEMBERS;

/** The function that `define` gives the source of. There is none where `eval` is forbidden, or code is precompiled. */
export function compileFunction<F>(define: (unit: Unit) => Code): F | undefined {
  const unit = new Unit();
  return instantiate(unit, define(unit), defaultLinker);
}
