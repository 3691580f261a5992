import { JsonProperty } from 'classwire';
import { make, type Case, type Cases } from '../support/case.js';
import { Dice } from '../support/dice.js';

const policies = ['camelCase', 'snake_case', 'SNAKE_CASE', 'kebab-case', 'KEBAB-CASE'] as const;

const groups = {
  acronyms: ['OrderID', 'URLValue', 'IO', 'XMLHttpRequest', 'IsAString', 'X'],
  digits: ['Sha256Hash', 'A1B', 'ABC1def', 'Utf8', 'Point3D', 'HTTP2Push'],
  underscores: ['_Lead', 'Trail_', 'Two__Bars', 'A_B', 'MAX_SIZE'],
  'non-ASCII': ['ÉcoleÉté', 'StraßeName', 'ΟΔΟΣ', '名前Value', 'İlKodu', 'ǅaB', 'ılıkSu', 'ᾳX'],
};

class Renamed {
  @JsonProperty('Kept_AsIs') FirstName = 0;
  LastName = 0;
}

/** A class with these fields, and an instance in which they hold 1, 2, 3 and so on. */
function fields(names: string[]): Case {
  class Bag {
    constructor() {
      Object.assign(this, Object.fromEntries(names.map((name) => [name, 0])));
    }
  }
  return { type: Bag, value: () => make(Bag, Object.fromEntries(names.map((name, i) => [name, i + 1]))) };
}

function randomIdentifiers(dice: Dice) {
  const alphabet = 'aabcxyzAABCXYZ019__ éÉßσΣжЖ名ǅ٣';
  const letters = (name: string) => name.replace(/[_ ]/g, '').toUpperCase();
  const names = dice
    .times(300, () => dice.times(2 + dice.below(9), () => dice.pick(alphabet)).join(''))
    .filter((name) => /[a-z]/i.test(name));
  const folded = names.map(letters);
  return names.filter((_, i) => folded.indexOf(folded[i]) === i);
}

export const naming: Cases = {
  "PascalCase meets .NET's default": {
    ...fields(['firstName', 'orderID']),
    options: { naming: 'PascalCase', caseInsensitive: false },
  },
};

for (const [index, policy] of policies.entries()) {
  const options = { naming: policy, caseInsensitive: false };
  const lists = { ...groups, 'random identifiers': randomIdentifiers(new Dice(index + 1)) };
  for (const [group, names] of Object.entries(lists)) naming[`${policy}: ${group}`] = { ...fields(names), options };
  naming[`${policy}: an explicit name wins`] = {
    type: Renamed,
    options,
    value: () => make(Renamed, { FirstName: 1, LastName: 2 }),
  };
}
