import type { Input, Job, Outcome, Results, Sources } from '../messages.js';

// The build fills these in, since a page opened from a file cannot start a worker from another file.
declare const COMPILER_SCRIPT: string;
declare const RUNNER_SCRIPT: string;

/** In seconds. The compiler's includes the time that it takes to start. */
const COMPILE_LIMIT = 30;
const RUN_LIMIT = 3;

const urlOf = (script: string): string => URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
const compilerUrl = urlOf(COMPILER_SCRIPT);
const runnerUrl = urlOf(RUNNER_SCRIPT);

/** It runs none of the user's code and is slow to start, so it is kept. */
let compiler: Worker | undefined;

function ask<Reply>(worker: Worker, request: Sources | Job, seconds: number, tooSlow: string): Promise<Reply> {
  const { port1, port2 } = new MessageChannel();
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Reply>((resolve, reject) => {
    timer = setTimeout(() => reject(new Error(tooSlow)), seconds * 1000);
    port1.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'The browser did not start a worker.'));
    };
    worker.postMessage(request, [port2]);
  }).finally(() => {
    clearTimeout(timer);
    port1.close();
  });
}

async function compile(sources: Sources): Promise<Outcome> {
  try {
    compiler ??= new Worker(compilerUrl);
    return await ask(compiler, sources, COMPILE_LIMIT, `The model did not compile within ${COMPILE_LIMIT} seconds.`);
  } catch (error) {
    compiler?.terminate();
    compiler = undefined;
    throw error;
  }
}

/** Each run has a new worker, so that nothing one model does can reach the next. */
async function run(job: Job): Promise<Results> {
  const runner = new Worker(runnerUrl);
  try {
    return await ask(runner, job, RUN_LIMIT, `It took over ${RUN_LIMIT} seconds. Does the model have an endless loop?`);
  } finally {
    runner.terminate();
  }
}

/** Call it again only once it has finished. It never rejects. */
export async function evaluate({ json, ...sources }: Input): Promise<Results> {
  try {
    const code = await compile(sources);
    return typeof code === 'string' ? await run({ code, json }) : { instance: code };
  } catch (error) {
    return { instance: { title: 'The run was stopped', faults: [{ message: (error as Error).message }] } };
  }
}
