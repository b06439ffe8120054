// Runs a program for wasm32-unknown-unknown. A panic traps, and the stack that Node prints names the test.

import { readFile } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";

// Optimise at once, as V8 does with hot code after a while. Else the first rounds would time its quick compiler.
setFlagsFromString("--no-liftoff");
Error.stackTraceLimit = 50;
const host = { milliseconds: () => performance.now(), print: (number) => console.log(number) };
const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]), { host });
process.exitCode = instance.exports.main(0, 0);
