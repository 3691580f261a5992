import { type Codec, preservesReferences } from '../../../codecs/codec.js';
import { FAILED } from '../../../codecs/context.js';
import type { Bind, ObjectReader } from '../../../codecs/objects/object-reader.js';
import { KEEP, assignMember, assignmentThrew } from '../../../codecs/objects/read-member.js';
import type { ReadPlan } from '../../../codecs/objects/read-plan.js';
import { type Build, Draft } from '../../../codecs/read-context.js';
import { bareCore } from '../../../codecs/unwrap.js';
import type { ConstructionRules } from '../../../model/construction.js';
import { type Member, peekMember } from '../../../model/member.js';
import type { HookName } from '../../../model/rules.js';
import type { InferredPlan } from '../../inference/reader.js';
import { type Code, NOTHING, Unit, code, joined, when } from './code.js';
import { type Linker, instantiate } from './evaluate.js';
import { isBigIntIn, passthroughs } from './inline.js';
import type { sameFields } from './same-fields.js';
import { type AnyPlan, SlowReads, ifPerInstance, keyMatters } from './slow-reads.js';

/** How many arrays, one inside the other, get a loop of their own. */
const MOST_NESTED = 4;

/** Only a class that is no contract needs this, and its rule from the main entry has brought it. */
type Checking = ConstructionRules & { readonly sameFields: typeof sameFields };

/** The source of one class's reader. In it `j` is the JSON, `c` the context, `o` the instance and `t` a result. */
class ReaderSource {
  readonly unit = new Unit();
  readonly #slow: Code;
  readonly #failed = this.unit.use(FAILED);
  readonly #hasReferences: boolean;

  constructor(
    readonly reader: ObjectReader,
    readonly plan: AnyPlan,
    /** Whether `j` is a draft. Nothing else holds its arrays, so they become the result. */
    readonly isDraft: boolean,
  ) {
    this.#slow = this.unit.use(new SlowReads(reader, plan));
    this.#hasReferences = preservesReferences(reader.resolver.settings);
  }

