/**
 * An ESLint plug-in that finds members whose types exist only for the compiler, and declares them.
 *
 * @module classwire/eslint
 */
import type { Linter, Rule } from 'eslint';
import { declareTypes } from './declare-types.js';

/**
 * The plug-in's one rule, `declare-types`.
 *
 * @group Values
 */
export const rules: Readonly<Record<'declare-types', Rule.RuleModule>> = { 'declare-types': declareTypes };

/**
 * `recommended` turns the rule on for TypeScript files. It needs typescript-eslint's parser, with type information.
 *
 * @group Values
 */
export const configs: Readonly<Record<'recommended', Linter.Config>> = {
  recommended: {
    name: 'classwire/recommended',
    files: ['**/*.{ts,tsx,mts,cts}'],
    plugins: { classwire: { meta: { name: 'classwire' }, rules } },
    rules: { 'classwire/declare-types': 'error' },
  },
};

/**
 * The plug-in.
 *
 * @group Values
 */
const plugin: Readonly<Record<'rules', typeof rules> & Record<'configs', typeof configs>> = { rules, configs };

export default plugin;
