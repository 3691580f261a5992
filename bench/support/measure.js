import { do_not_optimize as keep, measure } from 'mitata';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const BUDGET = { min_cpu_time: 1e8, min_samples: 4, warmup_samples: 0, batch_samples: 256 };
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A string built by concatenation is a rope until it is read, and whoever uses it pays for joining it. */
function consume(result) {
  keep(typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result);
}

/**
 * The time of each subject, in nanoseconds. They run in turns, and each is compared with the first in every round, so a
 * change in the machine's speed does not fall on one alone. The default seconds of `warmUp` let the engine optimize 50
 * classes' functions. The native functions need none.
 */
export async function timesOf(subjects, warmUp = 0.6) {
  const entries = Object.entries(subjects);
  const times = entries.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, [name, subject]] of entries.entries()) {
      const isCold = round === 0 && !name.startsWith('JSON.');
      const { p50 } = await measure(
        () => consume(subject()),
        isCold ? { ...BUDGET, min_cpu_time: warmUp * 1e9 } : BUDGET,
      );
      if (round > 0) times[index].push(p50);
    }
  }
  return Object.fromEntries(
    entries.map(([name], index) => [
      name,
      median(times[0]) * median(times[index].map((time, round) => time / times[0][round])),
    ]),
  );
}

export const ratio = (value) => (value === undefined || Number.isNaN(value) ? '–' : value.toFixed(value < 10 ? 2 : 1));

export function table(heads, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(heads), line(heads.map((_, index) => (index === 0 ? '---' : '--:'))), ...rows.map(line), ''].join('\n');
}