  /** `if … else` branches for the common cases of a value. `keep` stores a good result, and `check` one that may be bad. */
  #branches(
    given: Codec,
    value: Code,
    place: Code,
    keep: (result: Code) => Code,
    check: Code,
    nesting: number,
  ): Code[] {
    const { unit } = this;
    const codec = bareCore(given);
    const tests = passthroughs(given, value, 'read').map(([, test]) => test);
    if (tests.length > 0) return [code`if (${joined(tests, code` || `)}) ${keep(value)} else`];
    if (this.isDraft && (codec?.kind === 'class' || codec?.kind === 'polymorphic')) {
      return [
        code`if (${value} instanceof ${unit.use(Draft)}) { ${place} t = ${value}.build(${value}, c); ${check} } else`,
      ];
    }
    if (this.isDraft && codec?.kind === 'date') return [code`if (${value} instanceof Date) ${keep(value)} else`];
    if (this.isDraft && codec?.kind === 'number' && codec.form.value === 'bigint') {
      return [code`if (${isBigIntIn(codec.form.range, value, unit)}) ${keep(value)} else`];
    }
    if (codec?.kind === 'text' || codec?.kind === 'date') {
      const parse = unit.use(codec.rules.parse);
      return [code`if (typeof ${value} === "string" && (t = ${parse}(${value})) !== undefined) ${keep(code`t`)} else`];
    }
    if (this.#hasReferences) return [];
    if (codec?.kind === 'class') {
      return [
        code`if (typeof ${value} === "object" && ${value} !== null && (c.isFromText ? c.isObject(${value}) :
          ${value}.constructor === Object && ${value}[Symbol.toStringTag] === undefined)) {
          ${place}
          t = ${unit.use(codec.reader)}.bind(${value}, c, undefined);
          ${check}
        } else`,
      ];
    }
    const isTooDeep = nesting >= (this.isDraft ? MOST_NESTED : 1);
    if (codec?.kind !== 'list' || codec.list.name !== 'array' || isTooDeep || codec.skipInvalid) return [];
    const { element } = codec;
    const [items, item, index, good] = [code`items`, code`item`, code`i`, code`good`].map(
      (name) => code`${name}${nesting}`,
    );
    const level = code`level + ${nesting + 1}`;
    const atItem = code`c.path[${level}] = ${index}; c.depth = ${level} + 1;`;
    const keepItem = (result: Code): Code =>
      this.isDraft && result === item ? code`;` : code`${items}[${index}] = ${result};`;
    const checkItem = code`if (t === ${this.#failed}) ${good} = false; else ${keepItem(code`t`)}`;
    return [
      code`if (Array.isArray(${value}) && ${level} < c.maxDepth) {
        ${place}
        ${when(!this.isDraft, code`if (!c.isFromText) c.count(${value}, ${level}, ${value}.length);`)}
        const ${items} = ${this.isDraft ? value : code`new Array(${value}.length)`};
        let ${good} = true;
        for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {
          const ${item} = ${value}[${index}];
          ${this.#branches(element, item, atItem, keepItem, checkItem, nesting + 1)} {
            ${atItem}
            c.holders[${level}] = ${value};
            t = ${unit.use(element)}.read(${item}, c);
            ${checkItem}
          }
        }
        t = ${good} ? ${items} : ${this.#failed};
        ${check}
      } else`,
    ];
  }

  /** `whenKept` runs where the member is given no value. */
  #member(index: number, keep: (result: Code) => Code, check: Code, whenKept?: Code): Code {
    const { member, codec, segment } = this.plan.bindings[index];
    const value = code`v${index}`;
    const place = code`c.path[level] = ${segment}; c.depth = level + 1;`;
    const branches = member.onInvalid ? [] : this.#branches(codec, value, place, keep, check, 0);
    const takesNull = codec.kind === 'nullable' || codec.kind === 'unknown' || (member.keepsNull && !codec.acceptsNull);
    if (this.isDraft && takesNull) branches.push(code`if (${value} === null) ${keep(value)} else`);
    const maySkip = !member.required && !codec.absent;
    const read = code`${this.#slow}.read(${index}, ${value}, j, c, level)`;
    if (!whenKept)
      return code`${branches} ${when(maySkip, code`if (${value} !== undefined)`)} { t = ${read}; ${check} }`;
    const kept = this.unit.use(KEEP);
    return code`${branches} {
      t = ${when(maySkip, code`${value} === undefined ? ${kept} :`)} ${read};
      if (t === ${kept}) { ${whenKept} } else { ${check} }
    }`;
  }

  #argument(index: number, position: number): Code {
    const keep = (result: Code): Code => code`a${position} = ${result};`;
    const check = code`if (t === ${this.#failed}) ok = false; else if (t !== ${this.unit.use(KEEP)}) ${keep(code`t`)}`;
    return code`let a${position};
      ${index < 0 ? NOTHING : this.#member(index, keep, check)}`;
  }

  #field(index: number): Code {
    const { bindings, fields } = this.plan;
    const { member } = bindings[index];
    const [unit, slow] = [this.unit, this.#slow];
    // A constructor that takes arguments may freeze some of its instances, and a contract's fields may be accessors.
    const isPlain = fields?.arePlain && this.reader.model.isDefaultConstructed && !member.isAccessor;
    const atMember = code`${slow}.member(${index}, j, c, level)`;
    const hasArguments = !this.reader.model.isDefaultConstructed;
    const keep = (result: Code): Code => {
      if (member.access)
        return code`ok = ${unit.use(assignMember)}(${atMember}, o, ${result}, c, ${hasArguments}) && ok;`;
      const assign = code`o[${member.key}] = ${result};`;
      if (isPlain) return assign;
      const threw = code`${unit.use(assignmentThrew)}(${atMember}, o, ${result}, e, c, ${hasArguments})`;
      return code`try { ${assign} } catch (e) { ok = ${threw} && ok; }`;
    };
    const check = code`if (t === ${this.#failed}) ok = false; else if (t !== ${this.unit.use(KEEP)}) ${keep(code`t`)}`;
    const refuse = code`ok = ${slow}.refuseAbsent(${index}, j, c, level);`;
    return this.#member(index, keep, check, member.needsValue ? this.#ifUndefined(member, refuse) : undefined);
  }

  #ifUndefined(member: Member, then: Code): Code {
    const value = member.access
      ? code`${this.unit.use(peekMember)}(${this.unit.use(member)}, o)`
      : code`o[${member.key}]`;
    return code`try { t = ${value}; } catch { t = undefined; } if (t === undefined) ${then}`;
  }

  /** A contract's argument that is absent is for the codecs to judge, before any of the user's code has run. */
  #absentArguments(): Code[] {
    const { bindings, args } = this.plan;
    return args
      .filter((index) => bindings[index]?.member.needsValue)
      .map((index) => {
        const isAbsent = bindings[index].member.nullAsAbsent
          ? code`(v${index} ?? "") === ""`
          : code`v${index} === undefined`;
        return code`if (${isAbsent}) return ${this.#slow}.resume(undefined, j, c, level, slot);`;
      });
  }

  #hook(moment: HookName): Code {
    const has = this.reader.model.declaration.hooks.some(([name]) => name === moment);
    return when(has, code`if (ok) ok = ${this.#slow}.hook(${moment}, o, j, c, level);`);
  }

  /** Statements that put each member's JSON in its variable, or hand the object over. */
  #load(): Code {
    const { unit, reader, plan } = this;
    const { bindings, table } = plan;
    if (this.isDraft)
      return code`const { values } = j; ${bindings.map((_, index) => code`v${index} = values[${index}];`)}`;
    const interpret = code`return ${unit.use(reader)}.interpret(j, c, slot);`;
    const metadata = [reader.model.discriminator, '$id'].filter(
      (name) => name !== undefined && table.roleOf(name) === 'skipped',
    );
    return code`if (level >= c.maxDepth || (slot !== undefined && slot.value !== undefined)) ${interpret}
      for (const key in j) {
        if (!Object.prototype.hasOwnProperty.call(j, key)) continue;
        switch (key) {
          ${bindings.map(({ member }, index) => code`case ${member.name}: v${index} = j[key]; break;`)}
          ${metadata.map((name) => code`case ${name!}: break;`)}
          default: if (${unit.use(keyMatters)}(${unit.use(this.plan)}, key)) ${interpret}
        }
      }
      ${when(this.plan.mayBeOpaque, code`if (${joined([code`true`, ...bindings.map((_, index) => code`v${index} === undefined`)], code` && `)}) ${interpret}`)}`;
  }

  definition(): Code {
    const { unit, reader } = this;
    const { bindings, args, fields, extension } = this.plan;
    const { declaration } = reader.model;
    const values = bindings.map((_, index) => code`v${index}`);
    const taken = args.map((_, position) => code`a${position}`);
    const resume = code`return ${this.#slow}.resume(o ?? ${this.#failed}, j, c, level, slot);`;
    const made = code`new ${unit.use(declaration.type)}(${joined(taken, code`, `)})`;
    const name = this.isDraft ? code`build` : code`read`;
    // A bundler may drop strict mode from precompiled code, but never from a class. Without it, assigning can fail silently.
    return code`class { static ${name}(j, c, slot) {
      const level = c.depth;
      let o, t, ok = true${when(bindings.length > 0, code`, ${joined(values, code`, `)}`)};
      ${this.#load()}
      ${this.#absentArguments()}
      ${when(!this.isDraft, code`if (!c.isFromText) c.count(j, level, ${bindings.length});`)}
      ${args.map((index, position) => this.#argument(index, position))}
      if (ok) try { o = ${declaration.isShape ? code`{}` : made}; } catch (error) { ${this.#slow}.threw(error, j, c, level); }
      if (o === undefined) ${resume}
      ${reader.model.isDefaultConstructed || !fields ? NOTHING : (declaration.construction as Checking).sameFields(reader, this.plan, unit, resume)}
      if (slot !== undefined) slot.value = o;
      ${this.#hook('onDeserializing')}
      ${bindings.flatMap((_, index) => (args.includes(index) ? [] : [this.#field(index)]))}
      ${extension?.isOfContract ? this.#ifUndefined(extension, code`ok = ${unit.use(assignMember)}(${unit.use(extension)}, o, {}, c, false) && ok;`) : NOTHING}
      ${this.#hook('onDeserialized')}
      c.depth = level;
      return ok ? o : ${this.#failed};
    } }.${name}`;
  }
}

