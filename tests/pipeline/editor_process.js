// Starts the editor for a test.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const program = fileURLToPath(new URL("../../build/bin/ramify", import.meta.url));

export const scene = `{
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

/** Starts the editor on a scene in a folder of its own. With null, there is no file. */
export async function startEditor(t, text = scene) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ramify-"));
  const file = path.join(folder, "my tree.json");
  if (text !== null) fs.writeFileSync(file, text);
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
