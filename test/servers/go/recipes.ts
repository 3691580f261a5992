import { Int64, TimeSpan, converter, nullable, shape } from 'classwire';

export const Nanoseconds = converter(Int64, {
  read: (count) => TimeSpan.fromTicks(count / 100n),
  write: (span) => span.ticks * 100n,
});

export const NullString = converter(nullable(shape({ String: String, Valid: Boolean })), {
  read: (wire) => (wire?.Valid ? wire.String : null),
  write: (text) => ({ String: text ?? '', Valid: text !== null }),
});
