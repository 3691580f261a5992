import { type Codec, preservesReferences } from '../../../codecs/codec.js';
import { FAILED } from '../../../codecs/context.js';
import { constructorThrew, runHooks } from '../../../codecs/objects/construct.js';
import type { Bind, ObjectReader } from '../../../codecs/objects/object-reader.js';
import { KEEP, assignMember, needsInitial, readMember } from '../../../codecs/objects/read-member.js';
import type { ReadPlan } from '../../../codecs/objects/read-plan.js';
import { type Build, Draft, type ReadContext, type Slot } from '../../../codecs/read-context.js';
import { bareCore } from '../../../codecs/unwrap.js';
import { type JsonObject, setOwn } from '../../../common/objects.js';
import type { HookName } from '../../../model/rules.js';
import { initialTypeOf } from '../../inference/fields.js';
import { type Code, NOTHING, Unit, code, joined, when } from './code.js';
import { type Linker, instantiate } from './evaluate.js';
import { isBigIntIn, passthroughs } from './inline.js';

/** How many arrays, one inside the other, get a loop of their own. */
const MOST_NESTED = 4;

const SCALARS = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** Whether a key that is no member's exact name needs more than skipping. */
export function keyMatters({ table, leftovers, extension, seemsEmpty }: ReadPlan, key: string): boolean {
  const role = table.roleOf(key);
  if (role) return role === 'read';
  return leftovers.refusesUnknown || !!extension || seemsEmpty || key === '$ref' || key === '$values';
}

/** The key of each of a draft's values. */
export function draftNames({ model: { discriminator } }: ObjectReader, { bindings, table }: ReadPlan): string[] {
  const names = bindings.map(({ member }) => member.name);
  return discriminator !== undefined && table.roleOf(discriminator) === 'skipped' ? [...names, discriminator] : names;
}

/** What generated code calls for everything but the common cases. Each first puts the context in the object. */
class SlowReads {
  constructor(
    readonly reader: ObjectReader,
    readonly plan: ReadPlan,
  ) {}

  #enter(json: object, context: ReadContext, level: number, index?: number): void {
    context.holders[level] = json;
    context.path[level] = index === undefined ? undefined : this.plan.bindings[index].segment;
    context.depth = level + 1;
  }

  read(index: number, value: unknown, json: object, context: ReadContext, level: number): unknown {
    this.#enter(json, context, level, index);
    return readMember(this.plan.bindings[index], value, context);
  }

  assign(index: number, value: unknown, owner: object, json: object, context: ReadContext, level: number): boolean {
    this.#enter(json, context, level, index);
    return assignMember(
      this.plan.bindings[index].member,
      owner,
      value,
      context,
      !this.reader.model.isDefaultConstructed,
    );
  }

  hook(moment: HookName, owner: object, json: object, context: ReadContext, level: number): boolean {
    this.#enter(json, context, level);
    return runHooks(this.reader.model.declaration, moment, owner, context);
  }

  threw(error: unknown, json: object, context: ReadContext, level: number): void {
    this.#enter(json, context, level);
    constructorThrew(this.reader.model.declaration, error, context);
  }

  /** Whether the plan holds for a member of an instance that was made from arguments. */
  fits(index: number, value: unknown, owner: object): boolean {
    const { member } = this.plan.bindings[index];
    return !needsInitial(member, value) || initialTypeOf(member, owner) === this.plan.fields!.initial.get(member.id);
  }

  /** Leaves the rest to the codecs, where there is no instance or it has other fields. */
  resume(
    made: object | undefined,
    given: JsonObject | Draft,
    context: ReadContext,
    level: number,
    slot?: Slot,
  ): unknown {
    context.depth = level;
    return this.reader.interpret(
      given instanceof Draft ? this.#jsonOf(given) : given,
      context,
      slot,
      undefined,
      made ?? FAILED,
    );
  }

  #jsonOf({ values }: Draft): JsonObject {
    const json = {};
    draftNames(this.reader, this.plan).forEach((name, index) => setOwn(json, name, values[index]));
    return json;
  }
}

/** The source of one class's reader. In it `j` is the JSON, `c` the context, `o` the instance and `t` a result. */
class ReaderSource {
  readonly unit = new Unit();
  readonly #slow: Code;
  readonly #failed = this.unit.use(FAILED);
  readonly #hasReferences: boolean;

