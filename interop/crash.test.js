// the bridge is killed under a motor that node-opcua has started, on a pseudo-terminal
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { connect } from "./client.js";
import { Bench, eventually, freePort } from "./support.js";

const RUNNING = 3;

test("the restarted bridge stops the motor that it had started, and no other", async (t) => {
  const bench = new Bench();
  const sessions = [];
  t.after(async () => {
    for (const session of sessions) await session.close();
    await bench.close();
  });
  const [port, end] = await bench.cable();
  await bench.drivebridge("simulate", "--port", end, "--units", "1,2");
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: operator, controlTimeoutMs: 600000}
web: {enabled: false}
lines: [{name: L, port: ${port}, timeoutMs: 500, drives: [{name: Pump}, {name: Fan, unit: 2, onClientLoss: continue}]}]
`,
  );
  let ua;
  const state = async (drive) => (await ua.read(`${drive}.Status.State`)).value.value;
  async function run() {
    const bridge = await bench.drivebridge("run", "plant.yaml");
    sessions.push((ua = await connect(bridge.where, bench.folder)));
    await eventually("both drives", async () => (await state("Pump")) !== null && (await state("Fan")) !== null);
    return bridge;
  }

  const first = await run();
  for (const drive of ["Pump", "Fan"]) {
    assert.deepEqual(await ua.call(`${drive}.Control.Start`, ["Double", 2], ["Boolean", false]), ["Good"]);
    await eventually(`${drive} to run`, async () => (await state(drive)) === RUNNING);
  }
  // A start goes on without a disk that takes over a second, as one on a busy machine may.
  await eventually("the disk", async () => !(await ua.read("Pump.Alarms.JournalFailing.ActiveState.Id")).value.value);
  first.process.kill("SIGKILL");
  await first.ended;

  await run();
  await eventually("the pump to stop", async () => (await state("Pump")) === 0);
  assert.equal(await state("Fan"), RUNNING);
  assert.equal((await ua.read("Pump.Alarms.ControllerLost.Retain")).value.value, true);
  await eventually("the audit entry", () =>
    /"drive":"Pump","action":"InheritedStop"/.test(readFileSync(join(bench.folder, "data/audit.jsonl"), "utf8")),
  );
});
