import { isDeepStrictEqual } from 'node:util';
import type { Outcome, Trace } from './program.js';

/** A result of a release that the current package does not give. */
export interface Difference extends Trace {
  readonly facts: Record<string, any>;
  readonly step: 'write' | 'read';
  readonly before: string;
  readonly after: Outcome;
}

/** A wrong result that was corrected. Each has a row in docs/compatibility.md. */
export interface Correction {
  readonly releases: readonly string[];
  readonly family: string;
  readonly was: string;
  /** It checks both that the old result was wrong, and that the new one is right. */
  matches(difference: Difference): boolean;
}

const [FIRST, SECOND] = ['0727886', '5a82e9f'];

/** The values of fields in what was written of a class with secrets. */
const valuesIn = (text = ''): string[] => text.match(/secret\d+x|\b\d{3,}\b|staff|guest|true|false/g) ?? [];

/** Those of `values` that `others` has no twin for. */
function beyond(values: readonly string[], others: readonly string[]) {
  const left = [...others];
  return values.filter((value) => !left.includes(value) || !left.splice(left.indexOf(value), 1));
}

/** What the old text revealed and lacked, beside what `JSON.stringify` and the rules show, and whether the new one is right. */
function secretsOf({ facts, before, after }: Difference) {
  const allowed = valuesIn(facts.shown).filter((value) => !facts.ignored.includes(value));
  const [old, now] = [valuesIn(before), valuesIn(after.text)];
  const revealed = beyond(old, allowed);
  // Only a secret is one of a kind.
  const lost = beyond(beyond(old, revealed), now).filter((value) => /\d/.test(value));
  const masks = Math.max(0, (after.text ?? '').split('***').length - before.split('***').length);
  const isRight = beyond(now, allowed).length === 0 && (lost.length <= masks || after.refusal === 'model');
  return { isRight, revealed: revealed.length + masks > 0, lacked: beyond(now, old).length > 0 };
}

/** The numbers that a text has as `$id`s or as `$ref`s. */
const numbersIn = (text: string, name: 'id' | 'ref') =>
  Array.from(text.matchAll(new RegExp(`\\$${name}['"]:['"]([1-9]\\d*)['"]`, 'g')), ([, id]) => Number(id));

/** Whether the data has an `$id` that goes on from the document's count, or a `$ref` that is within it or next in it. */
function looksLinked({ facts, input }: Difference) {
  const [own, all] = [numbersIn(JSON.stringify(facts.data), 'id'), numbersIn(input!, 'id')];
  const next = all.length - own.length + 1;
  return facts.references === 'preserve' && (own.includes(next) || numbersIn(input!, 'ref').some((id) => id <= next));
}

const countOfKeys = (text = '') => text.match(/\$(id|ref)/g)?.length ?? 0;

/** The keys of the input that a result of a union has no member for. */
const droppedBy = (result: string, { json, branches }: Difference['facts']) =>
  Object.keys(json).filter((key) => !branches[result.split('{')[0]].includes(key));

