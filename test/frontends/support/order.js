// The order that every recipe handles. A double holds neither of its numbers as they are written.
export const WIRE = '{"id":9007199254740993,"total":19.90,"due_on":"2024-03-10"}';
export const LABEL = 'Order 9007199254740993 for 19.90';
