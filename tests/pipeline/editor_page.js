// Opens the editor in Chromium for a test, and works it as an artist would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { program, scene, startEditor } from "./editor_process.js";

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
});
after(() => browser.close());

export async function openEditor(t, text = scene) {
  const editor = await startEditor(t, text);
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  const faults = [];
  page.on("pageerror", (fault) => faults.push(fault));
  page.on(
    "request",
    (request) => request.url().includes(editor.address.host) || faults.push(request.url()),
  );
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(editor.address.href);
  const stage = (name) => page.waitForSelector(`[data-stage=${name}]`);
  /** Waits until the page has applied every change, and shown its controls. */
  const settled = () => page.waitForSelector("body:not(.busy) #groups[aria-busy=false]");
  /** Returns the pixel of the page at a place in the picture. */
  const at = async ([u, v]) => {
    const { x, y, width, height } = await page.locator("#picture").boundingBox();
    return [x + u * width, y + v * height];
  };
  await stage("full");
  return {
    ...editor,
    page,
    stage,
    settled,
    at,
    /** Does something, and returns the pixels of the full picture that follows. */
    async after(action) {
      await Promise.all([page.waitForResponse(/change$/), action()]);
      await settled();
      await page.waitForSelector("#picture-frame:not(.moving)[data-stage=full]");
      return pixels(page);
    },
    /** Saves the scene, and returns it parsed. */
    async save() {
      await Promise.all([page.waitForResponse(/save$/), page.click("#save")]);
      return JSON.parse(editor.read().replace(/\/\/.*/g, ""));
    },
    async select(thing) {
      await page.click(`#things [value="${thing}"]`);
      await settled();
    },
    async search(words) {
      await page.fill("#search", words);
      await settled();
    },
    async type(label, value) {
      const box = page.getByLabel(`${label}, typed`, { exact: true });
      await box.fill(value);
      await box.press("Tab");
    },
    async click(place) {
      await Promise.all([page.waitForResponse(/pick$/), page.mouse.click(...(await at(place)))]);
    },
    async drag(from, to, button = "left") {
      await page.mouse.move(...(await at(from)));
      await page.mouse.down({ button });
      await page.mouse.move(...(await at(to)), { steps: 3 });
      await page.mouse.up({ button });
    },
  };
}

/** Of the picture on the page, or of a PNG file. */
export function pixels(page, file, id = "picture") {
  return page.evaluate(
    async ([bytes, id]) => {
      const image = await createImageBitmap(
        bytes ? new Blob([new Uint8Array(bytes)]) : document.getElementById(id),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const digest = await crypto.subtle.digest(
        "SHA-256",
        context.getImageData(0, 0, image.width, image.height).data,
      );
      return new Uint8Array(digest).join();
    },
    [file && [...fs.readFileSync(file)], id],
  );
}

export function rendered({ page, file }, ...flags) {
  const png = file.replace(".json", ".png");
  execFileSync(program, ["render", file, "-o", png, "--quiet", ...flags]);
  return pixels(page, png);
}
