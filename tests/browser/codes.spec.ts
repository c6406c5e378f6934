import { answer, click, drag, expect, field, open, spot, test } from "./support";

test("dragging a sphere trades correction for detection at the same distance", async ({ page }) => {
  await open(page, "bounds", { correct: "1", detect: "5" });
  await drag(page, await spot(page, "grab"), 150, 100);
  await expect(field(page, "correct")).toHaveValue("3");
  await expect(field(page, "detect")).toHaveValue("3");
  expect(await answer(page, "d_required")).toBe(7);
});

test("an error clicked into a parity grid is found where a row and a column cross", async ({ page }) => {
  await open(page, "product", { G1: "101;011", G2: "101;011", message: "1011" });
  await click(page);
  await expect(field(page, "errors")).toHaveValue("100 000 000");
  expect(await answer(page, "decoded")).toBe("1011");
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator(".stepper p").first()).toContainText("where they cross");
});

test("a click flips a bit of a block that is given as it was received", async ({ page }) => {
  await open(page, "product", { G1: "101;011", G2: "101;011", received: "101011110" });
  await click(page);
  await expect(field(page, "received")).toHaveValue("001 011 110");
  await expect(page.locator(".stepper").first()).toContainText("With 1 bit flipped");
  expect(await answer(page, "decoded")).toBe("1001");
});

test("a CRC picked by name replaces the example's code, and each of its rules is a step", async ({ page }) => {
  await open(page, "cyclic");
  await field(page, "preset").selectOption("CRC-32/ISO-HDLC");
  await field(page, "text").fill("123456789");
  await expect.poll(() => answer(page, "crc")).toBe("CBF43926");
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator(".stepper").first()).toContainText("Reflect the whole remainder too. That gives 340BC6D9.");
  await open(page, "cyclic", { preset: "CRC-16/MODBUS", text: "1", step: "0" });
  for (const sentence of ["reflect each one. That gives 8C.", "Add the initial value FFFF"]) {
    await page.getByRole("button", { name: "Next", exact: true }).click();
    await expect(page.locator(".stepper").first()).toContainText(sentence);
  }
  await click(page);
  await expect(field(page, "message")).toHaveValue("10110001");
  await expect(field(page, "text")).toHaveValue("");
});

test("a word with no generator gets those that hold it, and a click opens one", async ({ page }) => {
  await open(page, "cyclic", { received: "0111010" });
  expect(await answer(page, "generators")).toEqual(["x+1", "x^3+x+1", "x^4+x^3+x^2+1"]);
  await page.locator("[data-answer=generators]").scrollIntoViewIfNeeded();
  await page.getByRole("button", { name: "x³ + x + 1", exact: true }).click();
  await expect.poll(() => answer(page, "syndrome")).toBe("000");
});

test("a click on a factor picks another cyclic code, which the other pages open", async ({ page }) => {
  await open(page, "cyclic", { generator: "p^3+p+1", n: "7" });
  await page.getByRole("button", { name: "Multiply in" }).first().click();
  await expect(field(page, "generator")).toHaveValue("p^4+p^3+p^2+1");
  await page.locator(".hints").getByRole("link", { name: "Block codes" }).click();
  await expect(page.locator("[data-answer=weights]")).toHaveAttribute("data-value", "[1,0,0,0,7,0,0,0]");
});

test("a lower target raises the coding gain, and the link keeps a pinned code", async ({ page }) => {
  await open(page, "error-rates", { n: "15", k: "11", d_min: "3", target: "1e-4" });
  const before = Number(await answer(page, "coding_gain_db"));
  await drag(page, await spot(page, "grab"), 0, 80);
  expect(await answer(page, "coding_gain_db")).toBeGreaterThan(before);
  await page.getByRole("button", { name: "Pin this code" }).click();
  await expect(page).toHaveURL(/pins=15%2011%203%20fec/);
});
