import { cached, reachedFrom } from '../../../common/objects.js';
import type { Document } from '../document/load.js';
import { type Group, type Kind, type Schema, basesOf, covers, isBare, targetOf } from '../document/schema.js';
import { GenerateError, Warnings } from '../error.js';
import { MAX_COMBINATIONS, MAX_DEPTH } from '../limits.js';
import { pascal } from '../names.js';
import type { GenerateOptions } from '../options.js';
import { arrayType, fillClass, isClassLike, restType } from './containers.js';
import { enumTypes } from './enums.js';
import { type Family, familiesOf } from './families.js';
import { limited, warnOfOtherKinds } from './limits.js';
import { type Merged, Merger, docsOf, keyOf, kindsOf, nearestNamed } from './merge.js';
import { ANY, type Alias, type Branch, type ClassType, NEVER, NULL, type Type, type Union, scalar } from './model.js';
import { Nulls } from './nulls.js';
import { integerType, isQuotedNumber, numberType, textType } from './scalars.js';
import { Typeless } from './typeless.js';

/** Makes types of schemas. A declaration is made before what it holds, so that schemas may refer to one another. */
export class Builder {
  readonly warnings = new Warnings();
  readonly merger = new Merger();
  readonly classes: ClassType[] = [];
  readonly aliases: Alias[] = [];
  readonly unions: Union[] = [];
  readonly families: ReadonlyMap<Schema, Family>;
  readonly declared = new Map<Schema, ClassType | Alias>();
  readonly isServer: boolean;
  /** Whether an object with a tag that the document does not list is always read. */
  readonly takesNewTags: boolean;
  readonly #typeless: Typeless | undefined;
  readonly #nulls: Nulls;
  readonly #types = new Map<string | number, Type>();
  /** The same, without their `null`. */
  readonly #inline = new Map<string | number, Type>();
  readonly #unfilled = new Map<Type, () => void>();
  #depth = 0;

  constructor(
    readonly document: Document,
    readonly options: GenerateOptions,
  ) {
    this.isServer = options.side === 'server';
    this.takesNewTags = !!options.core && !this.isServer;
    // In OpenAPI, a type that is missing has usually been forgotten.
    this.#typeless = document.dialect === 'openapi' ? undefined : new Typeless(this);
    this.#nulls = new Nulls(this.isServer);
    this.families = familiesOf(document);
  }

  /** Fills every declaration, and those that they bring in. */
  finish(): void {
    for (const type of this.#unfilled.keys()) this.#fill(type);
  }

  #fill(type: Type): void {
    const fill = this.#unfilled.get(type);
    this.#unfilled.delete(type);
    fill?.();
  }

