import type { Problem } from '../errors/issue.js';
import { errorOf, problemsOf } from '../errors/json-error.js';
import { type ParseOptions, type Precision, parseJson } from '../text/parse.js';
import { type Position, shift } from '../text/position.js';
import type { Path } from './batch.js';

/** Text that was cut out of a document, with the place that it came from. */
export interface Fragment {
  readonly text: string;
  readonly path: Path;
  readonly position: Position;
}

// A fragment is parsed inside empty copies of its containers, so that depths and messages are those of the document.
const opening = (path: Path): string => path.map((step) => (typeof step === 'number' ? '[' : '{"":')).join('');
const closing = (path: Path): string =>
  path.reduce<string>((text, step) => (typeof step === 'number' ? ']' : '}') + text, '');

function parseInside(
  { text, path, position }: Fragment,
  ending: string,
  options: ParseOptions,
  precision: Precision,
): unknown {
  const head = opening(path);
  try {
    return parseJson(head + text + ending, options, precision);
  } catch (error) {
    const origin = { ...position, column: position.column - head.length };
    throw errorOf(
      problemsOf(error).map((problem) => ({
        ...problem,
        segments: problem.segments.map((step, level) => path[level] ?? step),
        ...shift(origin, problem),
      })),
    );
  }
}

/** The values in a fragment: one, or several elements of an array with their commas. */
export function parseFragment(fragment: Fragment, options: ParseOptions, precision: Precision): unknown[] {
  const { path } = fragment;
  let values = [parseInside(fragment, closing(path), options, precision)];
  for (let level = 0; level < path.length; level++) values = Object.values(values[0] as object);
  return values;
}

/** What the parser says of a fragment with nothing after it. */
export function problemsOfOpen(fragment: Fragment, options: ParseOptions): readonly Problem[] {
  try {
    parseInside(fragment, '', options, 'value');
    return [];
  } catch (error) {
    return problemsOf(error);
  }
}
