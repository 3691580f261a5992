import {
  type ClassRules,
  JsonNumber,
  type PropertyRules,
  type TypeRef,
  DateOnly,
  configure,
  nullable,
  shape,
  taggedUnion,
} from 'classwire';
import { Dice } from './random-dice.js';
import { type Draw, IMPLIED, type RandomType } from './random-scalars.js';
import type { Modeller } from './random-types.js';

type Fields = Record<string, unknown>;
type AnyClass = new (...args: unknown[]) => Fields;

interface RandomMember {
  readonly key: string;
  /** None for an undecorated field. */
  readonly rules?: PropertyRules;
  readonly text: string;
  readonly initial?: () => unknown;
  /** Undefined leaves the initial value, or the member absent. */
  make(draw: Draw): unknown;
}

interface RandomClass extends RandomType {
  readonly type: AnyClass;
  readonly members: readonly RandomMember[];
}

interface Role {
  readonly base?: RandomClass;
  /** An F# case: its fields have no names, and none may be absent. */
  readonly isPositional?: boolean;
  /** It has a required member, so that the enclosing object always shows that it is there. */
  readonly isFlattened?: boolean;
  /** It has subclasses, which inherit its members but not a constructor. */
  readonly isBase?: boolean;
}

const isEmpty = (value: unknown) => value === null || value === 0 || value === 0n || value === false;

function placing(modeller: Modeller, key: string, shared: string): PropertyRules {
  const { dice } = modeller;
  const place = dice.pick([
    () => ({}),
    () => ({}),
    () => ({ name: modeller.name() }),
    () => ({ aliases: [modeller.name()] }),
    () => ({ path: [shared, ...dice.some(1, () => 'inner'), key] }),
  ])();
  return dice.oneIn(6) ? { ...place, order: dice.below(3) - 1 } : place;
}

function randomMember(modeller: Modeller, depth: number, shared: string, { isPositional }: Role): RandomMember {
  const { dice, options } = modeller;
  const key = modeller.key();
  const seed = dice.below(2 ** 31);
  const kind = isPositional
    ? dice.pick(['required', 'initial', 'bare'])
    : dice.pick(['required', 'initial', 'bare', 'bare', 'optional', 'optional', 'ignored', 'conditional', 'flatten']);
  if (kind === 'flatten' && depth > 0) {
    const { type, text, make } = randomClass(modeller, depth - 1, { isFlattened: true });
    return { key, text, rules: { type, flatten: true }, make };
  }
  const { type, text, make } = kind === 'bare' ? dice.pick(IMPLIED) : modeller.type(depth);
  const initial = () => make({ dice: new Dice(seed) });
  // A value that is left out reads back as the initial one, so that one stands in for it.
  const unlessOmitted = (mayOmit: unknown) => (draw: Draw) => {
    const value = make(draw);
    return mayOmit && isEmpty(value) ? undefined : value;
  };
  if (kind === 'bare') return { key, text, initial, make: unlessOmitted(options.omit) };
  const rules = { type, ...(isPositional ? {} : placing(modeller, key, shared)) };
  switch (kind) {
    case 'required':
      return { key, text, rules: { ...rules, required: true }, make };
    case 'initial': {
      const onInvalid = dice.oneIn(5) ? 'keepDefault' : undefined;
      return { key, text, rules: { ...rules, onInvalid }, initial, make: unlessOmitted(options.omit) };
    }
    case 'ignored': {
      const ignore = dice.pick([true, 'reading', 'writing']);
      return { key, text, rules: { ...rules, ignore }, initial, make: () => undefined };
    }
    case 'conditional': {
      const ignore = dice.pick(['null', 'default', 'never', isEmpty]);
      return { key, text, rules: { ...rules, ignore }, initial, make: unlessOmitted(ignore !== 'never') };
    }
    default: {
      const absent = options.omit || options.strictNulls ? [undefined] : [undefined, null];
      const present = unlessOmitted(options.omit);
      return { key, text, rules, make: (draw) => (draw.dice.oneIn(3) ? draw.dice.pick(absent) : present(draw)) };
    }
  }
}

function defineClass(name: string, base: AnyClass | undefined, own: RandomMember[], args: RandomMember[]): AnyClass {
  const initialise = (instance: Fields, given: unknown[]) => {
    for (const member of own) {
      const argument = given[args.indexOf(member)];
      if (argument !== undefined) instance[member.key] = argument;
      else if (member.initial) instance[member.key] = member.initial();
    }
  };
  const type = base
    ? class extends base {
        constructor(...given: unknown[]) {
          super();
          initialise(this, given);
        }
      }
    : class {
        [key: string]: unknown;
        constructor(...given: unknown[]) {
          initialise(this, given);
        }
      };
  return Object.defineProperty(type, 'name', { value: name });
}

