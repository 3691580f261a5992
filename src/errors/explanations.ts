import { type Explanation, type Remedy, via } from './issue.js';
import { quote } from './wording.js';

// What more than one reader or writer has to say.

const overLimit = (reason: string, option: string, gain: string = 'accept it'): Explanation => ({
  reason,
  remedy: via(option, `Raise ${option} to ${gain}.`),
});

export const tooDeep = (maxDepth: number): Explanation =>
  overLimit(`nesting is deeper than ${maxDepth} levels.`, 'maxDepth');

export const tooManyIssues = (maxIssues: number): Explanation =>
  overLimit(`stopped after ${maxIssues} problem${maxIssues === 1 ? '' : 's'}.`, 'maxIssues', 'see more');

export const numberTooLong = (maxNumberLength: number): Explanation =>
  overLimit(`a number is longer than ${maxNumberLength} characters.`, 'maxNumberLength');

export const tooLarge = (maxBytes: number, what: string = 'the document'): Explanation =>
  overLimit(`${what} is larger than ${maxBytes} bytes.`, 'maxBytes');

export const tooWide = (most: number, members: string): Explanation => ({
  reason: `there are more than ${most} ${members}, which is too many to hold.`,
  remedy: 'Split them up, or use deserializeStream.',
});

export const STACK_EXHAUSTED: Explanation = {
  reason: 'nesting is deeper than the call stack allows.',
  remedy: 'Lower maxDepth or flatten the data.',
};

export const TOO_LARGE_FOR_A_STRING: Explanation = {
  reason: 'the document is larger than a string can hold.',
  remedy: 'Read it with deserializeStream.',
};

/** The remedy of setting an option, to `value` unless that is `true`. */
export const acceptBy = (option: string, value?: string): Remedy =>
  via(option, `Set ${option}${value ? ` to '${value}'` : ''} to accept it.`);

export const TRAILING_COMMA: Explanation = {
  reason: 'found a trailing comma.',
  remedy: acceptBy('allowTrailingCommas'),
};

export const repeatedProperty = (
  name: string,
  remedy: Remedy = acceptBy('duplicateProperties', 'last'),
): Explanation => ({
  reason: `property ${quote(name)} is repeated.`,
  remedy,
});
