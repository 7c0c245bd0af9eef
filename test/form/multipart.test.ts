import fc from "fast-check";
import { expect, test } from "vitest";
import { fromMultipart } from "../../src/form/read-multipart";

const B = "the-boundary";
const awkward = ['"', "\\", "\r", "\n", "\r\n", ";", "=", " ", "%", "--", "é", "😀", "a"];
const text = fc.string({ unit: fc.constantFrom(...awkward), maxLength: 5 });
const name = text.map((value) => `n${value}n`);
const file = fc
  .tuple(fc.uint8Array({ maxLength: 20 }), name, fc.constantFrom("", "image/png"))
  .map(([bytes, filename, type]) => new File([bytes], filename, { type }));
const entries = fc.array(fc.tuple(name, fc.oneof(text, file)), { minLength: 1, maxLength: 4 });

/** The body that the runtime writes, under a boundary that is the same in every run. */
async function written(pairs) {
  const form = new FormData();
  for (const pair of pairs) form.append(...pair);
  const response = new Response(form);
  const boundary = response.headers.get("content-type").split("=")[1];
  const body = Buffer.from(await response.arrayBuffer()).toString("latin1");
  return Buffer.from(body.replaceAll(boundary, B), "latin1");
}

const comparable = (pairs) =>
  Promise.all(
    [...pairs].map(async ([key, value]) =>
      typeof value === "string"
        ? [key, value]
        : [key, value.name, value.type, [...new Uint8Array(await value.arrayBuffer())]],
    ),
  );

function byRuntime(body) {
  const headers = { "content-type": `multipart/form-data; boundary=${B}` };
  return new Response(body, { headers }).formData().then(comparable, () => undefined);
}

function byUs(body, boundary = B) {
  const read = fromMultipart(body, boundary, 100);
  return Array.isArray(read) ? comparable(read) : undefined;
}

test("a body that the runtime wrote is read as the runtime reads it", () =>
  fc.assert(
    fc.asyncProperty(entries, async (pairs) => {
      const body = await written(pairs);
      expect(await byUs(body)).toEqual((await byRuntime(body)) ?? "readable");
    }),
    { numRuns: 500 },
  ));

test("a body that is cut before its last delimiter is refused", () =>
  fc.assert(
    fc.asyncProperty(entries, fc.nat(), async (pairs, at) => {
      const body = await written(pairs);
      expect(await byUs(body.subarray(0, at % (body.lastIndexOf("--") + 1)))).toBeUndefined();
    }),
  ));

test("a corrupted body is refused, or has the contents that the runtime finds in it", async () => {
  const seen = { both: 0, neither: 0, one: 0 };
  const contents = (read) => read.map((entry) => entry.at(-1));
  await fc.assert(
    fc.asyncProperty(entries, fc.nat(), fc.nat(255), async (pairs, at, byte) => {
      const body = await written(pairs);
      body[at % body.length] = byte;
      const [ours, theirs] = [await byUs(body), await byRuntime(body)];
      seen[ours && theirs ? "both" : ours || theirs ? "one" : "neither"]++;
      if (ours && theirs) expect(contents(ours)).toEqual(contents(theirs));
    }),
    { numRuns: 2000 },
  );
  expect(Math.min(seen.both, seen.neither)).toBeGreaterThan(100);
});

test.each([
  ["name=a; filename=b.txt", "", "hi", "b.txt"],
  [`name="a"; filename="e.txt"; filename*=UTF-8''%C3%A9.txt`, "", "hi", "é.txt"],
  ['name="a"; filename="say \\"hi\\".txt"', "", "hi", 'say "hi".txt'],
  ['filename="C:\\b.txt"; name="a"', "", "hi", "b.txt"],
  ['filename="a\\b.txt"; name="a"', "", "hi", "a\\b.txt"],
  ["name=a; filename=b", "\r\nContent-Transfer-Encoding: base64", "aGk=", "b"],
])("a part from another client is read: %s", async (parameters, headers, content, filename) => {
  const body = `--B \r\ncontent-disposition: form-data; ${parameters}${headers}\r\n\r\n${content}\r\n--B--`;
  expect(await byUs(Buffer.from(body), "B")).toEqual([["a", filename, "text/plain", [104, 105]]]);
});
