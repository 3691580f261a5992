import type { Codec } from '../../../codecs/codec.js';
import type { ObjectReader } from '../../../codecs/objects/object-reader.js';
import { foldCase } from '../../../model/naming.js';
import type { Compiler } from '../compile/compiler.js';
import { draftNames, ifPerInstance, keyMatters } from '../compile/slow-reads.js';
import { Layout } from './layout.js';
import { Spelling } from './spelling.js';
import { Numbers } from './tokens.js';

/** Classes among which the value of one key chooses. */
export interface Union {
  readonly discriminator: string;
  readonly cases: ReadonlyMap<unknown, Guide>;
  /** How objects start where the tag comes first, as it mostly does. */
  readonly openings: readonly (readonly [Spelling, Guide])[];
}

/** With more cases, looking the tag up is quicker than trying each. */
const MOST_OPENINGS = 16;

/** What the scanner may make of the JSON at one place. The default is the tree that a parser would give. */
export class Guide {
  numbers: Numbers = Numbers.tree;
  isDate = false;
  /** For what an array holds. */
  item: Guide;
  /** For the values of an object that is no class. */
  entry: Guide;
  layout: Layout | undefined = undefined;
  /** Gives the layout of a class, once the codecs have met that class. */
  findLayout: (() => Layout | undefined) | undefined = undefined;
  union: Union | undefined = undefined;
  /** Whether the order of keys can matter, in an object that is no class. */
  keepsOrder = true;

  constructor(inside?: Guide) {
    this.item = this.entry = inside ?? this;
  }
}

export const TREE = /* @__PURE__ */ new Guide();

const guides = /* @__PURE__ */ new WeakMap<Codec, Guide>();

/** Neither this nor a layout runs any of the user's code, or plans a class that reading has not come to. */
export function guideFor(codec: Codec, compiler: Compiler): Guide {
  const known = guides.get(codec);
  if (known) return known;
  const guide = new Guide(TREE);
  guides.set(codec, guide);
  switch (codec.kind) {
    case 'nullable':
    case 'lazy': {
      const inner = guideFor(codec.inner, compiler);
      guides.set(codec, inner);
      return inner;
    }
    case 'validated':
      // A check may look at the JSON, but it judges a number by its value.
      if (codec.inner.kind === 'number')
        guide.numbers = guideFor(codec.inner, compiler).numbers === Numbers.double ? Numbers.double : Numbers.tree;
      return guide;
    case 'number': {
      const { value, schema } = codec.form;
      if (value === 'bigint') guide.numbers = Numbers.bigint;
      else if (value === 'number' && schema.type === 'number') guide.numbers = Numbers.double;
      return guide;
    }
    case 'any':
    case 'unknown':
      // One that needs more of a number than its size keeps its spelling.
      if (codec.precision !== undefined && codec.precision !== 'magnitude') return guide;
      guide.numbers = Numbers.double;
      return (guide.item = guide.entry = guide);
    case 'date':
      guide.isDate = true;
      return guide;
    case 'list':
      guide.item = guideFor(codec.element, compiler);
      return guide;
    case 'dictionary':
      guide.entry = guideFor(codec.value, compiler);
      guide.keepsOrder = codec.form === 'map';
      return guide;
    case 'class':
      guide.findLayout = () => layoutOf(codec.reader, compiler);
      return guide;
    case 'polymorphic': {
      const { contract, byTag, untagged } = codec.cases;
      if (contract.style !== 'internal') return guide;
      const cases = [...byTag, ...(untagged ? [[undefined, untagged] as const] : [])];
      guide.union = unionOf(
        contract.discriminator,
        cases.map(([tag, chosen]) => [tag, chosen.codec]),
        compiler,
      );
      return guide;
    }
    case 'taggedUnion':
      guide.union = unionOf(codec.discriminator, [...codec.table.byTag], compiler);
      return guide;
    case 'string':
    case 'boolean':
    case 'text':
    case 'literal':
    case 'enum':
    case 'tuple':
    case 'oneOf':
    case 'unsupported':
    case 'toJSON':
    case 'custom':
    case 'converter':
    case 'adapted':
      return guide;
  }
}

function unionOf(discriminator: string, byTag: readonly (readonly [unknown, Codec])[], compiler: Compiler): Union {
  const cases = byTag.flatMap(([tag, codec]) =>
    codec.kind === 'class' ? [[tag, guideFor(codec, compiler)] as const] : [],
  );
  const openings = cases
    .filter(([tag]) => typeof tag === 'string' && cases.length <= MOST_OPENINGS)
    .map(([tag, guide]) => [new Spelling(`{${JSON.stringify(discriminator)}:${JSON.stringify(tag)}`), guide] as const);
  return { discriminator, cases: new Map(cases), openings };
}

function layoutOf(reader: ObjectReader, compiler: Compiler): Layout | undefined {
  const builder = compiler.builderOf(reader);
  if (!builder) return undefined;
  const { plan, build } = builder;
  const names = draftNames(reader, plan);
  const { isDefaultConstructed, discriminator } = reader.model;
  // An instance that is made from arguments may show other fields, of other types. The codecs then need what the text had.
  const members = names.map((name, index) => {
    const binding = plan.bindings.at(index);
    const isSettled =
      binding &&
      (isDefaultConstructed || plan.args.includes(index) || !ifPerInstance(reader)?.needsInitial(binding.member, true));
    return [name, isSettled ? guideFor(binding.codec, compiler) : TREE] as const;
  });
  const isOpen = !isDefaultConstructed && reader.model.declaration.members !== 'decorated';
  const tag = discriminator === undefined ? undefined : foldCase(discriminator);
  // In another case, a member's own key could be taken for the tag.
  if (names.some((name) => name !== discriminator && foldCase(name) === tag)) return undefined;
  const maySkip = (name: string): boolean =>
    !isOpen && !plan.refusesRepeats && !keyMatters(plan, name) && foldCase(name) !== tag;
  const isOrdered = isOpen && plan.bindings.some(({ member }) => !member.isDeclared);
  return new Layout(members, build, maySkip, isOrdered ? plan.bindings.length : 0, TREE);
}
