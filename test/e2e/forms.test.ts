import fc from "fast-check";
import { ok, parseInput, schemaForm, schemaResultSuccess } from "ts-result-zod";
import { toHandler } from "ts-result-zod/http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser";
import { filledForms } from "../support/random-forms";
import "../support/seed";
import { serveWeb } from "../support/server";

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

// Runs in the page: builds the form, fills it in, and submits it.
function submit({ controls, method, enctype }) {
  const create = (tag, fields) => Object.assign(document.createElement(tag), fields);
  const form = create("form", { method, enctype, action: "/sent" });
  document.body.replaceChildren(form);
  for (const { tag, fill, choices = [], chosen, uploads, ...fields } of controls) {
    const control = form.appendChild(create(tag, fields));
    for (const value of choices)
      control.append(new Option(value, value, false, chosen?.includes(value)));
    Object.assign(control, fill);
    if (!uploads) continue;
    const transfer = new DataTransfer();
    for (const { name, text } of uploads) transfer.items.add(new File([text], name));
    control.files = transfer.files;
  }
  form.submit();
}

async function comparable(value) {
  if (value instanceof File) return { name: value.name, text: await value.text() };
  if (Array.isArray(value)) return Promise.all(value.map(comparable));
  if (value?.constructor !== Object) return value;
  const fields = Object.entries(value).map(async ([key, item]) => [key, await comparable(item)]);
  return Object.fromEntries(await Promise.all(fields));
}

const bySchemaForm = async (input, request) =>
  parseInput(
    schemaForm(input),
    request.method === "GET" ? new URL(request.url).searchParams : await request.formData(),
  );

async function byHandler(input, request) {
  let got = null;
  const endpoint = {
    method: "POST",
    path: "/sent",
    body: "form",
    input,
    result: schemaResultSuccess(),
  };
  const response = await toHandler(endpoint, (given) => {
    got = given;
    return ok();
  })(request);
  return response.ok ? ok(got) : response.json();
}

const urlEncoded = "application/x-www-form-urlencoded";

test.each([
  ["schemaForm", "GET", urlEncoded, bySchemaForm],
  ["schemaForm", "POST", "multipart/form-data", bySchemaForm],
  ["an endpoint", "POST", urlEncoded, byHandler],
  ["an endpoint", "POST", "multipart/form-data", byHandler],
])("%s reads what was filled in, by %s as %s", async (_, method, enctype, read) => {
  let onSent = null;
  const url = await serveWeb(async (request) => {
    const headers = { "content-type": "text/html; charset=utf-8" };
    if (!request.url.includes("/sent")) return new Response("<!doctype html><body>", { headers });
    await onSent(request);
    // Under this status the browser stays on its page.
    return new Response(null, { status: 204 });
  });
  const page = await browser.newPage();
  await page.goto(url);
  await fc.assert(
    fc.asyncProperty(filledForms(enctype !== urlEncoded), async ({ schema, controls, value }) => {
      const got = new Promise((resolve) => {
        onSent = (request) => read(schema, request).then(resolve);
      });
      await page.evaluate(submit, { controls: controls(""), method, enctype });
      expect(await comparable(await got)).toEqual(ok(value));
    }),
    { numRuns: 150 },
  );
});
