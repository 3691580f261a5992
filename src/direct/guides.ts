import type { Codec } from '../codecs/codec.js';
import type { ObjectReader } from '../codecs/objects/object-reader.js';
import { needsInitial } from '../codecs/objects/read-member.js';
import type { Compiler } from '../compile/compiler.js';
import { draftNames, keyMatters } from '../compile/reader.js';
import { foldCase } from '../model/naming.js';
import { Layout } from './layout.js';
import { Numbers } from './tokens.js';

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
  /** The key whose value chooses among `cases`. */
  discriminator: string | undefined = undefined;
  cases: ReadonlyMap<unknown, Guide> | undefined = undefined;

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
      return guide;
    case 'class':
      guide.findLayout = () => layoutOf(codec.reader, compiler);
      return guide;
    case 'polymorphic': {
      const { contract, byTag, untagged } = codec.cases;
      if (contract.style !== 'internal') return guide;
      guide.discriminator = contract.discriminator;
      const cases = untagged ? [...byTag, [undefined, untagged] as const] : [...byTag];
      guide.cases = new Map(cases.map(([tag, chosen]) => [tag, guideFor(chosen.codec, compiler)]));
      return guide;
    }
    case 'taggedUnion':
      guide.discriminator = codec.discriminator;
      guide.cases = new Map(
        [...codec.table.byTag].flatMap(([tag, chosen]) =>
          chosen.kind === 'class' ? [[tag, guideFor(chosen, compiler)]] : [],
        ),
      );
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
      binding && (isDefaultConstructed || plan.args.includes(index) || !needsInitial(binding.member, true));
    return [name, isSettled ? guideFor(binding.codec, compiler) : TREE] as const;
  });
  const isOpen = !isDefaultConstructed && reader.model.declaration.members !== 'decorated';
  const refusesRepeats = plan.leftovers.refusesRepeats;
  const tag = discriminator === undefined ? undefined : foldCase(discriminator);
  // In another case, a member's own key could be taken for the tag.
  if (names.some((name) => name !== discriminator && foldCase(name) === tag)) return undefined;
  const maySkip = (name: string): boolean =>
    !isOpen && !refusesRepeats && !keyMatters(plan, name) && foldCase(name) !== tag;
  const isOrdered = isOpen && plan.bindings.some(({ member }) => !member.isDeclared);
  return new Layout(members, build, maySkip, isOrdered ? plan.bindings.length : 0, TREE);
}
