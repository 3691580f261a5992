/** What `report` in projects/every-decorator.ts must give. */
export const REPORT = JSON.stringify({
  members: '{"no_value":"v","n":2,"odd-key":false,"ratio":"1.5","computed_first":"v!","pair":"Ps","z":3}',
  missing: ['required $.no_value', 'required $.n'],
  inferred: '{"undecorated":2,"bare":"a","needed":"n"}',
  refused: ['required $.needed', 'unknown-property $.other'],
  open: '{"a":[1]}',
  hooks: ['{"value":1}', 'reading 0', 'read 1', 'writing', 'written'],
  constructed: '[{"x":1,"y":2},{"x":3,"y":5}]',
  converted: '"#tea"',
  hierarchy: '{"kind":"dog","called":"Rex","friends":[{"kind":"cat","name":"Tom","friends":[],"lives":9}]}',
  identified: '[{"id":1},1]',
  mapped: '{"no_value":"v","more":1}',
  stringified: '{"kind":"cat","name":"","friends":[],"lives":9}',
  onStatic: '@JsonIgnore: a static member belongs to no instance. Remove the decorator, or `static`.',
  onMethod: '@JsonRequired: a method holds no data. Make it a getter.',
});
