import { Int32, JsonConstructor, JsonProperty, nullable, presets as ours, recordOf, Unknown } from 'classwire';
import { Open, open } from '../models/open.js';
import { make, range, type Cases, type Options } from '../support/case.js';

class Account {
  @JsonProperty(String) userName = '';
  @JsonProperty(nullable(String)) note: string | null = null;
  orderID = 0;
  @JsonProperty(recordOf(Int32)) scores: Record<string, number> = {};
}

@JsonConstructor('left', 'right')
class Pair {
  constructor(
    readonly left = 0,
    readonly right = 0,
  ) {}
}

const filled = () => make(Account, { userName: 'a', orderID: 7, scores: { TopScore: 1 } });
const web = { type: Account, options: ours.web };
const strict = { type: Account, options: { ...ours.strict, naming: 'PascalCase' } satisfies Options };

export const presets: Cases = {
  'web: writing': { ...web, value: filled, exact: true },
  'web: any case': { ...web, value: filled },
  'web: quoted numbers': { ...web, value: filled },
  'web: one name in two cases': {
    ...web,
    value: () => make(Account, { orderID: 1 }),
    difference: 'One name in two cases',
  },
  'web: a number for a string': { ...web, refused: 'type $.userName' },
  'web: a comment': { ...web, refused: 'syntax $' },
  'web: a trailing comma': { ...web, refused: 'syntax $' },

  'strict: writing': { ...strict, value: filled, exact: true },
  'strict: absent members': { ...strict, value: () => new Account() },
  'strict: extension data': { ...strict, type: Open, value: () => open(null, { other: 1 }) },
  'strict: an unknown property': { ...strict, refused: 'unknown-property $.Other' },
  'strict: another case': { ...strict, refused: 'unknown-property $.userName' },
  'strict: a duplicate property': { ...strict, refused: 'duplicate-property $.OrderID' },
  'strict: a duplicate key': { ...strict, refused: 'duplicate-property $.Scores.a' },
  'strict: reading null': { ...strict, refused: 'type $.UserName' },
  'strict: a quoted number': { ...strict, refused: 'type $.OrderID' },
  'strict: a missing constructor argument': {
    ...strict,
    type: Pair,
    value: () => new Pair(1),
    difference: 'Constructor arguments under Strict',
  },
  'strict: writing null': { ...strict, value: () => make(Account, { userName: null! }), unwritable: 'type $.UserName' },

  'duplicates in two cases': {
    type: Account,
    options: { duplicateProperties: 'error' },
    refused: 'duplicate-property $.ORDERID',
  },
  lenient: { type: Account, options: ours.lenient, value: () => make(Account, { orderID: 7 }) },
  '65 levels': { type: Unknown, value: () => range(64).reduce<unknown[]>((inner) => [inner], []), difference: 'Depth' },
};
