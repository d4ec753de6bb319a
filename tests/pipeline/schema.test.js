// The JSON Schema, under a validator and under the language service that editors use.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import Ajv from "ajv/dist/2020.js";
import jsonService from "vscode-json-languageservice";

const { getLanguageService, TextDocument } = jsonService;

const root = fileURLToPath(new URL("../../", import.meta.url));
const program = `${root}build/bin/ramify`;
const schema = JSON.parse(execFileSync(program, ["schema"], { encoding: "utf8" }));
const validate = new Ajv({ strict: false }).compile(schema);
const checks = (scene) =>
  spawnSync(program, ["check", "-"], { input: JSON.stringify(scene) }).status === 0;

const service = getLanguageService({});
service.configure({ allowComments: true, schemas: [{ uri: "ramify", fileMatch: ["*"], schema }] });

function opened(text) {
  const document = TextDocument.create("scene.json", "jsonc", 1, text);
  return [document, service.parseJSONDocument(document)];
}

function valueOf(node) {
  if (node.type === "array") return node.items.map(valueOf);
  if (node.type !== "object") return node.value;
  return Object.fromEntries(
    node.properties.map((own) => [own.keyNode.value, valueOf(own.valueNode)]),
  );
}

test("the schema and check both take every shipped scene, and neither with a slip in it", async () => {
  const files = ["scenes/", "golden_images/"]
    .flatMap((folder) => fs.readdirSync(root + folder).map((name) => root + folder + name))
    .filter((file) => file.endsWith(".json") && !file.endsWith("ramify-golden.json"));
  assert.ok(files.length > 70);
  execFileSync(program, ["check", ...files]);
  for (const file of files) {
    const [document, parsed] = opened(fs.readFileSync(file, "utf8"));
    const scene = valueOf(parsed.root);
    assert.ok(validate(scene), `${file}: ${JSON.stringify(validate.errors)}`);
    assert.deepEqual(await service.doValidation(document, parsed), [], file);
    for (const slip of [
      { objects: [{ ...scene.objects[0], colour: 1 }] },
      { light: { elevation: 91 } },
    ]) {
      assert.deepEqual(
        [validate({ ...scene, ...slip }), checks({ ...scene, ...slip })],
        [false, false],
        file,
      );
    }
  }
});

/** What an editor offers where the "|" is. */
async function offered(text) {
  const [document, parsed] = opened(text.replace("|", ""));
  const { items } = await service.doComplete(
    document,
    document.positionAt(text.indexOf("|")),
    parsed,
  );
  return items.map((item) => item.label.replaceAll('"', ""));
}

test("an editor completes keys, types, species and words", async () => {
  assert.ok((await offered(`{ | }`)).includes("camera"));
  assert.ok((await offered(`{ "season": | }`)).includes("autumn"));
  assert.ok((await offered(`{ "objects": [{ "type": | }] }`)).includes("persian_rug"));
  assert.ok((await offered(`{ "objects": [{ "type": "tree", "genome": | }] }`)).includes("willow"));
  assert.ok(
    (await offered(`{ "objects": [{ "type": "tree", "genome": { | } }] }`)).includes(
      "branch_angle",
    ),
  );
  const keys = await offered(`{ "objects": [{ "type": "tree", | }] }`);
  assert.ok(keys.includes("genome") && !keys.includes("axiom"));
});
