// node-opcua -> the packaged bridge -> pymodbus, over Modbus TCP, RTU over TCP, and ASCII
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

const bench = new Bench();
const places = {};
const slaves = {};
let ua;

const startSlave = async (kind) =>
  (slaves[kind] = await bench.serve("/usr/bin/python3", here("pymodbus_slave.py"), places[kind], kind));
const value = async (path) => (await ua.read(path)).value.value;

before(async () => {
  const [master, slave] = await bench.cable();
  Object.assign(places, { tcp: String(await freePort()), tunnel: String(await freePort()), ascii: slave });
  await Promise.all(Object.keys(places).map(startSlave));
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: engineer}
lines:
  - {name: A, port: "tcp://127.0.0.1:${places.tcp}", timeoutMs: 500, drives: [{name: tcp, unit: 7}]}
  - {name: B, port: "rtu+tcp://127.0.0.1:${places.tunnel}", timeoutMs: 500, drives: [{name: tunnel, unit: 7}]}
  - {name: C, port: ${master}, framing: ascii, timeoutMs: 500, drives: [{name: ascii, unit: 7}]}
`,
  );
  ua = await connect((await bench.drivebridge("run", "plant.yaml")).where, bench.folder);
});

after(async () => {
  await ua?.close();
  await bench.close();
});

for (const kind of ["tcp", "tunnel", "ascii"]) {
  test(`${kind}: reads, writes, and finds a slave that has been away`, async () => {
    await eventually("the voltages", async () => (await value(`${kind}.Status.DcBusVoltage`)) === 321);
    assert.equal(await value(`${kind}.Status.OutputFrequency`), 12.34);
    assert.equal(await value(`${kind}.Parameters.P01_09`), 10);
    assert.deepEqual(await ua.call(`${kind}.Pkw.ReadParameter`, ["UInt16", 0x07fd]), ["BadNotFound"]);
    assert.deepEqual(await ua.call(`${kind}.Control.Start`, ["Double", 50], ["Boolean", false]), ["Good"]);
    assert.deepEqual(await ua.call(`${kind}.Control.Stop`), ["Good"]);
    await eventually("the writes", () => slaves[kind].lines.length === 3);
    assert.deepEqual(slaves[kind].lines.slice(1), ["2000=0012,1388", "2000=0001"]);

    slaves[kind].process.kill();
    await eventually("the loss", async () => (await ua.read(`${kind}.Status.State`)).statusCode.name === "BadNoCommunication");
    await startSlave(kind);
    await eventually("the return", async () => (await value(`${kind}.Status.OutputFrequency`)) === 12.34);
  });
}
