import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";

const folder = new URL("r/", import.meta.url);
const files = readdirSync(folder);

const server = createServer((request, response) => {
  // `shadcn list` and `shadcn search` add a query string.
  const [path] = request.url.split("?");
  const file = files.find((name) => path === `/r/${name}`);
  response.writeHead(file ? 200 : 404, { "content-type": "application/json" });
  response.end(file ? readFileSync(new URL(file, folder)) : '{"message":"No such item"}');
});

server.on("error", (error) => {
  console.error(`${error.message}\nSet PORT to a free port, or to 0 for any.`);
  process.exitCode = 1;
});

server.listen(Number(process.env.PORT ?? 4400), "127.0.0.1", () => {
  const commands = files
    .filter((name) => name !== "registry.json")
    .map((name) => `  npx shadcn add http://127.0.0.1:${server.address().port}/r/${name}`);
  console.log(`Serving the registry. In your project, run one of:\n\n${commands.join("\n")}`);
});
