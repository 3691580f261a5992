import type { Remedy } from '../errors/issue.js';
import { describe } from '../errors/wording.js';
import type { CodecBase } from './codec.js';
import type { Context } from './context.js';

/** For a promise, a `RegExp` and the like, which `JSON.stringify` would write as `{}`. */
export class UnsupportedCodec implements CodecBase {
  readonly kind = 'unsupported';
  readonly acceptsNull = false;

  constructor(
    readonly expected: string,
    readonly remedy: Remedy = 'Ignore the member, or give it a converter.',
  ) {}

  read(_: unknown, context: Context): unknown {
    return context.fail('unsupported', `${this.expected} cannot be read from JSON.`, this.remedy);
  }

  write(value: unknown, context: Context): unknown {
    return context.fail('unsupported', `${describe(value)} has no JSON form.`, this.remedy);
  }
}
