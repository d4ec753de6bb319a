// The editor's controls, keys and files, as an artist uses them in Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { openEditor, pixels, rendered } from "./editor_page.js";
import { program, scene } from "./editor_process.js";

const saveAnyway = (page) =>
  Promise.all([page.waitForResponse(/save$/), page.click("#warning .primary")]);

test("the limbs follow a gene, and what is saved renders to the pixels on the page", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const before = await pixels(page);
  const box = await page.getByLabel("genome.branch_angle", { exact: true }).boundingBox();
  const seen = new Set();
  await page.mouse.move(box.x + box.width * 0.2, box.y + box.height / 2);
  await page.mouse.down();
  await editor.stage("limbs");
  for (const share of [0.1, 0.4, 0.5]) {
    const shown = await page.getAttribute("#limbs", "src");
    await page.mouse.move(box.x + box.width * share, box.y + box.height / 2);
    await page.waitForSelector(`#limbs:not([src="${shown}"])`, { state: "attached" });
    await page.$eval("#limbs", (image) => image.decode());
    seen.add(await pixels(page, undefined, "limbs"));
  }
  assert.equal(seen.size, 3);
  await editor.stage("draft");
  const changed = await editor.after(() => page.mouse.up());
  assert.notEqual(changed, before);
  assert.equal(editor.read(), scene);

  await editor.save();
  assert.deepEqual(fs.readdirSync(editor.folder), ["my tree.json"]);
  assert.equal(
    editor.read().replace(/0\.30, (.*)\n.*"branch_angle": .*"mean": 90.*/, "0.30 $1"),
    scene,
  );
  assert.equal(await rendered(editor), changed);
  assert.equal(await editor.after(() => page.keyboard.press("Control+z")), before);
  assert.equal(await editor.after(() => page.click("#redo")), changed);
});

test("a control of each kind changes the picture and the file", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const control = (label) => page.getByLabel(label, { exact: true });
  const pictures = [await pixels(page)];
  for (const [thing, action] of [
    [
      "objects.0",
      () =>
        control("genome")
          .click()
          .then(() => page.click("#species [value=poplar]:has([src])")),
    ],
    ["objects.0", () => control("New seed").click()],
    ["objects.0", () => editor.type("genome.twist.sd", "60")],
    ["objects.0", () => editor.type("position.y", "3")],
    ["", () => control("season").selectOption("autumn")],
    ["light", () => control("shadows").click()],
    ["light", () => control("color").fill("#ff4020")],
    [
      "light",
      () =>
        control("time")
          .fill("2026-03-01T09:00Z")
          .then(() => page.keyboard.press("Tab")),
    ],
    ["light", () => editor.type("elevation", "12")],
    ["ground", () => control("on").click()],
  ]) {
    await editor.select(thing);
    pictures.push(await editor.after(action));
    assert.equal(await page.innerText("#fault"), "");
  }
  assert.equal(new Set(pictures).size, pictures.length);

  // The comment was in the genome that the new species replaced.
  await editor.save();
  assert.match(await page.innerText("#warning"), /drops a comment/);
  assert.equal(editor.read(), scene);
  await saveAnyway(page);
  assert.equal(await rendered(editor), pictures.at(-1));
});

test("a search finds a parameter of any thing, by its key before its help", async (t) => {
  const editor = await openEditor(t);
  await editor.search("haze");
  assert.deepEqual((await editor.page.locator("#groups summary").allTextContents()).slice(0, 2), [
    "sky",
    "horizons",
  ]);
  await editor.after(() => editor.type("sky haze", "9"));
  assert.equal((await editor.save()).sky.haze, 9);
});

test("a file that does not exist is a new scene, which only Save creates", async (t) => {
  const editor = await openEditor(t, null);
  assert.deepEqual(fs.readdirSync(editor.folder), []);
  await editor.save();
  assert.equal(editor.read(), execFileSync(program, ["new", "oak"], { encoding: "utf8" }));
});

test("a change made outside is taken at once, even after a version that is invalid", async (t) => {
  const editor = await openEditor(t);
  const before = await pixels(editor.page);
  fs.writeFileSync(editor.file, "{ // Half typed.");
  await editor.page.waitForSelector("#fault:has-text('my tree.json:1')");
  const changed = await editor.after(() =>
    fs.writeFileSync(editor.file, scene.replace("maple", "birch")),
  );
  assert.equal(changed, await rendered(editor));
  assert.equal(await editor.after(() => editor.page.click("#undo")), before);
});

test("a change made outside is offered if there is unsaved work, and neither is lost", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const conflict = async (length, species) => {
    const mine = await editor.after(() => editor.type("genome.length", length));
    fs.writeFileSync(editor.file, scene.replace("maple", species));
    await page.waitForSelector("#outside");
    assert.equal(await pixels(page), mine);
    return mine;
  };

  await conflict("2", "birch");
  await editor.save();
  assert.match(await page.innerText("#warning"), /changed outside/);
  await page.click("#warning >> text=Cancel");
  assert.equal(editor.read(), scene.replace("maple", "birch"));
  await editor.after(() => page.click("#merge-both"));
  assert.deepEqual((await editor.save()).objects[0].genome, {
    extends: "birch",
    min_length: 0.3,
    length: 2,
  });
  assert.match(editor.read(), /Coarse/);

  const mine = await conflict("1.5", "oak");
  assert.equal(await editor.after(() => page.click("#take-theirs")), await rendered(editor));
  assert.equal(await editor.after(() => page.click("#undo")), mine);

  await conflict("1.2", "pine");
  await page.click("#keep-mine");
  await page.waitForSelector("#outside", { state: "hidden" });
  assert.equal(await editor.after(() => page.click("#undo")), await rendered(editor));
});

