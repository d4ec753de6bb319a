// The editor, as an artist uses it in Chromium, and as a stranger must not.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const program = fileURLToPath(new URL("../../build/bin/ramify", import.meta.url));
const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
});
after(() => browser.close());

const scene = `{
  // Small, to be quick.
  "image": { "width": 200, "height": 180 },
  "metadata": { "id": 12345678901234567890, "z": 1, "a": 2 },
  "objects": [
    {
      "type": "tree",
      "name": "<b>mine</b>",
      "genome": {
        "extends": "maple",
        "min_length": 0.30 // Coarse.
      }
    }
  ]
}
`;

/** Starts the editor on a scene in a folder of its own. */
async function startEditor(t, text = scene) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ramify-"));
  const file = path.join(folder, "my tree.json");
  fs.writeFileSync(file, text);
  const server = spawn(program, ["edit", file], { stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => {
    server.kill();
    fs.rmSync(folder, { recursive: true });
  });
  const [line] = await once(server.stdout, "data");
  return {
    folder,
    file,
    server,
    address: new URL(line),
    read: () => fs.readFileSync(file, "utf8"),
  };
}

async function openEditor(t, text = scene) {
  const editor = await startEditor(t, text);
  const page = await browser.newPage({ viewport: { width: 1300, height: 1400 } });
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
  const stage = (name) => page.waitForSelector(`#picture[data-stage=${name}]`);
  await stage("full");
  return {
    ...editor,
    page,
    stage,
    /** Does something, and returns the pixels of the full picture that follows. */
    async after(action) {
      await Promise.all([page.waitForResponse(/picture$/), action()]);
      await stage("full");
      return pixels(page);
    },
    async save() {
      await Promise.all([page.waitForResponse(/save$/), page.click("#save")]);
    },
    async type(label, value) {
      const box = page.getByLabel(`${label}, typed`, { exact: true });
      await box.fill(value);
      await box.press("Tab");
    },
  };
}

/** Of the picture on the page, or of a PNG file. */
function pixels(page, file) {
  return page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(
        bytes ? new Blob([new Uint8Array(bytes)]) : document.getElementById("picture"),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const digest = await crypto.subtle.digest(
        "SHA-256",
        context.getImageData(0, 0, image.width, image.height).data,
      );
      return new Uint8Array(digest).join();
    },
    file && [...fs.readFileSync(file)],
  );
}

function rendered({ page, file }, ...flags) {
  const png = file.replace(".json", ".png");
  execFileSync(program, ["render", file, "-o", png, "--quiet", ...flags]);
  return pixels(page, png);
}

test("vectors follow a slider, and what is saved renders to the pixels on the page", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const before = await pixels(page);
  const box = await page.getByLabel("branch_angle", { exact: true }).boundingBox();
  const seen = new Set();
  await page.mouse.move(box.x + box.width * 0.2, box.y + box.height / 2);
  await page.mouse.down();
  await editor.stage("vectors");
  for (const share of [0.1, 0.4, 0.5]) {
    const shown = await page.getAttribute("#picture", "src");
    await page.mouse.move(box.x + box.width * share, box.y + box.height / 2);
    await page.waitForSelector(`#picture:not([src="${shown}"])`);
    await page.$eval("#picture", (image) => image.decode());
    seen.add(await pixels(page));
  }
  assert.equal(seen.size, 3);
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

test("species, seed, season, sun, a deviation and an orbit each change the picture and the file", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  const drag = async () => {
    await page.mouse.move(400, 500);
    await page.mouse.down();
    await page.mouse.move(300, 560, { steps: 4 });
    await page.mouse.up();
  };
  const pictures = [await pixels(page)];
  for (const action of [
    () => page.selectOption("#species", "poplar"),
    () => page.click("#new-seed"),
    () => page.getByLabel("season", { exact: true }).first().selectOption("autumn"),
    () => editor.type("light.elevation", "12"),
    () => editor.type("twist.sd", "60"),
    drag,
  ]) {
    pictures.push(await editor.after(action));
  }
  assert.equal(new Set(pictures).size, pictures.length);

  // The comment was in the genome that the new species replaced.
  await editor.save();
  assert.match(await page.innerText("#warning"), /drops a comment/);
  assert.equal(editor.read(), scene);
  await Promise.all([page.waitForResponse(/save$/), page.click("text=Save anyway >> nth=-1")]);
  assert.match(editor.read(), /"azimuth": 30,/);
  assert.equal(await rendered(editor), pictures.at(-1));
});

test("a change made outside is not overwritten unasked", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  await editor.after(() => editor.type("length", "2"));
  const theirs = scene.replace("maple", "birch");
  fs.writeFileSync(editor.file, theirs);
  await editor.save();
  assert.match(await page.innerText("#warning"), /changed outside/);
  await page.click("text=Cancel");
  assert.equal(editor.read(), theirs);
  await editor.save();
  assert.equal(await editor.after(() => page.click("#reload")), await rendered(editor));
});

test("a tree past the limits is refused, and its slider goes back", async (t) => {
  const editor = await openEditor(t);
  await editor.after(() => editor.type("min_length", "0.00001"));
  assert.match(await editor.page.innerText("#fault"), /past the limit/);
  assert.equal(await editor.page.getByLabel("min_length, typed").inputValue(), "0.3");
});

