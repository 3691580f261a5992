import { JsonModelError } from '../errors/model-error.js';
import { type Declaration, withForeignRules } from './declaration.js';
import { type ContractOptions, type Member, getMember, resolveMember } from './member.js';
import { type Sample, keepSample, knownSample, takeSample } from './sample.js';

/** Instances used as dictionaries have no end of keys. */
const MOST_CACHED_MEMBERS = 1000;
/** A key may come from the input, and a cache would keep it long after the call. */
export const LONGEST_CACHED_KEY = 100;

const SHAPE_SAMPLE: Sample = { keys: [], initial: new Map(), hasPlainFields: true };

/** Resolves a class's members under one set of options, and checks that they can stand together. */
export class ClassModel {
  readonly declaration: Declaration;
  readonly unknownProperties: 'ignore' | 'error';
  /** Whether `new` with no arguments makes an instance. */
  readonly isDefaultConstructed: boolean;
  readonly #members = new Map<string, Member>();

  /** `discriminator` is the name under which the members share their object with a tag. */
  constructor(
    declaration: Declaration,
    readonly options: ContractOptions,
    readonly discriminator?: string,
  ) {
    this.declaration = withForeignRules(declaration, options.dialect);
    this.isDefaultConstructed = !declaration.constructorMembers && !declaration.create;
    this.unknownProperties = declaration.unknownProperties ?? options.unknownProperties;
  }

  get sample(): Sample | undefined {
    return this.declaration.isShape ? SHAPE_SAMPLE : knownSample(this.declaration);
  }

  /** The sample, from one extra instance if need be. Throws what the constructor throws. */
  probe(): Sample | undefined {
    const { type } = this.declaration;
    return this.sample ?? (this.isDefaultConstructed ? this.learn(new (type as new () => object)()) : undefined);
  }

  /** The sample, where one can be had. A class that is only written needs no working constructor. */
  tryProbe(): Sample | undefined {
    try {
      return this.probe();
    } catch (error) {
      if (error instanceof JsonModelError) throw error;
      return undefined;
    }
  }

  /** `given` holds the ids of the members whose values came from the input, and so are not initial ones. */
  inspect(instance: object, given: ReadonlySet<string> = new Set()): Sample {
    return takeSample(this.declaration, instance, given, (id) => {
      const member = this.member(id);
      if (!member.isSettable || (member.isAccessor && this.declaration.declared.get(id)?.rules.ignore === true))
        return undefined;
      try {
        return getMember(member, instance);
      } catch {
        // A getter may rightly refuse an instance that has no data yet.
        return undefined;
      }
    });
  }

  /** Keeps what a newly made instance shows, for every later use of the class. */
  learn(instance: object, given?: ReadonlySet<string>): Sample {
    return keepSample(this.declaration, this.inspect(instance, given));
  }

  /** The sample, where one can be had, if need be by constructing another instance with the arguments that `like` holds. */
  probeLike(like: object): Sample | undefined {
    const { type, constructorMembers } = this.declaration;
    if (this.sample || !constructorMembers) return this.tryProbe();
    try {
      const args = constructorMembers.map((id) => getMember(this.member(id), like));
      return this.learn(new (type as new (...args: unknown[]) => object)(...args), new Set(constructorMembers));
    } catch {
      return undefined;
    }
  }

  /** A member as writing sees it, with no knowledge of initial values. */
  member(id: string): Member {
    if (id.length > LONGEST_CACHED_KEY) return this.#resolve(id);
    let member = this.#members.get(id);
    if (!member) {
      if (this.#members.size >= MOST_CACHED_MEMBERS) this.#members.clear();
      this.#members.set(id, (member = this.#resolve(id)));
    }
    return member;
  }

  /** The members of an instance that has these own keys, in order. */
  membersFor(keys: readonly string[]): Member[] {
    return this.#arrange(keys, (id) => this.member(id));
  }

  /** The members as reading sees them. With no sample, only the declared ones. */
  membersFrom(sample: Sample | undefined): Member[] {
    return this.#arrange(sample?.keys ?? [], (id) => this.#resolve(id, sample));
  }

  #resolve(id: string, sample?: Sample): Member {
    const member = resolveMember(this.declaration, id, this.options, sample?.initial.get(id));
    const rules = this.declaration.declared.get(id)?.rules;
    // No naming policy applies to a discriminator, so none applies to the member that is one.
    const isTag = member.key === this.discriminator && rules?.name === undefined && !rules?.path;
    return isTag ? { ...member, name: member.key, path: [member.key] } : member;
  }

  #arrange(keys: readonly string[], resolve: (id: string) => Member): Member[] {
    const { declared, members: which } = this.declaration;
    const ids = new Set([...keys.filter((key) => which !== 'decorated' || declared.has(key)), ...declared.keys()]);
    const members = Array.from(ids, resolve).sort((a, b) =>
      a.order === b.order ? +a.isAccessor - +b.isAccessor : a.order - b.order,
    );
    const extensions = members.filter((member) => member.extensionData);
    if (extensions.length > 1) {
      throw new JsonModelError(`${extensions[0].label} and ${extensions[1].label} both take extension data. Keep one.`);
    }
    checkNames(members.filter((member) => member.isRead));
    checkNames(members.filter((member) => member.isWritten));
    return members;
  }
}

/** Two members may share the objects along their paths, but not a place where one of them puts its value. */
function checkNames(members: readonly Member[]): void {
  const taken = new Map<string, readonly [owner: Member, isValue: boolean]>();
  for (const member of members) {
    if (member.flatten || member.extensionData) continue;
    const claim = (place: readonly string[], isValue: boolean): void => {
      const key = place.map((segment) => JSON.stringify(segment)).join('.');
      const [owner, ownerHasValue] = taken.get(key) ?? [member];
      if (owner !== member && (isValue || ownerHasValue)) {
        throw new JsonModelError(
          `${owner.label} and ${member.label} both have the wire name ${key}. Rename or ignore one of them.`,
        );
      }
      taken.set(key, [member, isValue]);
    };
    const parents = member.path.slice(0, -1);
    parents.forEach((_, index) => claim(parents.slice(0, index + 1), false));
    for (const name of [member.name, ...member.aliases]) claim([...parents, name], true);
  }
}
