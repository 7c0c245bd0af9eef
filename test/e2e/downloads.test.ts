import { randomBytes } from "node:crypto";
import { openAsBlob, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ok, schemaResultSuccess } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { afterAll, expect, onTestFinished, test } from "vitest";
import * as z from "zod";
import { launchChromium } from "../support/browser";
import { spellings } from "../support/names";
import { project, run } from "../support/project";
import { serve, serveWeb } from "../support/server";

const browser = await launchChromium();
afterAll(() => browser.close());

const download = { method: "GET", path: "/file", result: schemaResultSuccess(z.file()) };

/** Serves a handler beside an empty page, and opens that page. */
async function pageBeside(handler) {
  const empty = () => new Response("<p>", { headers: { "content-type": "text/html" } });
  const url = await serveWeb((request) =>
    request.url.includes("/file") ? handler(request) : empty(),
  );
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

/** Silence as a WAV file: one channel, of 16 bits at 44.1 kHz. */
function silence(seconds) {
  const size = seconds * 88_200;
  const words = (...numbers) => new Uint32Array(numbers);
  const format = words(16, 0x0001_0001, 44_100, 88_200, 0x0010_0002);
  const parts = [
    "RIFF",
    words(36 + size),
    "WAVEfmt ",
    format,
    "data",
    words(size),
    new Uint8Array(size),
  ];
  return new File(parts, "silence.wav", { type: "audio/wav" });
}

test.each([
  ["bytes", 150],
  ["none", 0],
])(
  "with accept-ranges: %s, Chromium's seek to the middle of a sound lands on %i",
  async (unit, at) => {
    const page = await pageBeside(
      toHandler(download, (_input, { headers }) => {
        if (unit === "none") headers.set("accept-ranges", unit);
        return ok(silence(300));
      }),
    );
    const landed = await page.evaluate(`(async () => {
    const audio = new Audio("/file");
    const on = (name) => new Promise((resolve) => audio.addEventListener(name, resolve));
    await on("loadedmetadata");
    audio.currentTime = audio.duration / 2;
    await on("seeked");
    return audio.currentTime;
  })()`);
    expect(landed).toBe(at);
  },
);

test("curl -C - resumes a download from disk to the same bytes", async () => {
  const [folder, bytes, statuses] = [project(), randomBytes(3_000_000), []];
  writeFileSync(join(folder, "whole"), bytes);
  writeFileSync(join(folder, "copy"), bytes.subarray(0, 1_234_567));
  const handler = toHandler(download, async () =>
    ok(new File([await openAsBlob(join(folder, "whole"))], "a")),
  );
  const url = await serveWeb(async (request) => {
    const response = await handler(request);
    statuses.push(response.status);
    return response;
  });
  await run(folder, "curl", ["--noproxy", "*", "-C", "-", "-o", "copy", `${url}file`]);
  expect([statuses, readFileSync(join(folder, "copy")).equals(bytes)]).toEqual([[206], true]);
});

test.each([true, false])(
  "an EventSource that closes at end gets each item once: envelope %s",
  async (envelope) => {
    const count = { ...download, result: schemaResultSuccess(z.int()), stream: true, envelope };
    const page = await pageBeside(
      toHandler(count, async function* () {
        yield* [ok(1), ok(2)];
      }),
    );
    const seen = await page.evaluate(`new Promise((resolve, reject) => {
    const [source, seen] = [new EventSource("/file"), []];
    source.onmessage = ({ data }) => seen.push(JSON.parse(data));
    source.onerror = reject;
    source.addEventListener("end", () => resolve(seen, source.close()));
  })`);
    expect(seen).toEqual(envelope ? [ok(1), ok(2)] : [1, 2]);
  },
);

test.each(spellings)("Chromium too reads %s as %s", async (header, name) => {
  const url = await serve((_, response) =>
    response.writeHead(200, { "content-disposition": header }).end(Buffer.from("a")),
  );
  const page = await pageBeside(() => Response.redirect(url));
  const saving = page.waitForEvent("download");
  await page.evaluate('location.href = "/file"');
  expect((await saving).suggestedFilename()).toBe(name);
});
