import { err, ok, parseInput } from "ts-result-zod";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { namedBlocks } from "../support/docs";
import { load } from "../support/load";
import { read, root } from "../support/project";
import { createElement, render } from "../support/react";
import { fromTools } from "../support/tools";

test("the form in the manual shows each field's issue, and keeps what was typed", async () => {
  vi.stubGlobal("FormData", window.FormData);
  onTestFinished(() => vi.unstubAllGlobals());
  const page = render(createElement((await load("docs/forms.md", "join.tsx")).Join));
  const inputs = () => [...page.querySelectorAll("input")];
  await vi.waitFor(() => expect(inputs()).toHaveLength(2), 20_000);

  async function submit(values, shown, kept) {
    for (const [at, input] of inputs().entries()) input.value = values[at];
    page.querySelector("button").click();
    await vi.waitFor(() => expect(page.textContent.trim()).toMatch(shown), 20_000);
    expect(inputs().map(({ value }) => value)).toEqual(kept);
  }
  await submit(["A", ""], /^Too small.*expected date.*Join$/, ["A", ""]);
  await submit(["admin", "1815-12-10"], /^That name is taken Join$/, ["admin", "1815-12-10"]);
  await submit(["Ada", "1815-12-10"], /^Join$/, ["", ""]);
});

test("react-hook-form gets a failure's issues on their fields", async () => {
  const { showIssues } = await load("docs/forms.md", "issues.ts");
  const form = fromTools("react-hook-form").createFormControl();
  const Order = z.object({ rows: z.array(z.object({ count: z.int("Enter a number") })) });
  showIssues(parseInput(Order, { rows: [{}] }).details.issues, form.setError);
  expect(form.getFieldState("rows.0.count").error.message).toBe("Enter a number");
});

test("the action wrapper signs in once, and words every failure", async () => {
  const entry = {
    "all.ts": 'export * from "./rename"; export * from "./session"; export * from "./action";',
  };
  const { action, renameList, session } = await load("docs/forms.md", "all.ts", entry);
  expect(await renameList(2, "Tea")).toEqual(err("UNAUTHORIZED", "Sign in first."));
  session.user = "ada";
  expect([await renameList(2, "Tea"), await renameList(1, "Tea"), await renameList(2, "")]).toEqual(
    [
      ok("ada named it Tea"),
      err("LOCKED", "This list is locked."),
      err("INVALID_INPUT", "Check the marked fields.", { title: "Enter a title." }),
    ],
  );

  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  for (const handler of [() => Promise.reject(new Error("secret")), () => ok("no number")]) {
    expect(await action({ input: z.null(), data: z.int() }, handler)(null)).toEqual(
      err("UNEXPECTED_ERROR", "Something went wrong. Try again."),
    );
  }
  expect(log).toHaveBeenCalledTimes(2);
});

test("the example uses that very wrapper", () => {
  const bodyOf = (code) => code.slice(code.indexOf("/** The details")).replace(/[\s,]/g, "");
  expect(bodyOf(read(root, "examples/next/lib/action.ts"))).toBe(
    bodyOf(namedBlocks("docs/forms.md")["action.ts"]),
  );
});
