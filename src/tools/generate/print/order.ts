import { type Declaration, type Type, membersOf, nestedTypesOf } from '../types/model.js';

/** Another name for a declaration. Nothing refers to it, so that it can always come after that declaration. */
export function renamed(type: Type): Type {
  while (type.kind === 'alias' && (type.type.kind === 'class' || type.type.kind === 'alias')) type = type.type;
  return type;
}

function referencesOf(declaration: Declaration): Declaration[] {
  if (declaration.kind === 'constants') return [];
  const found: Declaration[] = [];
  const visit = (given: Type): void => {
    const type = renamed(given);
    if (type.kind === 'class' || type.kind === 'alias') found.push(type);
    else if (type.kind === 'enum' && type.constants) found.push(type.constants);
    else nestedTypesOf(type).forEach(visit);
  };
  if (declaration.kind === 'alias') visit(declaration.type);
  else {
    if (declaration.parent) found.push(declaration.parent);
    for (const { type, widenings } of membersOf(declaration)) {
      visit(type);
      widenings.forEach(visit);
    }
  }
  return found;
}

/** All that the starts need, each after what it refers to unless they refer to one another. */
export function inOrder(starts: readonly Declaration[]): Declaration[] {
  const ordered = new Set<Declaration>();
  const add = (declaration: Declaration): void => {
    if (ordered.has(declaration)) return;
    if (declaration.kind === 'class' && declaration.parent) add(declaration.parent);
    ordered.add(declaration);
  };
  const seen = new Set<Declaration>();
  const queue = [...starts];
  for (const start of queue) {
    // A stack of its own, since a chain of references may be as long as the document.
    const stack: [Declaration | undefined, Declaration[]][] = [[undefined, [start]]];
    while (stack.length > 0) {
      const [current, waiting] = stack.at(-1)!;
      const next = waiting.pop();
      if (!next) {
        stack.pop();
        if (current) add(current);
      } else if (!seen.has(next)) {
        seen.add(next);
        if (next.kind === 'class' && next.hierarchy?.root === next) queue.push(...next.hierarchy.classes);
        const references = referencesOf(next);
        // A parent may be added before its turn, and these cannot be referred to until they are there.
        references.filter(({ kind }) => kind === 'constants').forEach(add);
        stack.push([next, references.reverse()]);
      }
    }
  }
  return [...ordered];
}
