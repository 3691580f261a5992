import * as main from 'classwire';
import * as core from 'classwire/core';
import * as document from 'classwire/document';
import * as schema from 'classwire/schema';

const MODULES = new Map<string, object>([
  ['classwire', main],
  ['classwire/core', core],
  ['classwire/document', document],
  ['classwire/schema', schema],
]);

/** The model's `require`. Like `import`, it refuses a name that is not exported. */
export function requireModule(specifier: string): object {
  const exports = MODULES.get(specifier);
  if (!exports) {
    throw new Error(`'${specifier}' cannot be imported here. The playground has ${[...MODULES.keys()].join(', ')}.`);
  }
  return new Proxy(exports, {
    get(_, name): unknown {
      if (name === '__esModule') return true;
      if (typeof name === 'symbol' || name in exports) return Reflect.get(exports, name);
      throw new Error(`'${specifier}' has no export named ${name}.`);
    },
  });
}

/** There is no editor here to add an import, so a name that lacks one says where it is from. */
export function explainMissingImports(): void {
  for (const [specifier, exports] of MODULES) {
    for (const name of Object.keys(exports).filter((name) => !(name in globalThis))) {
      Object.defineProperty(globalThis, name, {
        get(): never {
          throw new ReferenceError(
            `${name} is not imported. Add to the model: import { ${name} } from '${specifier}';`,
          );
        },
      });
    }
  }
}
