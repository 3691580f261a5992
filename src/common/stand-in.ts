/** On a stand-in for an object that is being read: the object itself. */
export const SOURCE = Symbol.for('classwire.class-transformer.source');

/** The object that a stand-in stands for, or else the object itself. */
export const originalOf = (object: object): object => (object as { [SOURCE]?: object })[SOURCE] ?? object;
