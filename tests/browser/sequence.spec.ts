import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a sample changes the decision, and the stepper says why", async ({ page }) => {
  await open(page, "sequence", { taps: "1 0.5", received: "1 1.5 0.5" });
  expect(await answer(page, "decoded")).toEqual([1, 1]);
  await drag(page, await spot(page, "grab"), 0, 70);
  await expect(field(page, "received")).toHaveValue(/^-/);
  expect(await answer(page, "decoded")).toEqual([-1, 1]);
  await field(page, "step").fill("3");
  await expect(page.locator(".stepper p")).toContainText("survives");
});
