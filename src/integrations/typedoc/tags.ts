import type { PolymorphismContract } from '../../model/hierarchy.js';
import type { Tag } from '../../model/rules.js';
import { type Text, joined, json, table } from './markdown.js';

function envelope({ style, discriminator, content }: PolymorphismContract, tag: Tag): Text {
  const tagged = `${JSON.stringify(discriminator)}: ${JSON.stringify(tag)}`;
  const forms = {
    internal: `{ ${tagged}, … }`,
    adjacent: `{ ${tagged}, ${JSON.stringify(content)}: { … } }`,
    external: `{ ${JSON.stringify(String(tag))}: { … } }`,
    fsharp: `{ ${tagged}, ${JSON.stringify(content)}: [ … ] }`,
  };
  return { code: forms[style] };
}

/** The paragraphs that say how a class and its subclasses are told apart. */
export function tags(polymorphism: PolymorphismContract): Text[] {
  const { isBase, derivedTypes, fallback, style } = polymorphism;
  const order = style === 'fsharp' ? ['The array holds the values of the members, in order and without names.'] : [];
  if (!isBase) {
    const [first, ...others] = derivedTypes.flatMap(({ tag }) => tag ?? []);
    if (first === undefined) return [];
    const also = others.length > 0 ? [' It is also read with the tag ', joined(others.map(json), ' or '), '.'] : '';
    return [
      ['Where its base or no type is declared, it is tagged: ', envelope(polymorphism, first), '.', also],
      ...order,
    ];
  }
  const rows = derivedTypes.map(({ type, tag }) =>
    tag === undefined ? [{ link: type }, 'none', ''] : [{ link: type }, json(tag), envelope(polymorphism, tag)],
  );
  return [
    'A tag says which class an object is.',
    ...(rows.length > 0 ? [table(['Class', 'Tag', 'Form'], rows)] : []),
    ...order,
    fallback ? ['An unknown tag is read as ', { link: fallback }, '.'] : 'An unknown tag is refused.',
  ];
}
