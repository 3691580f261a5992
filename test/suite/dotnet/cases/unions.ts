import { JsonDerivedType, JsonPolymorphic, JsonProperty } from 'classwire';
import { make, type Cases } from '../support/case.js';

/** The F# union in test/dotnet/unions, in one of its encodings. */
function figures(encoding: Parameters<typeof JsonPolymorphic>[0] & object) {
  @JsonPolymorphic(encoding)
  abstract class Figure {}

  @JsonDerivedType('Point')
  class Point extends Figure {}

  @JsonDerivedType('Circle')
  class Circle extends Figure {
    radius = 0;
  }

  @JsonDerivedType('Rect')
  class Rect extends Figure {
    width = 0;
    height = 0;
  }

  @JsonDerivedType('Label')
  class Label extends Figure {
    text: string | null = null;
  }

  @JsonDerivedType('Group')
  class Group extends Figure {
    name = '';
    @JsonProperty([Figure]) items: Figure[] = [];
  }

  const circle = () => make(Circle, { radius: 1.5 });
  const group = (name: string, ...items: Figure[]) => make(Group, { name, items });
  return {
    type: Figure,
    point: { type: Figure, value: () => new Point() },
    circle: { type: Figure, value: circle },
    rect: { type: Figure, value: () => make(Rect, { width: 2, height: 3 }) },
    label: { type: Figure, value: () => new Label() },
    nested: { type: Figure, value: () => group('outer', circle(), group('inner', new Point())) },
  };
}

const { type, point, circle, rect, label, nested } = figures({ style: 'fsharp' });
const adjacent = figures({ style: 'adjacent', discriminator: 'Case', content: 'Fields' });

export const unions: Cases = {
  'Json.NET: empty Fields': point,
  'Json.NET: camelCase': figures({ style: 'fsharp', discriminator: 'case', content: 'fields' }).rect,
  'Json.NET: a null field with nulls omitted': { ...label, options: { omit: 'null' } },
  'external tag': figures({ style: 'external' }).nested,
  'internal tag': figures({ discriminator: 'Case' }).nested,
  'adjacent tag': adjacent.rect,
  'adjacent tag with no fields': adjacent.point,
};

for (const library of ['Json.NET', 'FSharp.SystemTextJson']) {
  unions[`${library}: no fields`] = point;
  unions[`${library}: one field`] = circle;
  unions[`${library}: two fields`] = rect;
  unions[`${library}: a null field`] = label;
  unions[`${library}: nested`] = nested;
  unions[`${library}: Fields before Case`] = rect;
  unions[`${library}: an unknown case`] = { type, refused: 'discriminator $.Case' };
  unions[`${library}: too few fields`] = { type, refused: 'type $.Fields' };
  unions[`${library}: too many fields`] = { type, refused: 'type $.Fields' };
}
