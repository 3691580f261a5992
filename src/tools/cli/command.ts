import { parseArgs } from 'node:util';
import { JsonModelError } from '../../errors/model-error.js';
import type { JsonOptions } from '../../serializer/options.js';
import { GENERATE_HELP, type Outcome, runGenerate } from './generate.js';
import { CommandError, type PrecompileRequest, precompile } from './precompile.js';

const HELP = `Usage: classwire precompile <module…> --out <file> [--options <json>]… [--check]

Writes the functions that classwire would generate at run time as an ordinary
module. A program that imports it has compiled speed, and never calls eval.

  <module…>         Built JavaScript modules. The classes and types that they
                    export are precompiled, with all that those refer to.
  --out <file>      The module to write: CommonJS if it ends in .cjs, else ESM.
  --options <json>  The options that the program uses, such as
                    '{"naming":"camelCase"}'. Repeat it for each set.
                    The default is '{}'.
  --check           Write nothing, and fail if <file> is missing or stale.
  -h, --help        Show this text.`;

function optionsIn(json: string): JsonOptions {
  try {
    return JSON.parse(json) as JsonOptions;
  } catch {
    throw new CommandError(`--options takes JSON, such as '{"naming":"camelCase"}'.`);
  }
}

/** Undefined when help is asked for. */
function requestIn(args: string[]): PrecompileRequest | undefined {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: 'string' },
      options: { type: 'string', multiple: true },
      check: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const [command, ...modules] = positionals;
  if (values.help) return undefined;
  if (command !== 'precompile') throw new CommandError(command ? `Unknown command "${command}".` : 'Name a command.');
  if (modules.length === 0) throw new CommandError('Name at least one module.');
  if (!values.out) throw new CommandError('Name the file to write with --out.');
  return { modules, out: values.out, options: (values.options ?? ['{}']).map(optionsIn), check: values.check ?? false };
}

export async function runCommand(args: string[]): Promise<Outcome> {
  if (args[0] === 'generate') return runGenerate(args.slice(1));
  const help = args.includes('precompile') ? HELP : `${HELP}\n\n${GENERATE_HELP}`;
  let request: PrecompileRequest | undefined;
  try {
    request = requestIn(args);
  } catch (error) {
    return { status: 2, message: `classwire: ${(error as Error).message}\nSee classwire --help.` };
  }
  try {
    return { status: 0, message: request ? await precompile(request) : help };
  } catch (error) {
    const isExpected = error instanceof CommandError || error instanceof JsonModelError || 'syscall' in Object(error);
    if (isExpected) return { status: 1, message: `classwire: ${(error as Error).message}` };
    throw error;
  }
}
