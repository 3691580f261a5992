import { type JsonOptions, JsonError, type TypeRef, deserialize, serialize } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import type { CompiledExports, Job, Outcome, Results } from '../messages.js';
import { clip } from './clip.js';
import { failureOf } from './failure.js';
import { inspect } from './inspect.js';
import { requireModule } from './modules.js';
import { Printer } from './printer.js';

function attempt(title: string, step: () => string): Outcome {
  try {
    return clip(step());
  } catch (error) {
    return failureOf(title, error);
  }
}

function readAndWrite(type: TypeRef, json: string, options: JsonOptions): Results {
  const schema = (): Outcome =>
    attempt('There is no schema', () => JSON.stringify(toJsonSchema(type, options), undefined, 2));
  let value: unknown;
  try {
    value = deserialize(type, json, options);
  } catch (error) {
    if (!(error instanceof JsonError)) return { instance: failureOf('The model or the options cannot be used', error) };
    return { instance: failureOf('The JSON was refused', error, true), schema: schema() };
  }
  return {
    instance: attempt('The instance cannot be shown', () => inspect(value)),
    written: attempt('The instance cannot be written', () => serialize(value, { ...options, type })),
    schema: schema(),
  };
}

function evaluate({ code, json }: Job, console: Console): Results {
  const exports = {} as CompiledExports;
  let title = 'Error in the model';
  try {
    new Function('exports', 'require', 'console', code)(exports, requireModule, console);
    title = 'Error in the type';
    const type = exports.__type() as TypeRef;
    title = 'Error in the options';
    return readAndWrite(type, json, exports.__options() as JsonOptions);
  } catch (error) {
    return { instance: failureOf(title, error) };
  }
}

export function run(job: Job): Results {
  const printer = new Printer();
  return { ...evaluate(job, printer.console), printed: printer.text };
}
