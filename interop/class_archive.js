// Has the launcher make its class archive, with which each of the tests' bridges starts sooner
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bench, eventually, freePort } from "./support.js";

const cache = join(process.env.XDG_CACHE_HOME, "drivebridge");
const bench = new Bench();
try {
  writeFileSync(join(bench.folder, "plant.yaml"), `opcua: {bind: 127.0.0.1, port: ${await freePort()}}
web: {port: ${await freePort()}}
lines: [{name: L, port: sim, drives: [{name: D}]}]`);
  await bench.drivebridge("run", "plant.yaml");
  // Java cannot make it once the bridge's folder is gone.
  await eventually("the class archive", () => readdirSync(cache).some((name) => name.includes(".jsa")));
} catch (error) {
  // That costs only time. archive.test.js is the judge of the launcher.
  console.warn(`The tests run without a class archive: ${error.message}`);
} finally {
  await bench.close();
}
