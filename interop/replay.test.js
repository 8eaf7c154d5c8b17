// No recorded sample is lost while the link to the broker is cut or frozen, or the bridge is killed.
// OUTAGE_SECONDS sets the length of each outage.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { consumer, link, mosquitto } from "./broker.js";
import { connect } from "./client.js";
import { Bench, eventually, freePort } from "./support.js";

const HALF_OUTAGE_MS = 500 * (process.env.OUTAGE_SECONDS ?? 4);
const bench = new Bench();
const endings = [];

after(async () => {
  for (const end of endings) await end();
  await bench.close();
});

test("every recorded sample reaches the consumer", { timeout: 120_000 + 4 * HALF_OUTAGE_MS }, async () => {
  const port = await mosquitto(bench);
  const [seen, relay, web] = [await consumer(port, "spBv1.0/#"), await link(port), await freePort()];
  endings.push(() => seen.client.endAsync(true), relay.close);
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: observer}
web: {port: ${web}}
mqtt: {broker: "mqtt://127.0.0.1:${relay.port}", group: G, node: N, intervalMs: 0, replay: true, keepAliveSeconds: 2}
lines: [{name: A, port: sim, drives: [{name: Pump, simulation: terminals}]}]
`,
  );
  const shows = (text) => eventually(text, async () => (await (await fetch(`http://127.0.0.1:${web}/metrics`)).text()).includes(text));
  let bridge = await bench.drivebridge("run", "plant.yaml");
  await eventually("data", () => seen.on("DDATA/N/Pump").length > 10);
  const from = new Date();

  for (const outage of ["cut", "frozen"]) {
    relay.set(outage);
    await shows("drivebridge_mqtt_failure{");
    await sleep(HALF_OUTAGE_MS);
    assert.ok(bridge.errors.match(/ MQTT: /g).length <= 5 && !/Exception/.test(bridge.errors), bridge.errors);
    bridge.process.kill("SIGKILL");
    await bridge.ended;
    bridge = await bench.drivebridge("run", "plant.yaml");
    await sleep(HALF_OUTAGE_MS);
    relay.set("sound");
    await shows("drivebridge_mqtt_state 3");
  }
  const until = new Date();

  const ua = await connect(bridge.where, bench.folder);
  endings.push(ua.close);
  const recorded = [];
  for (const name of ["OutputFrequency", "OutputCurrent", "DcBusVoltage", "State"]) {
    const result = await ua.session.readHistoryValue({ nodeId: ua.id(`Pump.Status.${name}`) }, from, until, { returnBounds: false });
    assert.ok(!result.continuationPoint?.length);
    recorded.push(...result.historyData.dataValues.map((sample) => `Status/${name} ${sample.sourceTimestamp.getTime()} ${sample.value.value}`));
  }
  assert.ok(recorded.length > 50);
  await eventually("the replay", () => {
    const arrived = new Set(seen.messages.flatMap(({ payload }) => payload.metrics ?? []).map(({ name, timestamp, value }) => `${name} ${timestamp} ${value}`));
    return recorded.every((sample) => arrived.has(sample));
  });
  console.log(`${recorded.length} samples of ${Math.round((until - from) / 1000)} s have arrived`);
  const sessions = seen.on("NBIRTH/N").map(({ metrics }) => Number(metrics.find(({ name }) => name === "bdSeq").value));
  assert.equal(new Set(sessions).size, sessions.length);
});