export const CORRECTIONS: readonly Correction[] = [
  {
    releases: [FIRST, SECOND],
    family: 'secrets',
    was: 'A field that toJSON or a rule hid from this value was written.',
    matches: (difference) => secretsOf(difference).revealed && secretsOf(difference).isRight,
  },
  {
    releases: [SECOND],
    family: 'secrets',
    was: 'A field that toJSON showed for this value was left out, by a verdict from invented values.',
    matches: (difference) => secretsOf(difference).lacked && secretsOf(difference).isRight,
  },
  {
    releases: [SECOND],
    family: 'secrets',
    was: "An instance's own toJSON was passed over once an instance with none had been written.",
    matches: (difference) => difference.facts.isOwnAfterNone && secretsOf(difference).isRight,
  },
  {
    releases: [FIRST],
    family: 'secrets',
    was: 'An emitted type or an ignore rule brought out keys that toJSON does not have.',
    matches: (difference) => difference.facts.hasOtherKeys && secretsOf(difference).isRight,
  },
  {
    releases: [FIRST],
    family: 'formats',
    was: 'An emitted type brought out keys that toJSON does not have.',
    matches: ({ step, facts, before, after }) =>
      step === 'write' &&
      facts.typing === 'emitted' &&
      facts.format === 'renamed' &&
      after.text === before.replace('amount', 'value').replace('currency', 'unit'),
  },
  {
    releases: [FIRST, SECOND],
    family: 'formats',
    was: 'An object from a toJSON that renames every field was read as a new instance, and its values were lost.',
    matches: ({ step, input, before, after }) =>
      step === 'read' &&
      input!.includes('"unit"') &&
      before.includes("{'amount':0,'currency':'EUR'}") &&
      after.refusal === 'type $.price',
  },
  {
    releases: [FIRST],
    family: 'ids',
    was: "A .NET server's ids and links in plain JSON were taken for data. Data that looks just like them is now a link, and is not written.",
    matches: (difference) =>
      looksLinked(difference) && (difference.step === 'read' || !!difference.after.refusal?.startsWith('reference')),
  },
  {
    releases: [SECOND],
    family: 'ids',
    was: "Plain data's own $id or $ref was taken for a link, and was lost.",
    matches: (difference) => {
      const { step, facts, before, after } = difference;
      const all = countOfKeys(JSON.stringify(facts.data));
      const isRight = countOfKeys(after.text) === all || looksLinked(difference);
      return step === 'read' && countOfKeys(before) < all && isRight;
    },
  },
  {
    releases: [FIRST, SECOND],
    family: 'constructors',
    was: 'A field that only some arguments give was dropped from a subclass or a copy.',
    matches: ({ step, facts, before, after }) =>
      step === 'write' && !before.includes('count') && isDeepStrictEqual(JSON.parse(after.text ?? '0'), facts.fields),
  },
  {
    releases: [FIRST],
    family: 'errors',
    was: "An error's message was lost, in both directions.",
    matches: ({ step, facts: { message }, before, after }) =>
      step === 'write'
        ? before === '{"code":400}' && after.text === JSON.stringify({ code: 400, message })
        : after.text === before.replace("'message':''", `'message':'${message}'`),
  },
  {
    releases: [FIRST, SECOND],
    family: 'unions',
    was: 'A oneOf dropped keys that another branch keeps.',
    matches: ({ facts, before, after }) =>
      after.text !== undefined && droppedBy(after.text, facts).length < droppedBy(before, facts).length,
  },
  {
    releases: [FIRST, SECOND],
    family: 'unions',
    was: 'A oneOf dropped keys in silence when the branch that has them refused a value.',
    matches: ({ facts, before, after }) => {
      const other = before.startsWith('First') ? 'Second' : 'First';
      const isRefused = facts.branches[other].some((key: string) => facts.json[key] === null);
      return (
        after.refusal === 'type $' && isRefused && droppedBy(other, facts).length < droppedBy(before, facts).length
      );
    },
  },
  {
    releases: [FIRST, SECOND],
    family: 'instances',
    was: 'fromPlain gave back an instance with a value of the wrong type.',
    matches: ({ facts, after }) => facts.id === 'x' && after.refusal === 'type $.id',
  },
  {
    releases: [FIRST, SECOND],
    family: 'instances',
    was: 'fromPlain gave back an instance with a member that the rules do not read.',
    matches: ({ facts: { rule, options }, before, after }) =>
      (rule?.ignore === 'reading' || (rule?.groups && options.groups?.[0] !== 'admin')) &&
      after.text === before.replace('root', 'guest'),
  },
  {
    releases: [FIRST, SECOND],
    family: 'instances',
    was: "A subclass's condition was passed over where its base was declared.",
    matches: ({ facts, after }) => facts.ignore === 'condition' && after.text === '{"id":1}',
  },
];
