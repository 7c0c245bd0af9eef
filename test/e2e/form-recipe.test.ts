import { parseInput } from "ts-result-zod";
import { expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { load } from "../support/load";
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
