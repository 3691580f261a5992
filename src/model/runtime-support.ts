// It must be in place before a user's class is defined, or standard decorators have nowhere to record anything.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

export {};