test("a tree past the limits is refused, and its slider goes back", async (t) => {
  const editor = await openEditor(t);
  await editor.search("min_length");
  const label = "<b>mine</b> genome.min_length";
  await editor.after(() => editor.type(label, "0.00001"));
  assert.match(await editor.page.innerText("#fault"), /past the limit/);
  assert.equal(await editor.page.getByLabel(`${label}, typed`).inputValue(), "0.3");
});

test("keys make a shot that the timeline plays and ramify renders", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const goTo = (frame) =>
    editor.after(() => page.fill("#frame", frame).then(() => page.press("#frame", "Tab")));
  await editor.after(() => page.getByLabel("Key genome.branch_angle", { exact: true }).click());
  await goTo("25");
  await editor.after(() => editor.type("genome.branch_angle", "20"));
  await editor.select("camera");
  await editor.after(() => page.getByLabel("Key position").click());
  await goTo("40");
  await editor.after(() => editor.drag([0.9, 0.1], [0.7, 0.1]));
  assert.equal(await page.locator("#keys button").count(), 3);

  await page.click("#play");
  const frames = new Set();
  while (frames.size < 4) frames.add((await page.waitForRequest(/draft$/)).postDataJSON().frame);
  await editor.after(() => page.click("#play"));
  const between = await goTo("30");
  const { animation } = await editor.save();
  assert.equal(animation.frames, "1-40");
  assert.equal(await rendered(editor, "--frames", "30"), between);
  assert.notEqual(await rendered(editor, "--frames", "25"), between);

  const { x, y } = await page.locator("#keys button").nth(1).boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 5, { steps: 2 });
  await editor.after(() => page.mouse.up());
  const [, moved] = (await editor.save()).animation.tracks[0].keys;
  assert.ok(moved.frame > 25 && moved.value.mean === 20, JSON.stringify(moved));
});

test("the buttons give the files that render and export write", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  for (const [command, name, buttons] of [
    ["render", "my tree.png", ["#save-picture"]],
    ["export", "my tree.glb", ["#export", "[value=glb]"]],
    ["export", "my tree.svg", ["#export", "[value=svg]"]],
  ]) {
    const started = page.waitForEvent("download");
    for (const button of buttons) await page.click(button);
    const download = await started;
    assert.equal(download.suggestedFilename(), name);
    const file = path.join(editor.folder, name);
    execFileSync(program, [command, editor.file, "-o", file, "--quiet"]);
    const got = await download.path();
    if (command === "render") assert.equal(await pixels(page, got), await pixels(page, file));
    else assert.ok(fs.readFileSync(got).equals(fs.readFileSync(file)), name);
  }
});

test("an export keeps within the triangles that the dialog asks for", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const started = page.waitForEvent("download");
  await page.click("#export");
  await page.fill("#triangles", "3000");
  await page.click("[value=glb]");
  const file = path.join(editor.folder, "my tree.glb");
  execFileSync(program, ["export", editor.file, "-o", file, "--triangles", "3000", "--quiet"]);
  assert.ok(fs.readFileSync(await (await started).path()).equals(fs.readFileSync(file)));
});

test("the grid holds the children of ramify breed, and a click takes one", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const out = path.join(editor.folder, "out");
  execFileSync(program, [
    "breed",
    editor.file,
    "-o",
    out,
    "--count",
    "3",
    "--lock",
    "twist",
    "--quiet",
  ]);
  await page.getByRole("button", { name: "twist", exact: true }).click();
  await page.click("#show-breeding");
  await Promise.all([
    page.waitForResponse(/change$/),
    page.getByAltText("Child 3", { exact: true }).click(),
  ]);
  await page.getByAltText("Child 1", { exact: true }).waitFor();
  await editor.save();
  assert.equal(editor.read(), fs.readFileSync(path.join(out, "03.json"), "utf8"));
});

test("a warning about the scene shows on the page", async (t) => {
  const camera = `"camera": { "position": [0, -5, 30] },`;
  const { page } = await openEditor(t, scene.replace('"objects"', `${camera} "objects"`));
  assert.match(await page.innerText("#warnings"), /warning: camera.position: .* under the ground/);
});

test("no answer is compressed, though the browser would accept that", async (t) => {
  const editor = await openEditor(t);
  const [response] = await Promise.all([
    editor.page.waitForResponse(/change$/),
    editor.type("genome.length", "2"),
  ]);
  assert.match(await response.request().headerValue("accept-encoding"), /gzip/);
  assert.equal(await response.headerValue("content-encoding"), null);
});
