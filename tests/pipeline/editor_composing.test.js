// Composing a picture in the editor, in Chromium: the outline, and the pointer on the picture.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { openEditor, pixels, rendered } from "./editor_page.js";
import { program } from "./editor_process.js";

// The camera looks down at 45 degrees on level ground, so the middle of the picture is the origin.
const garden = `{
  "image": { "width": 160, "height": 160, "quality": "draft" },
  "ground": { "relief": 0, "hills": { "height": 0 }, "grass": false },
  "camera": { "position": [0, 20, 20], "look_at": [0, 0, 0] },
  "objects": [
    // The stone.
    { "type": "rock", "size": 3 } // In the middle.
  ]
}
`;
const middle = [0.5, 0.49];
const distance = (a, b) => Math.hypot(...a.map((own, axis) => own - b[axis]));

async function add({ page }, kind, species) {
  await page.click("#add");
  await page.click(`#kinds [value=${kind}]`);
  if (species) await page.click(`#species [value=${species}]`);
  await page.waitForSelector("#hint.active");
}

test("a click selects, and the selected thing follows a drag over the ground", async (t) => {
  const editor = await openEditor(t, garden);
  const isSelected = (thing) =>
    editor.page.waitForSelector(`[aria-current=true][value="${thing}"]`);
  await editor.click([0.2, 0.8]);
  await isSelected("ground");
  await editor.click(middle);
  await isSelected("objects.0");
  await editor.after(() => editor.drag(middle, [0.8, 0.7]));
  const { camera, objects } = await editor.save();
  const [x, y, z] = objects[0].position;
  assert.ok(x > 3 && y === 0 && z > 3, `it is at ${objects[0].position}`);
  assert.deepEqual(camera.position, [0, 20, 20]);
  await editor.select("sky");
  await editor.click([0.8, 0.7]);
  await isSelected("objects.0");
});

test("things are added, drawn, duplicated, renamed and deleted, and undo takes it all back", async (t) => {
  const editor = await openEditor(t, garden);
  const { page } = editor;
  const pictures = [await pixels(page)];
  const step = async (action) => pictures.push(await editor.after(action));

  await add(editor, "scatter", "boxwood");
  await step(() => editor.click([0.5, 0.2]));
  await add(editor, "footpath");
  for (const place of [
    [0.5, 0.5],
    [0.7, 0.7],
    [0.5, 0.9],
  ])
    await editor.click(place);
  await step(() => page.keyboard.press("Enter"));
  await step(() => editor.drag([0.5, 0.9], [0.2, 0.9]));
  await editor.select("objects.0");
  await step(() => page.keyboard.press("Control+d"));
  await page.keyboard.press("F2");
  await page.keyboard.type("<i>twin</i>");
  await step(() => page.keyboard.press("Enter"));
  assert.equal(pictures.at(-1), pictures.at(-2));
  assert.deepEqual((await page.locator("#things .label").allInnerTexts()).slice(-4), [
    "rock",
    "<i>twin</i>",
    "scatter",
    "boxwood",
  ]);

  const { ground } = await editor.save();
  const [start, , end] = ground.areas[0].path;
  // A pixel of the page is about 3 cm of the ground, and lengths are rounded to 10 cm.
  assert.ok(distance(start, [0, 0]) < 0.15 && end[0] < -3, JSON.stringify(ground.areas));
  assert.match(editor.read(), /The stone.\n.*"size": 3 }, .. In the middle/);
  assert.equal(await rendered(editor), pictures.at(-1));

  await step(() => page.keyboard.press("Delete"));
  assert.equal(pictures.at(-1), pictures.at(-4));
  for (const before of pictures.reverse().slice(1))
    assert.equal(await editor.after(() => page.click("#undo")), before);
  await editor.save();
  assert.equal(editor.read(), garden);
});