test("keys make a shot that the timeline plays and ramify renders", async (t) => {
  const editor = await openEditor(t);
  const { page } = editor;
  await editor.after(() => page.click("#add-key"));
  assert.equal(await page.inputValue("#frame"), "25");
  await editor.after(() => editor.type("branch_angle", "20"));
  assert.equal(await page.locator("#keys button").count(), 2);

  await page.click("#play");
  const frames = new Set();
  while (frames.size < 4) frames.add((await page.waitForRequest(/preview$/)).postDataJSON().frame);
  await editor.after(() => page.click("#play"));
  const between = await editor.after(async () => {
    await page.fill("#frame", "10");
    await page.press("#frame", "Tab");
  });
  await editor.save();
  assert.equal(await rendered(editor, "--frames", "10"), between);
  assert.notEqual(await rendered(editor, "--frames", "1"), between);
  assert.notEqual(await rendered(editor, "--frames", "25"), between);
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
    page.waitForResponse(/edit$/),
    page.getByAltText("Child 3", { exact: true }).click(),
  ]);
  await page.getByAltText("Child 1", { exact: true }).waitFor();
  await editor.save();
  await Promise.all([page.waitForResponse(/save$/), page.click("text=Save anyway >> nth=-1")]);
  assert.equal(editor.read(), fs.readFileSync(path.join(out, "03.json"), "utf8"));
});

test("dragging the view upward stops the camera at the ground", async (t) => {
  const camera = `"camera": { "position": [0, 2, 30], "look_at": [0, 5, 0] },`;
  const editor = await openEditor(t, scene.replace('"objects"', `${camera} "objects"`));
  const { page } = editor;
  await editor.after(async () => {
    await page.mouse.move(400, 700);
    await page.mouse.down();
    await page.mouse.move(380, 300, { steps: 4 });
    await page.mouse.up();
  });
  await editor.save();
  const height = Number(editor.read().match(/"position": \[[^,]+,([^,]+),/)[1]);
  assert.ok(height < 2, `the camera is at ${height} m`);
  assert.equal(spawnSync(program, ["check", editor.file], { encoding: "utf8" }).stderr, "");
});

test("a warning about the scene shows on the page", async (t) => {
  const camera = `"camera": { "position": [0, -5, 30] },`;
  const { page } = await openEditor(t, scene.replace('"objects"', `${camera} "objects"`));
  assert.match(await page.innerText("#warnings"), /warning: camera.position: .* under the ground/);
});

test("no answer is compressed, though the browser would accept that", async (t) => {
  const editor = await openEditor(t);
  const [response] = await Promise.all([
    editor.page.waitForResponse(/edit$/),
    editor.type("length", "2"),
  ]);
  assert.match(await response.request().headerValue("accept-encoding"), /gzip/);
  assert.equal(await response.headerValue("content-encoding"), null);
});

function statusOf(address, route, headers = {}, body = undefined) {
  return new Promise((resolve, reject) => {
    http
      .request(
        new URL(route, address),
        { method: body ? "POST" : "GET", headers, agent: false },
        (response) => resolve(response.resume().statusCode),
      )
      .on("error", reject)
      .end(body && JSON.stringify(body));
  });
}

test("it answers only on loopback, with the token, to its own host and origin", async (t) => {
  const { address, read, server } = await startEditor(t);
  assert.match(address.href, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  assert.notEqual((await startEditor(t)).address.pathname, address.pathname);
  const port = Number(address.port).toString(16).toUpperCase().padStart(4, "0");
  const listening = fs
    .readFileSync("/proc/net/tcp", "utf8")
    .match(new RegExp(`\\w+(?=:${port} \\S+ 0A)`, "g"));
  assert.deepEqual(listening, ["0100007F"]);

  const save = { text: scene.replace("maple", "oak"), base: scene };
  assert.equal(await statusOf(address, "", { Origin: address.origin }), 200);
  assert.equal(await statusOf(address, "/"), 403);
  assert.equal(await statusOf(address, `/${"0".repeat(32)}/save`, {}, save), 403);
  assert.equal(
    await statusOf(address, "save", { Host: `example.test:${address.port}` }, save),
    403,
  );
  assert.equal(await statusOf(address, "save", { Origin: "http://example.test" }, save), 403);
  assert.equal(await statusOf(address, "save", { Origin: "null" }, save), 403);
  assert.equal(await statusOf(address, "save", {}, { ...save, text: "{}" }), 422);
  assert.equal(await statusOf(address, "save", {}, { text: 3 }), 400);
  assert.equal(await statusOf(address, "my%20tree.json"), 404);
  assert.equal(read(), scene);

  server.kill();
  assert.deepEqual(await once(server, "exit"), [null, "SIGTERM"]);
});

test("a picture that a later request overtakes is dropped", async (t) => {
  const { address } = await startEditor(t);
  const slow = statusOf(
    address,
    "picture",
    {},
    { text: scene.replace(/200, "height": 180/, '4000, "height": 4000') },
  );
  let status;
  slow.then((own) => (status = own));
  while (status === undefined) await statusOf(address, "preview", {}, { text: scene });
  assert.equal(status, 204);
});