  /** The type of a value that fits all of the schemas. `hint` names what has no name. */
  typeOf(parts: readonly Schema[], hint: string): Type {
    if (parts.length === 0) return ANY;
    return cached(this.#types, keyOf(parts), () => {
      const inner = this.#valueType(parts, hint);
      const others = inner === ANY ? undefined : this.#typeless?.othersOf(parts);
      return others ? { kind: 'nullable', inner, others } : this.#withNull(inner, parts);
    });
  }

  #withNull(type: Type, parts: readonly Schema[]): Type {
    if (type === ANY || !this.#nulls.fitsAll(parts)) return type;
    return type === NEVER ? NULL : { kind: 'nullable', inner: type };
  }

  /** A union of types that were made already. */
  unionOf(types: readonly Type[], { place }: Schema): Type {
    const branches = types.map((type) => ({ type }));
    return types.length > 1 ? this.#union({ place, branches }) : (types[0] ?? NEVER);
  }

  #union(parts: Omit<Union, 'kind' | 'choices'>): Union {
    const union: Union = { kind: 'union', ...parts, choices: [] };
    this.unions.push(union);
    return union;
  }

  declare(schema: Schema): ClassType | Alias {
    const known = this.declared.get(schema);
    if (known) return known;
    const name = schema.name!;
    const parts = [schema];
    const merged = this.#merge(parts);
    const isRenaming = schema.allOf.length === 0 && !!schema.ref && isBare(schema);
    const isClass = this.families.has(schema) || (!isRenaming && this.#isClass(merged));
    if (isClass) {
      const type = this.#newClass(name, parts, merged, schema);
      this.declared.set(schema, type);
      return type;
    }
    const alias: Alias = { kind: 'alias', name, docs: docsOf(parts), place: schema.place, type: ANY };
    this.declared.set(schema, alias);
    this.aliases.push(alias);
    this.#unfilled.set(alias, () => {
      const same = this.#sameAs(nearestNamed(basesOf(schema)), merged);
      alias.type = this.#withNull(same ? this.declare(same) : this.#build(parts, merged, name), parts);
    });
    return alias;
  }

  #merge(parts: readonly Schema[]): Merged {
    const merged = this.merger.merge(parts);
    for (const { unenforced, place } of merged.leaves)
      unenforced.forEach((keyword) => this.warnings.add(keyword, place));
    if (this.isServer && this.#typeless && !merged.kinds && !merged.values) warnOfOtherKinds(merged, this.warnings);
    return merged;
  }

  #isClass(merged: Merged): boolean {
    return kindsOf(merged)?.join() === 'object' && !this.#groupIn(merged) && isClassLike(merged);
  }

  #newClass(name: string, parts: readonly Schema[], merged: Merged, own?: Schema): ClassType {
    const impliedTag = own?.tag ?? own?.key;
    const docs = docsOf(parts);
    const type: ClassType = { kind: 'class', name, docs, impliedTag, members: new Map(), tags: [] };
    this.classes.push(type);
    this.#unfilled.set(type, () => {
      const family = own && this.families.get(own);
      if (family && family.root === own) for (const member of family.tags.keys()) this.declare(member);
      const bases = nearestNamed(own ? basesOf(own) : parts).filter(
        (base) => this.families.has(base) || this.#isClass(this.merger.merge([base])),
      );
      const base = bases.find((one) => family?.tags.has(one)) ?? (bases.length === 1 ? bases[0] : undefined);
      let parent: Type | undefined = base && this.declare(base);
      for (; parent; parent = parent.kind === 'alias' ? parent.type : 'inner' in parent ? parent.inner : undefined) {
        // It goes first, so that what the two share is named after the parent.
        this.#fill(parent);
        if (parent.kind === 'class') type.parent = parent;
      }
      fillClass(type, merged, this);
    });
    return type;
  }

  #valueType(parts: readonly Schema[], hint: string): Type {
    const key = keyOf(parts);
    let type = this.#inline.get(key);
    if (type) return type;
    if (++this.#depth > MAX_DEPTH)
      throw new GenerateError(parts[0].place, `its types are more than ${MAX_DEPTH} deep.`);
    const merged = this.#merge(parts);
    const same = this.#sameAs(nearestNamed(parts), merged);
    type = same ? this.declare(same) : this.#build(parts, merged, hint);
    this.#depth--;
    this.#inline.set(key, type);
    return type;
  }

  /** The named schema to which all the others add nothing. */
  #sameAs(candidates: readonly Schema[], merged: Merged): Schema | undefined {
    return candidates.findLast((candidate) => {
      const own = this.merger.merge([candidate]);
      const leaves = new Set(own.leaves);
      const kinds = kindsOf(own);
      const addsNothing = (leaf: Schema): boolean => {
        const tag = leaf.discriminator?.property;
        return (
          !(leaf.values ?? leaf.patterned ?? leaf.prefix) &&
          !(leaf.additional || leaf.items || (leaf.limits && this.isServer)) &&
          (leaf.format === undefined || own.leaves.some(({ format }) => format === leaf.format)) &&
          [...(leaf.properties?.keys() ?? [])].every((name) => name === tag) &&
          (leaf.required ?? []).every((name) => name === tag || own.required.has(name)) &&
          (!leaf.kinds ||
            (kinds
              ? kinds.every((kind) => covers(leaf.kinds!, kind))
              : own.groups.length > 0 && (!this.isServer || this.#keepsBranches(leaf, own.groups))))
        );
      };
      const hasSameChoices =
        merged.groups.length === own.groups.length && merged.groups.every((group) => own.groups.includes(group));
      return hasSameChoices && merged.leaves.every((leaf) => leaves.has(leaf) || addsNothing(leaf));
    });
  }

  /** Whether a schema's `type` rules out no branch of these unions, nor of those inside them. */
  #keepsBranches({ kinds }: Schema, groups: readonly Group[]): boolean {
    const branchesOf = (some: readonly Group[]): Merged[] =>
      some.flatMap(({ branches }) => branches.map((branch) => this.merger.merge([branch])));
    return reachedFrom(branchesOf(groups), (branch) => branchesOf(branch.groups)).every(
      (branch) => kindsOf(branch)?.every((kind) => covers(kinds!, kind)) ?? branch.groups.length > 0,
    );
  }

  /** The union to split a value's type by. Any other is not enforced. */
  #groupIn(merged: Merged): Group | undefined {
    if (merged.groups.length === 0) return undefined;
    const onlyRequires = (branch: Schema): boolean => {
      const { leaves, properties } = this.merger.merge([branch]);
      return (
        properties.size === 0 &&
        leaves.every(
          (leaf) => !leaf.additional && leaf.groups.length === 0 && (leaf.kinds ?? ['object']).join() === 'object',
        )
      );
    };
    // Copies of a class that differ only in what they require would be of no use to a client.
    const isWorthIt = ({ branches }: Group): boolean =>
      this.isServer || merged.properties.size === 0 || !branches.every(onlyRequires);
    const groups = merged.groups.filter(isWorthIt);
    const combinations = groups.reduce((product, { branches }) => product * branches.length, 1);
    return groups.length > 1 && combinations > MAX_COMBINATIONS ? undefined : groups[0];
  }

  #build(parts: readonly Schema[], merged: Merged, hint: string): Type {
    const group = this.#groupIn(merged);
    if (group) return this.#split(parts, merged, group, hint);
    const last = parts.at(-1)!;
    for (const { keyword } of merged.groups) this.warnings.add(keyword, last.place);
    const kinds = kindsOf(merged);
    if (!kinds) {
      for (const { limits = {}, place } of this.isServer ? merged.leaves : [])
        for (const keyword of Object.keys(limits)) this.warnings.add(keyword, place);
      return ANY;
    }
    if (merged.isContradictory && kinds.length > 0) this.warnings.add(merged.values ? 'enum' : 'type', last.place);
    const listed = merged.values && enumTypes(merged, hint, this);
    if (listed) return this.unionOf(listed, last);
    if (merged.values) this.warnings.add('enum', last.place);

    const isQuotable = isQuotedNumber(merged, kinds);
    const distinct = kinds.filter(
      (kind) => !(kind === 'string' && isQuotable) && !(kind === 'integer' && kinds.includes('number')),
    );
    const types = distinct.map((kind) => {
      const type = this.#ofKind(
        kind,
        parts,
        merged,
        kind === 'object' && distinct.length > 1 ? `${hint}Object` : hint,
        isQuotable,
      );
      return this.isServer ? limited(type, kind, merged, this.warnings) : type;
    });
    return this.unionOf(types, last);
  }

  #ofKind(kind: Kind, parts: readonly Schema[], merged: Merged, hint: string, isQuotable: boolean): Type {
    switch (kind) {
      case 'string':
        return textType(merged, this.options, this.document.generator);
      case 'integer':
        return integerType(merged, this.options, isQuotable);
      case 'number':
        return numberType(merged, this.options, isQuotable);
      case 'boolean':
        return scalar('Boolean');
      case 'array':
        return arrayType(merged, hint, this);
      case 'object':
        return isClassLike(merged)
          ? this.#newClass(this.document.names.take(hint), parts, merged)
          : { kind: 'record', inner: restType(merged, hint, this) ?? ANY };
    }
  }

  /** What stands beside a union holds for each of its branches. */
  #split(parts: readonly Schema[], merged: Merged, { branches: listed, discriminator }: Group, hint: string): Type {
    const mapped = new Map<Schema, string[]>();
    for (const [tag, target] of discriminator?.mapping ?? []) mapped.set(target, [...(mapped.get(target) ?? []), tag]);
    const known = new Set([...listed.map(targetOf), ...merged.leaves]);
    const schemas = [...listed, ...[...mapped.keys()].filter((target) => !known.has(target))];
    const possible = schemas.filter((one) => !this.merger.merge([...parts, one]).isContradictory);
    // ASP.NET Core says `type: object` beside the branches of a double that may be NaN.
    const isDouble = (one: Schema): boolean => !!this.merger.merge([one]).values?.includes('NaN');
    if (this.isServer && possible.length === 0 && !schemas.some(isDouble)) return NEVER;
    const branches = (possible.length > 0 ? possible : schemas).map((one, index): Branch => {
      const target = targetOf(one);
      const all = possible.length > 0 && listed.includes(one) ? [...parts, one] : [one];
      const type = this.#valueType(all, hint + this.#labelOf(target, index));
      if (type.kind === 'class' && target.key !== undefined) type.impliedTag ??= target.tag ?? target.key;
      return { type, mapped: mapped.get(target) };
    });
    const property = discriminator?.property;
    const isTagRequired = property !== undefined && merged.required.has(property);
    return this.#union({ place: parts.at(-1)!.place, branches, discriminator: property, isTagRequired });
  }

  #labelOf(branch: Schema, index: number): string {
    const merged = this.merger.merge([branch]);
    if (branch.name === undefined && kindsOf(merged)?.includes('object') === false) return '';
    const fixed = [...merged.properties.values()]
      .map((parts) => this.merger.merge(parts).values)
      .find((values) => values?.length === 1);
    const label = branch.name ?? branch.title ?? (typeof fixed?.[0] === 'string' ? fixed[0] : '');
    return pascal(label) || `Option${index + 1}`;
  }
}
