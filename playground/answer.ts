/** Makes a worker answer each request on the port that came with it, which a model's own `postMessage` cannot reach. */
export function answer<Request, Reply>(handle: (request: Request) => Reply): void {
  addEventListener('message', ({ data, ports }: MessageEvent<Request>) => ports[0].postMessage(handle(data)));
}
