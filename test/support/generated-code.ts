import { vi } from 'vitest';

export function canEvaluate() {
  try {
    return new Function('return true')() as boolean;
  } catch {
    return false;
  }
}

/** Counts the functions that are generated from now on, and the calls to each kind of them. */
export function watchGeneratedCode() {
  const calls = { generated: 0, read: 0, build: 0, fill: 0, emit: 0 };
  const counted = (generated: (...args: unknown[]) => unknown) => {
    return (...args: unknown[]) => {
      calls[generated.name as keyof typeof calls]++;
      return generated(...args);
    };
  };
  vi.stubGlobal(
    'Function',
    new Proxy(Function, {
      construct(target, args) {
        calls.generated++;
        const factory = new target(...args);
        return (values: unknown) => counted(factory(values));
      },
    }),
  );
  return calls;
}
