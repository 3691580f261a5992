/**
 * An ESLint plug-in that makes models contracts, or finds and declares the types that exist only for the compiler.
 *
 * @module classwire/eslint
 */
import type { Linter, Rule } from 'eslint';
import { useContracts } from './contracts/use-contracts.js';
import { declareTypes } from './declare-types.js';

/**
 * The plug-in's name and version, which ESLint's cache goes by.
 *
 * @group Values
 */
export const meta: Readonly<Record<'name' | 'namespace' | 'version', string>> = {
  name: 'classwire',
  namespace: 'classwire',
  version: '0.2.0',
};

/**
 * `use-contracts` makes each model a contract that loses no member. `declare-types` only declares the types that are not
 * known at run time.
 *
 * @group Values
 */
export const rules: Readonly<Record<'declare-types' | 'use-contracts', Rule.RuleModule>> = {
  'declare-types': declareTypes,
  'use-contracts': useContracts,
};

const configOf = (name: string, rules: Linter.RulesRecord): Linter.Config => ({
  name: `classwire/${name}`,
  files: ['**/*.{ts,tsx,mts,cts}'],
  rules,
});

/**
 * `strict` turns on `use-contracts` for TypeScript files, and `recommended` turns on `declare-types`. Both need
 * typescript-eslint's parser, with type information.
 *
 * `declare-types` reports a member whose run-time type is missing or is not its annotation, a field that reading would
 * skip, a constructor that throws with no arguments, and a `toJSON` that the class's rules bypass.
 *
 * Both rules trust decorators that wrap ours and the classes of other packages, and see no options of a call.
 *
 * - A fix is only suggested if it would bypass a `toJSON`, drop an untagged subclass's members, or use a module before
 *   it has loaded.
 * - A recursive interface, or a class that the file does not import, has no fix.
 * - Under `emitDecoratorMetadata`, a class that would be used too early is annotated as `Author & {}`.
 *
 * @group Values
 */
export const configs: Readonly<Record<'recommended' | 'strict', Linter.Config>> = {
  recommended: configOf('recommended', { 'classwire/declare-types': 'error' }),
  strict: configOf('strict', { 'classwire/use-contracts': 'error', 'classwire/declare-types': 'off' }),
};

/**
 * The plug-in.
 *
 * @group Values
 */
const plugin: Readonly<
  Record<'meta', typeof meta> & Record<'rules', typeof rules> & Record<'configs', typeof configs>
> = {
  meta,
  rules,
  configs,
};

export default plugin;

// ESLint refuses two objects under one plug-in's name. So the configs name this very one, and `require` gives it too.
for (const config of Object.values(configs)) config.plugins = { classwire: plugin };
if (typeof module === 'object' && typeof require === 'function' && require.cache[module.id] === module)
  module.exports = Object.defineProperties(plugin, { default: { value: plugin }, __esModule: { value: true } });
