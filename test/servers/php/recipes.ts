import { type Infer, type TypeRef, converter, enumOf, mapOf, oneOf, recordOf } from 'classwire';

export const phpRecord = <T extends TypeRef>(type: T) =>
  converter(oneOf(recordOf(type), [type]), {
    read: (wire) => ({ ...wire }) as Record<string, Infer<T>>,
    write: (record) => record,
  });

export const phpList = <T extends TypeRef>(type: T) =>
  converter(oneOf([type], mapOf(String, type)), {
    read: (wire) => [...wire.values()] as Infer<T>[],
    write: (list) => list,
  });

export const Flag = converter(enumOf([0, 1]), { read: Boolean, write: (flag) => (flag ? 1 : 0) });
