import { expect } from "vitest";
import { read, root, run, write } from "./project";
import { serve } from "./server";

/** The source of a module in test/fixtures, importing the library from `from`. */
export const fixture = (name, from = "ts-result-zod") =>
  read(root, `test/fixtures/${name}.ts`).replaceAll('"ts-result-zod', `"${from}`);

export const strict = {
  target: "ES2022",
  lib: ["ES2022", "DOM", "DOM.Iterable"],
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  skipLibCheck: true,
};

const expected = {
  builders: {
    left: 2,
    codes: ["NOT_FOUND", "404"],
    refused: true,
    restored: ["status", "data"],
    state: { status: "idle" },
  },
  consumer: {
    flow: [
      { status: "success", data: "4px" },
      { status: "error", code: "ODD", message: "ODD" },
      [null, [1, "a"]],
      { status: "success", data: null },
    ],
    paths: [["a"], ["b"]],
    parsed: "INVALID_RESULT",
    time: 0,
    malformed: "INVALID_RESULT",
    causeCrossesEntries: true,
    legacyText: { status: "success", data: "€é" },
    missing: "GONE",
    endless: "RESPONSE_TOO_LARGE",
    stalled: "TIMEOUT",
    reset: "NETWORK_ERROR",
    lite: [
      "GONE",
      "INVALID_JSON",
      "RESPONSE_TOO_LARGE",
      "TIMEOUT",
      "NETWORK_ERROR",
      { status: "success", data: "1970-01-01T00:00:00.000Z" },
    ],
    statuses: ["200", "400", "404", "409", "500"],
  },
};

const routes = {
  "/malformed": (response) => response.end('{"status":"success","data":1}'),
  "/legacy": (response) =>
    response
      .setHeader("content-type", "application/json; charset=windows-1252")
      .end(Buffer.from([0x22, 0x80, 0xe9, 0x22])),
  "/missing": (response) => response.writeHead(404).end(),
  "/endless": (response) => response.write(" ".repeat(5000)),
  "/stalled": (response) => response.write("{"),
  "/reset": (response) => response.write("{", () => response.destroy()),
};

/**
 * Runs a fixture's `main` against a real server and checks what it gives. The server never closes
 * two of its replies and the deadlines are ten minutes, so a leftover would keep the process alive.
 */
export async function expectToRun(folder, name, path, [command, ...args] = ["node"], first = "") {
  const url = await serve((request, response) => routes[request.url](response));
  write(folder, {
    "run.mjs": `${first}
      const { main } = await import("./${path}");
      console.log(JSON.stringify(await main("${url}")));`,
  });
  // The fixture of an earlier release does not use the lite entry.
  const { lite, ...released } = expected[name];
  const printed = JSON.parse(await run(folder, command, [...args, "run.mjs"]));
  expect(printed).toEqual(
    read(folder, path).includes("loadDate") ? { ...released, lite } : released,
  );
}
