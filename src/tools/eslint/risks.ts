// What a declaration would change beyond its member. A fix that carries such a risk is only suggested.
import type ts from 'typescript';
import { usedOnLoading } from './load-time.js';
import type { Models } from './models.js';

/** Completes "Declaring it would". */
export type Risk = string;

const bypassing = (name: string): Risk =>
  `write the members of ${name} and bypass its toJSON. Give that class a converter.`;

export const exposing = ({ key }: { readonly key: string }): Risk => `put ${key} on the wire, where it is not now.`;

export const nameOf = (node: ts.ClassLikeDeclaration): string => node.name?.text ?? 'a subclass';

function toJsonAmong(models: Models, nodes: readonly ts.ClassLikeDeclaration[]): Risk | undefined {
  const user = nodes.find((node) => models.usesToJson(models.project.instanceType(node)));
  return user && bypassing(nameOf(user));
}

/** Subclasses inherit the first rule that a class gets. */
export const riskOfRules = (models: Models, node: ts.ClassLikeDeclaration): Risk | undefined =>
  toJsonAmong(models, [node, ...models.descendantsOf(node)]);

/** Where no type is declared, each instance is written as its own class. */
export function riskOfClass(models: Models, type: ts.Type): Risk | undefined {
  const node = models.project.classOf(type);
  if (models.usesToJson(type)) return bypassing(type.symbol.name);
  if (!node || models.modelOf(node).isOpaque) return undefined;
  const descendants = models.descendantsOf(node);
  const isTagged = [node, ...descendants].some((one) => models.modelOf(one).rules.has('derivedTypes'));
  const lost = isTagged ? undefined : descendants[0];
  return (
    toJsonAmong(models, descendants) ??
    (lost && `drop what ${nameOf(lost)} adds to ${nameOf(node)}. Register it with @JsonDerivedType.`)
  );
}

export function riskOfShape(models: Models, type: ts.Type): Risk | undefined {
  const { checker } = models.project;
  const implementer = models.classes.find((node) =>
    node.heritageClauses?.some(({ types }) => types.some((one) => checker.getTypeAtLocation(one) === type)),
  );
  const fitting = models.classes.filter((node) => {
    const instance = models.project.instanceType(node);
    return instance.getProperty('toJSON') && checker.isTypeAssignableTo(instance, type);
  });
  return (
    toJsonAmong(models, fitting) ??
    (implementer && `drop what ${nameOf(implementer)} adds to the interface. Declare the classes that it may be.`)
  );
}

/** A module that is imported for its values is run first, and cannot use what this file has yet to define. */
export function riskOfImport(
  models: Models,
  file: ts.SourceFile,
  loaded: ReadonlySet<ts.SourceFile>,
): Risk | undefined {
  const early = models.classes.find(
    (node) =>
      node.getSourceFile() !== file &&
      loaded.has(node.getSourceFile()) &&
      models.project.lineageOf(node)[1]?.getSourceFile() === file,
  );
  if (early) return `load ${nameOf(early)} before the class that it extends. Move the two into one file.`;
  const used = [...(loaded.has(file) ? loaded : [])]
    .flatMap((other) => (other === file ? [] : usedOnLoading(models.project, other)))
    .find(({ valueDeclaration }) => valueDeclaration?.getSourceFile() === file);
  return (
    used &&
    `load a module that uses ${used.name} before that is defined. Put that use off, as () => ${used.name} does in a decorator and & {} in an annotation.`
  );
}