export function randomClass(modeller: Modeller, depth: number, role: Role = {}): RandomClass {
  const { dice, options } = modeller;
  const name = modeller.unique('Class');
  const shared = modeller.unique('group');
  const own = Array.from({ length: 1 + dice.below(4) }, () => randomMember(modeller, depth, shared, role));
  if (role.isFlattened) {
    own.push({ key: modeller.key(), text: 'Boolean', rules: { type: Boolean, required: true }, make: () => true });
  }
  // The place of an undecorated F# field is known only from an instance that is made with no arguments.
  const hasBare = [...(role.base?.members ?? []), ...own].some(({ rules }) => !rules);
  const isPlain = role.isBase || (role.isPositional && hasBare);
  const building = isPlain ? 'new' : dice.pick(['new', 'new', 'new', 'arguments', 'create']);
  const args = building === 'new' ? [] : own.filter(({ rules }) => rules && !dice.oneIn(3));
  const isLoose = !role.isPositional && !role.isFlattened && !role.isBase;
  if (isLoose && dice.oneIn(5)) {
    const make = () => ({ 'extra key': [JsonNumber.parse('19.90'), null], 404: { a: 'b' } });
    const typed = {
      rules: { extensionData: true, extensionType: DateOnly },
      make: () => ({ 'extra day': new DateOnly(2024, 3, 10) }),
    };
    own.push({
      key: modeller.key(),
      text: 'extension data',
      ...dice.pick([{ rules: { extensionData: true }, make }, typed]),
    });
  }
  const type = defineClass(name, role.base?.type, own, args);
  const members = [...(role.base?.members ?? []), ...own];
  const properties = Object.fromEntries(own.flatMap(({ key, rules }) => (rules ? [[key, rules]] : [])));
  // A cycle cannot pass through a constructor's arguments.
  const selfKey = isLoose && building === 'new' && dice.oneIn(3) ? modeller.key() : undefined;
  if (selfKey) properties[selfKey] = { type: dice.pick<TypeRef>([() => type, nullable(type)]) };
  const rules: ClassRules<Fields> = {
    properties,
    constructorMembers: building === 'arguments' ? args.map(({ key }) => key) : undefined,
    create: building === 'create' ? (given) => new type(...args.map(({ key }) => given[key])) : undefined,
    naming: !role.isBase && dice.oneIn(8) ? 'kebab-case' : undefined,
  };
  configure(type, rules);
  const lines = own.map(({ key, text, rules, initial }) => {
    const said = rules ? JSON.stringify({ ...rules, type: undefined }) : 'undecorated';
    return `\n  ${key}: ${text} ${said}${initial ? ' with an initial value' : ''}`;
  });
  modeller.notes.push(
    `${name} extends ${role.base?.text ?? 'nothing'}, ${building}(${args.map(({ key }) => key)})${lines.join('')}` +
      (selfKey ? `\n  ${selfKey}: ${name}` : ''),
  );

  const make = (draw: Draw) => {
    const earlier = draw.made?.get(type) ?? [];
    if (!role.isFlattened && earlier.length > 0 && draw.dice.oneIn(2)) return draw.dice.pick(earlier);
    const values = new Map(members.map((member) => [member, member.make(draw)]));
    const instance = new type(...args.map((member) => values.get(member)));
    for (const [{ key }, value] of values) if (value !== undefined) instance[key] = value;
    if (selfKey && draw.dice.oneIn(2)) {
      const targets = options.references?.startsWith('preserve') ? [...earlier, instance] : earlier;
      if (targets.length > 0) instance[selfKey] = draw.dice.pick(targets);
    }
    draw.made?.set(type, [...earlier, instance]);
    return instance;
  };
  return { type, text: name, members, make };
}

export function randomHierarchy(modeller: Modeller, depth: number): RandomType {
  const { dice } = modeller;
  const style = dice.pick(['internal', 'internal', 'adjacent', 'external', 'fsharp']);
  const isPositional = style === 'fsharp';
  const base = randomClass(modeller, 0, { isBase: true, isPositional });
  const cases = Array.from({ length: 1 + dice.below(3) }, () => randomClass(modeller, depth, { base, isPositional }));
  const tags = cases.map((_, index) => (dice.oneIn(4) ? index + 1 : modeller.name()));
  const discriminator = dice.oneIn(2) ? modeller.name() : undefined;
  configure(base.type, { polymorphic: { style, discriminator } });
  cases.forEach(({ type }, index) => {
    if (dice.oneIn(2)) configure(type, { tag: tags[index] });
    else configure(base.type, { derivedTypes: [[type, tags[index]]] });
  });
  modeller.notes.push(`${base.text} is a base: ${JSON.stringify({ style, discriminator, tags })}`);
  return { type: base.type, text: base.text, make: (draw) => draw.dice.pick(cases).make(draw) };
}

export function randomUnion(modeller: Modeller, depth: number): RandomType {
  const { dice } = modeller;
  const discriminator = modeller.unique('kind');
  const cases = Array.from({ length: 1 + dice.below(3) }, () => randomClass(modeller, depth));
  const pairs = cases.map(({ type }, index) => [dice.pick([index, modeller.name()]), type] as const);
  const plain = { make: () => ({ [discriminator]: true, note: 'a' }) };
  return {
    type: taggedUnion(discriminator, [...pairs, [true, shape({ note: String })]]),
    text: `taggedUnion(${discriminator}, ${JSON.stringify(pairs.map(([tag, { name }]) => [tag, name]))})`,
    make: (draw) => draw.dice.pick([...cases, plain]).make(draw),
  };
}
