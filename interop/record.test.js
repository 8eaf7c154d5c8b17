// The params commands and node-opcua -> the packaged bridge -> pymodbus, which mbpoll changes behind its back
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

const bench = new Bench();
let ua;

after(async () => {
  await ua?.close();
  await bench.close();
});

test("finds and dates a change behind its back, and restores a blank drive", async () => {
  const port = String(await freePort());
  const blankDrive = () => bench.serve("/usr/bin/python3", here("pymodbus_slave.py"), port, "tcp");
  const keypad = (register, word) => bench.complete("mbpoll", ["-a", "7", "-0", "-r", String(register), "-p", port, "127.0.0.1", String(word)]);
  let slave = await blankDrive();
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: engineer}
web: {enabled: false}
lines: [{name: A, port: "tcp://127.0.0.1:${port}", baud: 115200, silenceMs: 0, timeoutMs: 500, drives: [{name: D, unit: 7}]}]
`,
  );
  await keypad(0x0100, 5000);
  await keypad(0x0109, 50);
  const bridge = await bench.drivebridge("run", "plant.yaml");
  ua = await connect(bridge.where, bench.folder);
  const command = async (...args) => (await bench.complete(here("../bin/drivebridge"), args)).join("\n");
  const params = (...args) => command("params", ...args, "--drive", "D", "--url", bridge.where, "--certs", "certs");
  const drift = async (member) => (await ua.read(`D.Alarms.ParameterDrift.${member}`)).value.value;
  assert.match(await params("approve"), /as version 1/);

  // Nobody reads it but the bridge's own pass.
  await keypad(0x0109, 5);
  await eventually("the alarm", async () => /01\.09/.test((await drift("Message")).text));
  const dated = /01\.09: 5\.0 s to 0\.5 s, not through the bridge, between [-\d :]+ and [-\d :]+/;
  assert.match((await drift("Message")).text, dated);
  assert.match(await params("history", "01.09"), dated);
  await eventually("the timeline", async () => dated.test(await command("events", "--config", "plant.yaml", "--from", "1h")));

  slave.process.kill();
  await slave.ended;
  await eventually("the loss", async () => !(await ua.read("D.Status.State")).statusCode.isGood());
  slave = await blankDrive();
  await eventually("the blank drive", async () => (await ua.read("D.Parameters.P01_00")).value.value === 60);
  assert.match(await params("restore", "--approved", "--yes"), /Wrote 2 parameters/);
  assert.deepEqual(slave.lines.slice(1).filter((write) => !write.startsWith("2000")), ["0100=1388", "0109=0032"]);
  await eventually("the alarm's end", async () => (await drift("ActiveState.Id")) === false);
});