test("every kind of thing can be added, and shows", async (t) => {
  const editor = await openEditor(
    t,
    garden.replace("[0, 20, 20]", "[0, 4, 6]").replace('"size": 3', '"size": 0.01'),
  );
  const { page } = editor;
  const empty = await pixels(page);
  await page.click("#add");
  const kinds = await page
    .locator("#kinds button")
    .evaluateAll((all) => all.map((own) => own.value));
  await page.keyboard.press("Escape");
  for (const kind of kinds) {
    await add(editor, kind, ["tree", "scatter", "row", "hedge"].includes(kind) && "boxwood");
    const picture = await editor.after(async () => {
      const isLine = /Enter/.test(await page.innerText("#hint"));
      await editor.click([0.5, 0.6]);
      if (!isLine) return;
      for (const place of [
        [0.8, 0.6],
        [0.6, 0.8],
      ])
        await editor.click(place);
      await page.keyboard.press("Enter");
    });
    assert.equal(await page.innerText("#messages"), "", kind);
    assert.notEqual(picture, empty, kind);
    await Promise.all([page.waitForResponse(/change$/), page.click("#undo")]);
    await editor.settled();
  }
});

test("the camera orbits, pans, dollies, zooms and focuses", async (t) => {
  const editor = await openEditor(t, garden);
  const { page } = editor;
  const cameraAfter = async (action) => {
    await editor.after(action);
    return (await editor.save()).camera;
  };
  const start = Math.hypot(20, 20);

  await page.click("#focus");
  let camera = await cameraAfter(() => editor.click(middle));
  assert.ok(camera.focus < start && camera.focus > start - 3 && camera.f_stop > 0, camera.focus);

  camera = await cameraAfter(() => editor.drag([0.9, 0.9], [0.6, 0.9]));
  assert.ok(camera.position[0] > 10 && camera.position[1] === 20, camera.position);
  assert.deepEqual(camera.look_at, [0, 0, 0]);

  await page.hover("#viewport");
  camera = await cameraAfter(() => page.mouse.wheel(0, -600));
  // Each coordinate has been rounded to 10 cm, twice.
  assert.ok(Math.abs(distance(camera.position, camera.look_at) - start / 2) < 0.2, camera.position);

  camera = await cameraAfter(() => editor.drag([0.5, 0.5], [0.8, 0.5], "right"));
  assert.ok(distance(camera.look_at, [0, 0, 0]) > 2, camera.look_at);

  camera = await cameraAfter(() => page.fill("#lens", "6"));
  assert.equal(camera.fov, 21.2, "a 64 mm lens");

  camera = await cameraAfter(() => editor.drag([0.9, 0.95], [0.9, 0.05]));
  assert.equal(camera.position[1], 0.5);
  assert.doesNotMatch(
    spawnSync(program, ["check", editor.file], { encoding: "utf8" }).stderr,
    /under/,
  );
});

test("the picture is lit while the sun is dragged", async (t) => {
  const editor = await openEditor(t, garden);
  const { page } = editor;
  const { x, y, width } = await page.locator("#dial").boundingBox();
  const seen = new Set();
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await editor.stage("draft");
  for (const share of [0.1, 0.3, 0.9]) {
    const shown = await page.getAttribute("#picture", "src");
    await page.mouse.move(x + width * share, y + width / 2);
    await page.waitForSelector(`#picture:not([src="${shown}"])`);
    await page.$eval("#picture", (image) => image.decode());
    seen.add(await pixels(page));
  }
  assert.equal(seen.size, 3);
  await editor.after(() => page.mouse.up());
  assert.deepEqual((await editor.save()).light, { elevation: 10, azimuth: 90 });

  // Once it is keyed, the sun takes the short way across the top of the dial.
  await editor.select("light");
  await editor.after(() => page.getByLabel("Key azimuth").click());
  await editor.after(() => page.mouse.click(x + width * 0.3, y + width * 0.3));
  assert.equal((await editor.save()).animation.tracks[0].keys[0].value, 225);
});
