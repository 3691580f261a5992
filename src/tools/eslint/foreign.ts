// What class-transformer's decorators mean for a declaration of ours.
import type ts from 'typescript';
import type { Member, Model } from './members.js';
import { type Project, argumentsOf, decoratorsOf } from './project.js';
import type { Risk } from './risks.js';
import { foreignName } from './stated.js';

const foreignDecorators = (project: Project, node: ts.Node): [name: string, argumentCount: number][] =>
  decoratorsOf(node).flatMap((decorator): [string, number][] => {
    const name = foreignName(project, decorator);
    return name ? [[name, argumentsOf(decorator).length]] : [];
  });

/** Whether `@Exclude()` hides the member, or hides its class's members and this one is not exposed. */
export function isExcluded({ project, node }: Model, member: Member): boolean {
  const own = foreignDecorators(project, member.node);
  const excludes = ([name, count]: [string, number]): boolean => name === 'Exclude' && count === 0;
  return (
    own.some(excludes) || (foreignDecorators(project, node).some(excludes) && !own.some(([name]) => name === 'Expose'))
  );
}

/** A declared type stands in for a plain `@Type` or `@Expose`, and for nothing else. */
export function riskOfForeign(project: Project, node: ts.Node): Risk | undefined {
  const all = foreignDecorators(project, node);
  if (all.some(([name]) => name === 'Transform')) return 'take the place of its @Transform. Use a converter for that.';
  if (all.some(([name, count]) => name === 'Type' && count > 1))
    return 'take the place of its discriminator. Register the subclasses with @JsonDerivedType.';
  const ignored = !project.adopts && all.find(([name, count]) => name !== 'Type' && count > 0);
  return ignored
    ? `leave out the options of its @${ignored[0]}. State them in @JsonProperty, or call adoptClassTransformer().`
    : undefined;
}
