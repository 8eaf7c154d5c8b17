// Each way by which bytes come in is driven past its limit, under a small heap and with a motor running
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { connect as dial, createServer } from "node:net";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { consumer, mosquitto } from "../broker.js";
import { connect } from "../client.js";
import { Bench, eventually, freePort, here } from "../support.js";

const RUNNING = 3;
const FLOOD = 200e6;
const bench = new Bench();
const inBench = (name) => join(bench.folder, name);
const ports = {};
const servers = [];
const cables = {};
let bridge, ua;

const get = async (path) => (await fetch(`http://127.0.0.1:${ports.web}/${path}`)).text();
const configure = (broker) =>
  writeFileSync(
    inBench("plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${ports.opcua}, allowInsecure: true, anonymous: engineer, controlTimeoutMs: 600000}
web: {port: ${ports.web}}
mqtt: {broker: "mqtt://127.0.0.1:${broker}", group: G, node: N, primaryHost: H}
profibus: {port: ${cables.bus[0]}, parity: none}
lines:
  - {name: A, port: sim, drives: [{name: Motor}]}
  - {name: B, port: "tcp://127.0.0.1:${ports.modbus}", drives: [{name: Far}]}
  - {name: C, port: ${cables.line[0]}, drives: [{name: Near, profibus: {address: 8}}]}`,
  );

/** Until the other side hangs up, or has had far more than its heap. */
async function flood(socket, head, filler = Buffer.alloc(1 << 20, "a")) {
  socket.on("error", () => {}).resume().write(head);
  for (let sent = 0; sent < FLOOD && socket.writable; sent += filler.length) {
    await new Promise((resolve) => socket.write(filler, resolve));
  }
  socket.destroy();
}

async function listen(port, serve) {
  servers.push(createServer(serve).listen(port, "127.0.0.1"));
  await once(servers.at(-1), "listening");
}

async function withHuge(name, check) {
  writeFileSync(inBench(name), "", { flag: "a" });
  const sound = readFileSync(inBench(name));
  truncateSync(inBench(name), FLOOD);
  const logged = bridge.errors.length;
  await check();
  await eventually("the log", () => bridge.errors.slice(logged).includes(name));
  return sound.length ? writeFileSync(inBench(name), sound) : rmSync(inBench(name));
}

before(async () => {
  for (const name of ["opcua", "web", "modbus", "impostor"]) ports[name] = await freePort();
  for (const name of ["line", "bus"]) cables[name] = await bench.cable(name);
  ports.broker = await mosquitto(bench);
  configure(ports.broker);
  bridge = await bench.serve("env", "JAVA_OPTS=-Xmx96m", here("../bin/drivebridge"), "run", "plant.yaml");
  ua = await connect(bridge.where, bench.folder);
  await eventually("the start", async () => (await ua.call("Motor.Control.Start", ["Double", 1], ["Boolean", false]))[0] === "Good");
  await eventually("the run", async () => (await ua.read("Motor.Status.State")).value.value === RUNNING);
});

afterEach(async () => {
  assert.equal((await ua.read("Motor.Status.State")).value.value, RUNNING);
  assert.doesNotMatch(bridge.errors, /heap|OutOfMemory|Internal error/);
});

after(async () => {
  servers.forEach((server) => server.close());
  await ua?.close();
  await bench.close();
});

test("OPC UA: a chunk that announces 2 GB", () => flood(dial(ports.opcua, "127.0.0.1"), Buffer.from("48454c46ffffff7f", "hex")));

for (const head of ["GET /", "GET / HTTP/1.1\r\nA: ", "POST / HTTP/1.1\r\nContent-Length: 2000000000\r\n\r\n"]) {
  test(`HTTP: ${JSON.stringify(head)} without end`, () => flood(dial(ports.web, "127.0.0.1"), head));
}

test("HTTP: half-sent requests shut nobody out", async (t) => {
  for (const half of ["GET / HTTP/1.1\r\n", "GET / HTTP/1.1\r\nContent-Length: 9\r\n\r\n"]) {
    const sockets = Array.from({ length: 200 }, () => dial(ports.web, "127.0.0.1").on("error", () => {}));
    t.after(() => sockets.forEach((socket) => socket.destroy()));
    await Promise.all(sockets.map((socket) => new Promise((resolve) => socket.write(half, resolve))));

    assert.equal((await get("healthz")).trim(), "ok");
    assert.match(await get("metrics"), /drivebridge_drive_up/);
  }
});

test("the reload socket: many requests without end", () =>
  Promise.all(Array.from({ length: 50 }, () => flood(dial(inBench("data/reload.sock")), "{"))));

test("a Modbus TCP server that never stops sending", async () => {
  await new Promise((resolve) => listen(ports.modbus, (socket) => flood(socket, "", randomBytes(1 << 20)).then(resolve)));
  servers.pop().close();
});

test("noise on a serial line and on the bus", async () => {
  for (const [, end] of Object.values(cables)) {
    await bench.start("timeout", "5", "sh", "-c", 'head -c 20000000 /dev/urandom >"$0"', end).ended;
  }
});

test("MQTT: retained messages of 100 MB are dropped, and the feed stays connected", async (t) => {
  const host = await consumer(ports.broker, "spBv1.0/G/NBIRTH/N");
  t.after(() => host.client.endAsync(true));
  for (const topic of ["spBv1.0/G/NCMD/N", "spBv1.0/G/DCMD/N/Motor", "spBv1.0/STATE/H"]) {
    await host.client.publishAsync(topic, Buffer.alloc(100e6), { qos: 1, retain: true });
  }
  await host.client.publishAsync("spBv1.0/STATE/H", '{"online": true, "timestamp": 1}', { qos: 1 });

  await eventually("the birth", () => host.messages.length);
  assert.match(await get("metrics"), /mqtt_connections_total 1[^]*mqtt_refused_commands_total 2/);
});

test("MQTT: a broker whose first answer announces 200 MB", async () => {
  await listen(ports.impostor, (socket) => flood(socket, Buffer.from("2080808060", "hex")));
  configure(ports.impostor);
  bridge.process.kill("SIGHUP");
  await eventually("the cause", () => bridge.errors.includes("far too long"));
});

test("files of 200 MB: the configuration, the users, and a certificate", async () => {
  await withHuge("plant.yaml", () => bridge.process.kill("SIGHUP"));
  await withHuge("data/users.json", () => {});
  await withHuge("certs/trusted/certs/huge.der", () => {});
});
