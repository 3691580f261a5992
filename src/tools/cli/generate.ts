import { parseArgs } from 'node:util';
import type { GenerateOptions } from '../generate/options.js';

export interface Outcome {
  /** 0 for success, 1 for a failure, 2 for a mistake in the command line. */
  readonly status: number;
  readonly message: string;
}

export const GENERATE_HELP = `Usage: classwire generate <document> --out <file> [flags]

Writes a TypeScript module of classes for an OpenAPI document (2.0, 3.0 or 3.1)
or a JSON Schema. It never uses the network.

  <document>        A JSON or YAML file. It may refer to files in its folder.
  --out <file>      The module to write, such as src/api.ts.
  --core            Contracts for classwire/core, with no decorators. They run
                    under any tool, and a bundler keeps only those in use.
  --root <folder>   References may reach any file under this folder.
  --rename <A=B>    The type A is named B. Repeat it for each type.
  --only <A,B>      These schemas, and what they refer to.
  --side client     readOnly members are not written, nor writeOnly ones read.
  --side server     The reverse. Enums are closed, and constraints checked.
  --keep-unknown    Every class keeps the properties that it does not list.
  --no-required     Every member is optional.
  --int64 number    64-bit integers are numbers, in place of bigints.
  --date-time Date  Date-times are Dates, in place of DateTimes.
  --check           Write nothing, and fail if <file> is missing or stale.
  -h, --help        Show this text.`;

function choice<const T extends string>(flag: string, given: string | undefined, ...choices: T[]): T | undefined {
  if (given === undefined || choices.includes(given as T)) return given as T | undefined;
  throw new Error(`--${flag} takes ${choices.join(' or ')}, not "${given}".`);
}

function renamesIn(given: readonly string[]): Record<string, string> {
  const renames = new Map<string, string>();
  for (const pair of given.flatMap((pairs) => pairs.split(','))) {
    const [from, to, ...more] = pair.split('=').map((name) => name.trim());
    if (!from || !to || more.length > 0) throw new Error(`--rename takes From=To, not "${pair}".`);
    if (renames.has(from)) throw new Error(`--rename names "${from}" twice.`);
    renames.set(from, to);
  }
  return Object.fromEntries(renames);
}

/** Undefined when help is asked for. */
function requestIn(args: string[]): [document: string, options: GenerateOptions] | undefined {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      core: { type: 'boolean' },
      root: { type: 'string' },
      rename: { type: 'string', multiple: true },
      only: { type: 'string', multiple: true },
      side: { type: 'string' },
      'keep-unknown': { type: 'boolean' },
      'no-required': { type: 'boolean' },
      int64: { type: 'string' },
      'date-time': { type: 'string' },
      check: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return undefined;
  if (positionals.length !== 1) throw new Error('Name one document.');
  if (!values.out) throw new Error('Name the file to write with --out.');
  const only = values.only?.flatMap((names) => names.split(',').flatMap((name) => name.trim() || []));
  if (only?.length === 0) throw new Error('--only takes at least one name.');
  const options: GenerateOptions = {
    out: values.out,
    core: values.core,
    root: values.root,
    rename: values.rename && renamesIn(values.rename),
    only,
    side: choice('side', values.side, 'client', 'server'),
    keepUnknown: values['keep-unknown'],
    required: !values['no-required'],
    int64: choice('int64', values.int64, 'bigint', 'number'),
    dateTime: choice('date-time', values['date-time'], 'DateTime', 'Date'),
    check: values.check,
  };
  return [positionals[0], options];
}

export async function runGenerate(args: string[]): Promise<Outcome> {
  let request;
  try {
    request = requestIn(args);
  } catch (error) {
    return { status: 2, message: `classwire: ${(error as Error).message}\nSee classwire generate --help.` };
  }
  if (!request) return { status: 0, message: GENERATE_HELP };
  // Loaded late, so that no other command pays for the YAML parser.
  const { GenerateError, generate } = await import('../generate/index.js');
  const [document, options] = request;
  try {
    const { names, warnings } = await generate(document, options);
    const count = `${names.length} type${names.length === 1 ? '' : 's'}`;
    const done = options.check ? `${options.out} is up to date.` : `Wrote ${count} to ${options.out}.`;
    return { status: 0, message: [...warnings.map((warning) => `warning: ${warning}`), done].join('\n') };
  } catch (error) {
    if (!(error instanceof GenerateError || 'syscall' in Object(error))) throw error;
    return { status: 1, message: `classwire: ${(error as Error).message}` };
  }
}
