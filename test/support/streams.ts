import { serve } from "./server";

/** All the items of a stream. */
export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A server that writes these chunks, one at a time, and ends. */
export const serveChunks = (chunks, type = "text/event-stream") =>
  serve(async (_, response) => {
    response.writeHead(200, { "content-type": type });
    for (const chunk of chunks) await new Promise((resolve) => response.write(chunk, resolve));
    response.end();
  });

/** A promise, with the function that resolves it. */
export function gate() {
  let open = () => {};
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