function isCompilable(reader: ObjectReader, plan: AnyPlan): boolean {
  const { bindings, args, extension } = plan;
  const { create, constructorMembers, inheritsArguments } = reader.model.declaration;
  const isReshaped = bindings.some(({ member }) => member.flatten || member.path.length > 1);
  if (!plan.isComplete || plan.isCollection || create || isReshaped || reader.role.positional) return false;
  if (!constructorMembers) return true;
  const mayDropArgument = args.some((index) => bindings[index]?.member.needsValue && bindings[index].member.onInvalid);
  if (inheritsArguments || mayDropArgument || constructorMembers.includes(extension?.id as string)) return false;
  // The arguments are read before any field is known, so no field may change what they get.
  const isContested = bindings.some(({ member }) => !member.isDeclared && reader.plan.table.roleOf(member.name));
  return !isContested && !ifPerInstance(reader)?.needsMorePrecision(plan as InferredPlan);
}

/** A faster `interpret`. It hands an object over, before running any of the user's code, when its keys are unusual. */
export function compileReader(reader: ObjectReader, plan: ReadPlan, link: Linker): Bind | undefined {
  if (!isCompilable(reader, plan)) return undefined;
  const source = new ReaderSource(reader, plan, false);
  return instantiate(source.unit, source.definition(), link);
}

/** The same for a draft, whose keys and depth the scanner has seen to. */
export function compileBuilder(reader: ObjectReader, plan: AnyPlan, link: Linker): Build | undefined {
  // An argument that is named twice is read twice, and a draft's arrays can be read only once.
  if (!isCompilable(reader, plan) || plan.mayBeOpaque || new Set(plan.args).size < plan.args.length) return undefined;
  const source = new ReaderSource(reader, plan, true);
  return instantiate(source.unit, source.definition(), link);
}
