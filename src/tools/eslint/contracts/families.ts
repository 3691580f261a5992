// How classes pass their members on: by inheritance, through a mixin, or through a mapped type.
import ts from 'typescript';
import { cached } from '../../../common/objects.js';
import type { Member, Model } from '../members.js';
import type { Models } from '../models.js';
import type { Project } from '../project.js';
import { classesNamedBy } from './named-classes.js';

type Node = ts.ClassLikeDeclaration;

export const heritageOf = (node: Node): ts.Expression | undefined =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression;

/** Whether it is a call such as `PartialType(User)`. */
export const isMapped = (project: Project, node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && /^(Partial|Pick|Omit|Intersection)Type$/.test(project.applied(node) ?? '');

/** All that can be reached from these by `next`, and they themselves. */
function closure(start: readonly Node[], next: (node: Node) => readonly Node[]): Node[] {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return [...found];
}

export class Families {
  readonly project: Project;
  readonly #parents = new Map<Node, Node[]>();
  readonly #children = new Map<Node, Node[]>();
  /** The models, with all the classes that become contracts when they do. */
  readonly #classes: Node[];

  constructor(readonly models: Models) {
    this.project = models.project;
    for (const node of models.classes) {
      for (const parent of this.parentsOf(node)) cached(this.#children, parent, () => []).push(node);
    }
    const related = (node: Node): Node[] =>
      this.hasConverter(node)
        ? []
        : [...this.parentsOf(node), ...(this.#children.get(node) ?? []), ...this.#namedBy(node)];
    this.#classes = closure(
      models.classes.filter((node) => models.has(node)),
      related,
    );
  }

  /** The classes that have to be contracts, or to pass members to one. */
  in(file: ts.SourceFile): Model[] {
    const nodes = this.#classes.filter((node) => node.getSourceFile() === file && !this.hasConverter(node));
    return nodes.map((node) => this.models.modelOf(node));
  }

  hasConverter(node: Node): boolean {
    const { models, project } = this;
    return (
      models.modelOf(node).rules.has('converter') ||
      project.lineageOf(node).some((one) => models.isGivenForm(one, 'converter'))
    );
  }

  /** The user's classes in the declared types of a class's members. */
  #namedBy(node: Node): Node[] {
    const { project } = this;
    const types = this.models
      .modelOf(node)
      .members.flatMap(({ rules }) => (rules.has('converter') ? [] : (rules.get('type') ?? [])));
    return types
      .flatMap((type) => classesNamedBy(project, type))
      .flatMap(({ instance }) => project.classOf(instance) ?? []);
  }

  #sourcesOf(given: ts.Expression): Node[] {
    const { project } = this;
    const node = project.inlined(given);
    if (isMapped(project, node)) return node.arguments.flatMap((argument) => this.#sourcesOf(argument));
    const type = project.checker.getTypeAtLocation(node);
    return (type.isIntersection() ? type.types : [type]).flatMap((part) => project.classOf(part) ?? []);
  }

  /** A mixin's own class comes before the base that it was given. */
  parentsOf(node: Node): Node[] {
    const heritage = heritageOf(node);
    return cached(this.#parents, node, () => (heritage ? this.#sourcesOf(heritage) : []));
  }

  /** The class comes first. */
  withAncestors(...nodes: Node[]): Node[] {
    return closure(nodes, (node) => this.parentsOf(node));
  }

  /** The class comes first. */
  withDescendants(...nodes: Node[]): Node[] {
    return closure(nodes, (node) => this.#children.get(node) ?? []);
  }

  isContract(node: Node): boolean {
    return this.withAncestors(node).some((one) => this.models.modelOf(one).own.has('contract'));
  }

  /** Whether a declaration on the class would add a member to some contract. */
  feedsContract(node: Node): boolean {
    return this.withDescendants(node).some((one) => this.isContract(one));
  }

  /** A class that only lends members to contracts need not be one. */
  needsMark(node: Node): boolean {
    return !this.isContract(node) && (this.models.isUsed(node) || !this.feedsContract(node));
  }

  /** What the class, or the nearest ancestor that has the key, declares for it. */
  find(node: Node, key: string): [Model, Member] | undefined {
    for (const model of this.withAncestors(node).map((one) => this.models.modelOf(one))) {
      const member = model.findOwn(key);
      if (member) return [model, member];
    }
    return undefined;
  }

  /** Whether a declaration is of a package that itself uses classwire. Its decorators cannot be seen, so it is trusted. */
  isOfClasswirePackage(node: ts.Node): boolean {
    const { isDeclarationFile, fileName } = node.getSourceFile();
    let manifest: Record<string, unknown> = {};
    // A package may have a package.json with no name in each folder of its build.
    for (let folder = fileName; isDeclarationFile && !manifest.name && folder.includes('/');) {
      folder = folder.slice(0, folder.lastIndexOf('/'));
      manifest = (ts.readConfigFile(`${folder}/package.json`, (file) => ts.sys.readFile(file)).config ??
        {}) as typeof manifest;
    }
    const lists = [manifest.dependencies, manifest.peerDependencies];
    return manifest.name === 'classwire' || lists.some((list) => 'classwire' in Object(list));
  }
}
