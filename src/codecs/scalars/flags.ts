const bitCount = (bits: bigint): number => BigInt.asUintN(64, bits).toString(2).replaceAll('0', '').length;

/** The bits of an enum whose members may be combined. */
export class Flags {
  /** The groups of bits that no member tells apart. Whatever `|`, `&` and `& ~` make of members is a sum of these. */
  readonly atoms: readonly bigint[];
  /** In the order in which System.Text.Json spells out a combination: most bits first. */
  readonly #members: readonly (readonly [name: string, bits: bigint])[];

  constructor(members: readonly (readonly [name: string, value: string | number | bigint])[]) {
    this.#members = members
      .map(([name, value]) => [name, BigInt(value)] as const)
      .sort(([, a], [, b]) => bitCount(b) - bitCount(a) || Number(BigInt.asUintN(64, a) - BigInt.asUintN(64, b)));
    this.atoms = this.#members.reduce<bigint[]>((atoms, [, bits]) => {
      const fresh = atoms.reduce((rest, atom) => rest & ~atom, bits);
      return [...atoms.flatMap((atom) => [atom & bits, atom & ~bits]), fresh].filter((atom) => atom !== 0n);
    }, []);
  }

  /** Whether some combinations are no sum of members, and so have no names. `All & ~A` may be one. */
  get hasNameless(): boolean {
    return this.atoms.some((atom) => !this.namesOf(atom));
  }

  combines(bits: bigint): boolean {
    return this.atoms.reduce((rest, atom) => ((rest & atom) === atom ? rest & ~atom : rest), bits) === 0n;
  }

  /** The names that make up `all`, or undefined when no sum of members is exactly that. */
  namesOf(all: bigint): string[] | undefined {
    let rest = all;
    const names: string[] = [];
    // Members may overlap, so those that only add some of their bits get a second turn.
    for (const mayOverlap of [false, true]) {
      for (const [name, bits] of this.#members) {
        if ((rest & bits) === 0n || ((mayOverlap ? all : rest) & bits) !== bits) continue;
        names.push(name);
        rest &= ~bits;
      }
    }
    return rest === 0n ? names : undefined;
  }
}
