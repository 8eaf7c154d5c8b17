// Has the launcher make its class archives, with which each of the tests' bridges and clients starts sooner
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bench, eventually, freePort, here } from "./support.js";

const cache = join(process.env.XDG_CACHE_HOME, "drivebridge");
const bench = new Bench();
try {
  writeFileSync(join(bench.folder, "plant.yaml"), `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: observer}
web: {port: ${await freePort()}}
lines: [{name: L, port: sim, drives: [{name: D}]}]`);
  const archives = (count) => eventually("a class archive", () => readdirSync(cache).filter((name) => name.includes(".jsa")).length === count);
  const bridge = await bench.drivebridge("run", "plant.yaml");
  await archives(1);
  await bench.complete(here("../bin/drivebridge"), ["params", "get", "P01.09", "--drive", "D", "--url", bridge.where]);
  await archives(2);
} catch (error) {
  // That costs only time. archive.test.js is the judge of the launcher.
  console.warn(`The tests run without a class archive: ${error.message}`);
} finally {
  await bench.close();
}
