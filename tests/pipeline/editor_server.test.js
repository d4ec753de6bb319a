// The editor's server, as its page and other programs use it, and as a stranger must not.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { test } from "node:test";
import { program, scene, startEditor } from "./editor_process.js";

async function post({ address }, route, body) {
  const response = await fetch(new URL(route, address), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
  return response.headers.get("Content-Type") === "application/json" ? response.json() : response;
}

test("it describes and drafts every shipped scene, and a change of nothing keeps its text", async (t) => {
  const editor = await startEditor(t);
  const folder = new URL("../../scenes/", import.meta.url);
  for (const name of fs.readdirSync(folder).filter((own) => own.endsWith(".json"))) {
    const text = fs.readFileSync(new URL(name, folder), "utf8");
    const description = await post(editor, "change", { text, edits: [] });
    assert.equal(description.text, text, name);
    for (const { path, kind } of new Map(
      description.outline.map((own) => [own.kind, own]),
    ).values()) {
      const { controls } = await post(editor, "inspect", { text, thing: path });
      assert.ok(controls[0].main, `${name}: ${kind}`);
    }
    assert.equal((await post(editor, "draft", { text })).status, 200, name);
  }
});

test("every key in the schema has a control", async (t) => {
  const editor = await startEditor(t);
  const schema = JSON.parse(execFileSync(program, ["schema"], { maxBuffer: 1 << 26 }));
  const missing = new Set();
  JSON.stringify(schema, (key, value) => {
    if (key === "properties") Object.keys(value).forEach((name) => missing.add(name));
    return value;
  });
  const line = {
    path: [
      [0, 0],
      [4, 0],
    ],
  };
  const needs = {
    tree: { layers: [{}] },
    scatter: { count: 1, plants: [{ type: "rock" }], clearings: [{}] },
    row: { ...line, plants: [{ type: "rock" }] },
    hedge: line,
    lsystem: { constants: [{ name: "c", value: 1 }] },
  };
  const { kinds } = await post(editor, "open", {});
  const text = JSON.stringify({
    ground: { areas: [line], mounds: [{}] },
    objects: kinds.map(({ type }) => ({ type, ...needs[type] })),
    animation: { tracks: [{ path: "seed", keys: [{ frame: 1, value: 1 }] }] },
  });
  const description = await post(editor, "change", { text });
  assert.equal(description.error, undefined);
  for (const thing of description.outline) {
    for (const { path } of (await post(editor, "inspect", { text, thing: thing.path })).controls)
      path.split(".").forEach((key) => missing.delete(key));
  }
  // These are notes, the parts of a gene or a key, and an item's type.
  assert.deepEqual([...missing].sort(), [
    "$schema",
    "description",
    "frame",
    "keys",
    "metadata",
    "sd",
    "type",
  ]);
});

test("the route that describes one tree edits its genes and keys", async (t) => {
  const editor = await startEditor(t);
  const edits = [{ action: "set_gene", path: "twist", value: 5 }, { action: "add_key" }];
  const answer = await post(editor, "edit", { text: scene, frame: 3, edits });
  assert.deepEqual(
    [answer.object, answer.trees, answer.species, answer.seed_path, answer.keys, answer.width],
    ["<b>mine</b>", ["<b>mine</b>"], "maple", "seed", [3], 200],
  );
  const { value, said, written, keyed, topological } = answer.genes.find(
    ({ path }) => path === "twist",
  );
  assert.deepEqual([value, said, written, keyed, topological], [5, true, true, false, false]);
  assert.deepEqual(
    answer.scene.map(({ path }) => path),
    ["season", "light.elevation", "light.azimuth", "light.overcast"],
  );
  assert.equal(answer.camera.azimuth, 0);
});

test("an impossible edit is refused, and the editor goes on", async (t) => {
  const editor = await startEditor(t);
  for (const edit of [
    { action: "remove", path: "objects.7" },
    { action: "remove", path: "camera" },
    { action: "duplicate", path: "" },
    { action: "rename", path: "objects.0", value: "" },
    { action: "add", path: "seed", value: {} },
    { action: "add", path: "objects", value: 3 },
    { action: "move", path: "sky", point: [0, 0, 0], by: [1, 1] },
    { action: "add_key", path: "animation.fps" },
    { action: "set", path: "animation.tracks", value: [{ path: "seed", keys: [{}] }] },
    { action: "pan", by: [1e300, 0] },
    { action: "orbit", by: "left" },
  ]) {
    const edits = [edit, { action: "set", path: "seed", value: 1 }];
    assert.ok((await post(editor, "change", { text: scene, edits })).error, JSON.stringify(edit));
  }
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
  while (status === undefined) await statusOf(address, "draft", {}, { text: scene });
  assert.equal(status, 204);
});
