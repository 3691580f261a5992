import type { Context } from './context.js';

/** What a module may declare for its own use. */
export const HELPERS = {
  Ref: () => `/** Keeps a type that is declared further down out of emitted metadata, which would use it too early. */
type Ref<T> = T;
`,
  contract: (context: Context) => `/** Makes a class a contract. Where nothing uses the result, a bundler drops both. */
function contract<T extends object, C>(
  type: C & (abstract new () => T),
  rules: () => ${context.use('type ClassRules as $Rules') && '$Rules'}<NoInfer<T>>,
): C {
  ${context.use('configure')}<T>(type, { contract: true, caseInsensitive: false, ${context.isServer ? '' : 'nullAsAbsent: true, '}...rules() });
  return type;
}
`,
  isInstance: () => `/** Leaves a plain object to the branch of its union that writes all of it. */
function isInstance(value: object): string | undefined {
  return Object.getPrototypeOf(value) === Object.prototype ? 'expected an instance of a class.' : undefined;
}
`,
  lacks: () => `/** Passes an object on to the branch of its union that lists one of these properties. */
function lacks(unlisted: Record<string, unknown> = {}, names: string[], start = 0): string | undefined {
  const name = Object.keys(unlisted).find((key) => unlisted[key] !== undefined && names.includes(key, start));
  return name === undefined ? undefined : \`\${JSON.stringify(name)} belongs to another branch.\`;
}
`,
  unlisted: () => `/**
 * The tag of an object that the document does not list, and that stays plain JSON. It equals no literal, so that a test
 * for a listed tag still tells the compiler which class it has.
 */
declare enum $Unlisted {
  String = '(unlisted)',
  Number = 0.5,
}
`,
};

export type Helper = keyof typeof HELPERS;
