// The feed against Mosquitto, under each restriction that it can be configured with
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect as dial, createServer } from "node:net";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { consumer, link, mosquitto } from "../broker.js";
import { Bench, eventually, freePort, here, plantOnPage } from "../support.js";

const LAUNCHER = here("../bin/drivebridge");
const VERSION = spawnSync("/usr/sbin/mosquitto", ["-h"], { encoding: "utf8" }).stdout.match(/version (\S+)/)[1];
const HOLDS_OLD_CLIENTS = VERSION.localeCompare("2.0.12", "en", { numeric: true }) >= 0;
const bench = new Bench();
const ports = {};
let bridge;

const configure = (keys) =>
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${ports.opcua}}
web: {port: ${ports.web}}
${keys && `mqtt: {group: G, node: N, ${keys}}`}
lines: [{name: A, port: sim, baud: 38400, drives: [{name: Pump, family: MS300, simulation: terminals, readOnly: true}]}]`,
  );
const feed = async () => (await plantOnPage(ports.web)).feed?.text ?? "";
const metric = async (name) => Number((await (await fetch(`http://127.0.0.1:${ports.web}/metrics`)).text()).match(`\ndrivebridge_${name} (.*)`)?.[1]);

async function use(t, port, keys = "") {
  configure(`broker: "mqtt://127.0.0.1:${port}", ${keys}`);
  bridge.process.kill("SIGHUP");
  t.after(endFeed);
}

async function endFeed() {
  configure("");
  bridge.process.kill("SIGHUP");
  await eventually("the feed's end", async () => !(await feed()));
}

/** In place of the bridge, whose client id it may need. */
async function doctor() {
  writeFileSync(join(bench.folder, "doctor.yaml"), `data: none\n${readFileSync(join(bench.folder, "plant.yaml"))}`);
  await endFeed();
  const run = bench.start(LAUNCHER, "doctor", "doctor.yaml");
  await run.ended;
  return run.lines.find((line) => line.includes("MQTT"));
}

async function saysInLogAndDoctor(cause) {
  await eventually(`${cause} in the log`, async () => cause.test(await feed()) && cause.test(bridge.errors));
  assert.match(await doctor(), new RegExp(`^PROBLEM.*${cause.source}`));
}

/** A relay that may hold back or cut off what the bridge sends. */
async function relay(t, target, pass) {
  const server = createServer((near) => {
    const far = dial(target, "127.0.0.1");
    far.pipe(near);
    near.on("data", (bytes) => pass(bytes, near, far));
    [near, far].forEach((socket) => socket.on("error", () => {}).on("close", () => [near, far].forEach((each) => each.destroy())));
  }).listen(await freePort(), "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  return server.address().port;
}

before(async () => {
  Object.assign(ports, { opcua: await freePort(), web: await freePort() });
  writeFileSync(join(bench.folder, "own-topics"), "topic readwrite spBv1.0/G/#\n");
  configure("");
  bridge = await bench.drivebridge("run", "plant.yaml");
});

after(() => bench.close());

for (const [restriction, keys, cause] of [
  ["max_packet_size 8092"],
  ["max_packet_size 2000", "", /takes no packet over 2000 bytes/],
  ["message_size_limit 8000"],
  ["max_qos 1"],
  ["max_qos 0", "", /allows only QoS 0/],
  ["retain_available false"],
  ["retain_available false", "format: json", /retains no messages/],
  ["max_keepalive 10"],
  ["max_keepalive 10", "keepAliveSeconds: 30", HOLDS_OLD_CLIENTS && /keep-alive of at most 10 s/],
  ["max_inflight_messages 1\nmax_queued_messages 1\nmax_inflight_bytes 1000", "format: json"],
  ["allow_zero_length_clientid false\nupgrade_outgoing_qos true\nmax_topic_alias 0\nmount_point plant/"],
  ["acl_file own-topics"],
  ["allow_anonymous false", "", /refuses the login/],
  ["clientid_prefixes plant-", "", /prescribes the client id/],
  ["clientid_prefixes plant-", "clientId: plant-7"],
  ["use_username_as_clientid true", "", /refuses the login/],
]) {
  test(`${restriction.replaceAll("\n", ", ")}${keys ? `, and ${keys}` : ""}: ${cause ? "the cause is named" : "values arrive"}`, async (t) => {
    const port = await mosquitto(bench, `${restriction}\n`);
    await use(t, port, keys);
    if (cause) return saysInLogAndDoctor(cause);

    const seen = await consumer(port, ["spBv1.0/G/#", "G/#"], { clientId: "plant-reader", keepalive: 5 });
    t.after(() => seen.client.endAsync(true));
    await eventually("values", () => seen.on("DDATA/N/Pump").length + seen.on("Pump/state").length > 2);
    assert.match(await doctor(), /^ok/);
  });
}

test("max_connections, all taken: the cause is named", async (t) => {
  const port = await mosquitto(bench, "max_connections 1\n");
  const other = await consumer(port, "none");
  t.after(() => other.client.endAsync(true));
  await use(t, port);
  await saysInLogAndDoctor(/limit of connections/);
});

test("a broker that takes 6 s to answer is waited for", async (t) => {
  const CONNECT = 0x10;
  await use(t, await relay(t, await mosquitto(bench), (bytes, near, far) => setTimeout(() => far.write(bytes), bytes[0] === CONNECT ? 6000 : 0)));
  await eventually("the connection", async () => /Publishing/.test(await feed()));
});

test("one that hangs up at a subscription is named for that", async (t) => {
  const SUBSCRIBE = 0x82;
  await use(t, await relay(t, await mosquitto(bench), (bytes, near, far) => (bytes[0] === SUBSCRIBE ? near.destroy() : far.write(bytes))));
  await saysInLogAndDoctor(/hangs up when the bridge subscribes/);
});

for (const format of ["sparkplug", "json"]) {
  test(`under max_packet_size 8092, replay as ${format} goes on in smaller parts`, async (t) => {
    const port = await mosquitto(bench, "max_packet_size 8092\n");
    const cable = await link(port);
    const seen = await consumer(port, ["spBv1.0/G/#", "G/#"]);
    t.after(() => [seen.client.end(true), cable.close()]);
    await use(t, cable.port, `replay: true, keepAliveSeconds: 1, format: ${format}`);
    await eventually("the connection", async () => /Publishing/.test(await feed()));
    cable.set("cut");
    const polls = await metric('polls_total{drive="Pump",line="A"}');
    await eventually("a backlog", async () => (await metric('polls_total{drive="Pump",line="A"}')) > polls + 200);
    cable.set("sound");

    const replayed = () => seen.on("Pump/history").flat().length + seen.on("DDATA/N/Pump").flatMap(({ metrics }) => metrics).filter((each) => each.isHistorical).length;
    await eventually("the replay", async () => replayed() > 400 && !(await metric("mqtt_replay_from_seconds")));
    assert.match(await doctor(), /^ok.*up to 8092 bytes/);
  });
}
