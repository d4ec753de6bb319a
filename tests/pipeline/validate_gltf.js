// Runs the Khronos validator on one file. It fails on an error or a warning.
import { readFile } from "node:fs/promises";
import validator from "gltf-validator";

const { issues } = await validator.validateBytes(new Uint8Array(await readFile(process.argv[2])));
const faults = issues.messages.filter((message) => message.severity <= 1);
for (const fault of faults.slice(0, 10)) console.log(fault.code, fault.pointer, fault.message);
process.exitCode = issues.numErrors + issues.numWarnings > 0 ? 1 : 0;