  constructor(
    readonly reader: ObjectReader,
    readonly plan: ReadPlan,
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

  #member(index: number, keep: (result: Code) => Code, check: Code): Code {
    const { member, codec, segment } = this.plan.bindings[index];
    const value = code`v${index}`;
    const place = code`c.path[level] = ${segment}; c.depth = level + 1;`;
    const branches = member.onInvalid ? [] : this.#branches(codec, value, place, keep, check, 0);
    const takesNull = codec.kind === 'nullable' || codec.kind === 'unknown' || (member.keepsNull && !codec.acceptsNull);
    if (this.isDraft && takesNull) branches.push(code`if (${value} === null) ${keep(value)} else`);
    return code`${branches} ${when(!member.required && !codec.absent, code`if (${value} !== undefined)`)} {
      t = ${this.#slow}.read(${index}, ${value}, j, c, level);
      ${check}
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
    const assign = (result: Code): Code => code`ok = ${this.#slow}.assign(${index}, ${result}, o, j, c, level) && ok;`;
    if (member.isAccessor || member.access || !fields!.arePlain) return this.#member(index, assign, assign(code`t`));
    // A constructor may freeze some of its instances and not others, depending on its arguments.
    const keep = (result: Code): Code =>
      this.reader.model.isDefaultConstructed
        ? code`o[${member.key}] = ${result};`
        : code`try { o[${member.key}] = ${result}; } catch { ${assign(result)} }`;
    const check = code`if (t === ${this.#failed}) ok = false; else if (t !== ${this.unit.use(KEEP)}) ${keep(code`t`)}`;
    return this.#member(index, keep, check);
  }

  #hook(moment: HookName): Code {
    const has = this.reader.model.declaration.hooks.some(([name]) => name === moment);
    return when(has, code`if (ok) ok = ${this.#slow}.hook(${moment}, o, j, c, level);`);
  }

  /** An instance that is made from arguments may have other fields than the one that the plan is for. */
  #sameFields(otherwise: Code): Code {
    const { bindings, args, fields } = this.plan;
    const checks = bindings.map(({ member }, index) => {
      const name = SCALARS.get(fields!.initial.get(member.id));
      const isUsual =
        name && !member.isAccessor && !member.access ? code`typeof o[${member.key}] === ${name}` : code`false`;
      return when(
        !args.includes(index),
        code`if (v${index} !== undefined && !(${isUsual}) && !${this.#slow}.fits(${index}, v${index}, o)) ${otherwise}`,
      );
    });
    const assigned = fields!.keys.filter((key) => !this.reader.model.declaration.constructorMembers!.includes(key));
    return code`t = 0;
      for (const key in o) if (key === ${this.unit.use(fields!.keys)}[t]) t++; else if (typeof o[key] !== "function") ${otherwise}
      ${assigned.map((key) => code`if (typeof o[${key}] === "function") ${otherwise}`)}
      if (t !== ${fields!.keys.length}) ${otherwise}
      ${checks}`;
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
    const { bindings, args } = this.plan;
    const { declaration } = reader.model;
    const values = joined(
      bindings.map((_, index) => code`v${index}`),
      code`, `,
    );
    const resume = code`return ${this.#slow}.resume(o, j, c, level, slot);`;
    const made = code`new ${unit.use(declaration.type)}(${joined(
      args.map((_, position) => code`a${position}`),
      code`, `,
    )})`;
    return code`function ${this.isDraft ? code`build` : code`read`}(j, c, slot) {
      const level = c.depth;
      let o, t, ok = true${when(bindings.length > 0, code`, ${values}`)};
      ${this.#load()}
      ${when(!this.isDraft, code`if (!c.isFromText) c.count(j, level, ${bindings.length});`)}
      ${args.map((index, position) => this.#argument(index, position))}
      if (ok) try { o = ${declaration.isShape ? code`{}` : made}; } catch (error) { ${this.#slow}.threw(error, j, c, level); }
      if (o === undefined) ${resume}
      ${reader.model.isDefaultConstructed ? NOTHING : this.#sameFields(resume)}
      if (slot !== undefined) slot.value = o;
      ${this.#hook('onDeserializing')}
      ${bindings.flatMap((_, index) => (args.includes(index) ? [] : [this.#field(index)]))}
      ${this.#hook('onDeserialized')}
      c.depth = level;
      return ok ? o : ${this.#failed};
    }`;
  }
}

function isCompilable(reader: ObjectReader, plan: ReadPlan): boolean {
  const { bindings, extension, fields } = plan;
  const { create, constructorMembers } = reader.model.declaration;
  const isReshaped = bindings.some(({ member }) => member.flatten || member.path.length > 1);
  if (!fields || create || isReshaped || reader.role.isPositional) return false;
  if (!constructorMembers) return true;
  // The arguments are read before any field is known, so no field may change what they get.
  const isContested = bindings.some(({ member }) => !member.isDeclared && reader.plan.table.roleOf(member.name));
  return !isContested && !reader.needsMorePrecision(plan) && !constructorMembers.includes(extension?.id as string);
}

/** A faster `interpret`. It hands an object over, before running any of the user's code, when its keys are unusual. */
export function compileReader(reader: ObjectReader, plan: ReadPlan, link: Linker): Bind | undefined {
  if (!isCompilable(reader, plan)) return undefined;
  const source = new ReaderSource(reader, plan, false);
  return instantiate(source.unit, source.definition(), link);
}

/** The same for a draft, whose keys and depth the scanner has seen to. */
export function compileBuilder(reader: ObjectReader, plan: ReadPlan, link: Linker): Build | undefined {
  // An argument that is named twice is read twice, and a draft's arrays can be read only once.
  if (!isCompilable(reader, plan) || plan.mayBeOpaque || new Set(plan.args).size < plan.args.length) return undefined;
  const source = new ReaderSource(reader, plan, true);
  return instantiate(source.unit, source.definition(), link);
}
