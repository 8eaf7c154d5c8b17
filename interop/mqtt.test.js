// The packaged bridge -> Mosquitto -> sparkplug-payload, Tahu's host, and a plain JSON reader
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { codec, consumer, mosquitto } from "./broker.js";
import { Bench, eventually, freePort, here, plantOnPage } from "./support.js";

const bench = new Bench();
const ports = {};
let bridge, seen, drive;

const write = (name, text) => writeFileSync(join(bench.folder, name), text);
const command = (...args) => bench.complete(here("../bin/drivebridge"), args);
const get = async (path) => (await fetch(`http://127.0.0.1:${ports.web}/${path}`)).text();
const startDrive = async () => (drive = await bench.drivebridge("simulate", "--listen", `127.0.0.1:${ports.drive}`));
const SECURE = "username: anna, passwordFile: password, caFile: ca.pem, certFile: client.pem, keyFile: client.key";

const configure = (keys, file = "plant.yaml") =>
  write(
    file,
    `opcua: {bind: 127.0.0.1, port: ${ports.opcua}}
web: {port: ${ports.web}}
${keys && `mqtt: {group: G, node: N, ${keys}}`}
lines:
  - {name: A, port: sim, drives: [{name: Pump, simulation: terminals}]}
  - {name: B, port: "tcp://127.0.0.1:${ports.drive}", timeoutMs: 1000, drives: [{name: Fan}]}
`,
  );

before(async () => {
  for (const name of ["opcua", "web", "drive", "tls"]) ports[name] = await freePort();
  const certificate = (name, more) => `openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key -out ${name}.pem -subj /CN=${name} ${more}`;
  const signed = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:localhost";
  const steps = [certificate("ca", ""), certificate("server", signed), certificate("client", signed), "mosquitto_passwd -c -b users anna hunter2"];
  await bench.complete("sh", ["-c", steps.join(" && ")]);
  write("password", "hunter2\n");
  write("wrong", "hunter3\n");
  ports.plain = await mosquitto(bench, `listener ${ports.tls} 127.0.0.1\ncafile ca.pem\ncertfile server.pem\nkeyfile server.key\nrequire_certificate true\npassword_file users\n`);
  seen = await consumer(ports.plain, ["spBv1.0/G/#", "G/#"]);
  configure(`broker: "mqtts://localhost:${ports.tls}", primaryHost: Scada, ${SECURE}`);
  [bridge] = await Promise.all([bench.drivebridge("run", "plant.yaml"), startDrive()]);
});

after(async () => {
  await seen?.client.endAsync(true);
  await bench.close();
});

test("over TLS, Tahu's host follows births, a death and a rebirth, and the bridge follows the host", async () => {
  await eventually("the wait for the host", async () => (await get("metrics")).includes("drivebridge_mqtt_state 2"));
  assert.deepEqual(seen.messages, []);
  const classes = `${here("tahu/target/classes")}:${here("tahu/target/dependency")}/*`;
  const host = bench.start("java", "-XX:TieredStopAtLevel=1", "-cp", classes, "drivebridge.interop.TahuHost", `tcp://127.0.0.1:${ports.plain}`, "G");
  const hears = (start, times = 1) =>
    eventually(start, () => {
      assert.equal(host.process.exitCode, null, host.errors);
      return host.lines.filter((line) => line.startsWith(start)).length >= times;
    });

  await hears("onDataMetric G/N/Pump Status/OutputFrequency=");
  await hears("onBirthMetric G/N/Fan Status/FaultText=");
  drive.process.kill();
  await hears("onDeviceDeathComplete G/N/Fan");
  await startDrive();
  await hears("onDeviceBirthComplete G/N/Fan", 2);
  assert.equal(seen.on("NCMD/N").length, 0, "the host has had no reason to ask for a rebirth");
  host.process.stdin.write("N\n");
  await hears("onNodeBirthComplete G/N", 2);
  await hears("onDeviceBirthComplete G/N/Fan", 3);

  configure(`broker: "mqtts://localhost:${ports.tls}", primaryHost: Scada, intervalMs: 500, ${SECURE}`);
  await command("reload", "plant.yaml");
  await hears("onNodeDeathComplete G/N");
  await hears("onNodeBirthComplete G/N", 3);
  host.process.kill("SIGKILL");
  await eventually("the bridge's leave", () => seen.on("NDEATH/N").length === 2);
  assert.deepEqual(host.lines.filter((line) => / ERROR /.test(line)), []);

  const frequency = seen.on("DBIRTH/N/Pump")[0].metrics.find(({ name }) => name === "Status/OutputFrequency");
  assert.deepEqual([frequency.type, frequency.properties.engUnit.value, frequency.properties.engHigh.value], ["Double", "Hz", 600]);
  const ours = seen.messages.filter(({ topic }) => !topic.includes("NCMD"));
  const undecoded = ours.flatMap(({ payload }) => payload.metrics ?? []).filter((metric) => metric.value === null && metric.properties?.Quality?.value !== 0);
  assert.deepEqual(undecoded, []);
});

test("a command is refused and logged", async () => {
  await eventually("the new connection", async () => (await get("metrics")).includes("drivebridge_mqtt_connections_total 3"));
  await seen.client.publishAsync("spBv1.0/G/DCMD/N/Fan", codec.encodePayload({ metrics: [{ name: "Control/Command", type: "Int32", value: 2 }] }));
  await eventually("the log", () => bridge.errors.includes("DCMD/N/Fan is refused"));
});

test("doctor names the cause for each broker, and nothing shows the password", async () => {
  const closed = await freePort();
  const causes = {
    [`broker: ["mqtts://127.0.0.1:${ports.tls}", "mqtts://localhost:${closed}", "mqtts://localhost:${ports.tls}"], ${SECURE.replace(": password", ": wrong")}`]:
      /not for 127.0.0.1.*\n.*Nothing listens.*\n.*refuses the login/,
    [`broker: ["mqtts://localhost:${ports.tls}", "mqtt://localhost:${ports.tls}", "mqtt://localhost:${ports.plain}"]`]: /not trusted.*\n.*wants mqtts.*\nok +MQTT/,
  };
  for (const [keys, expected] of Object.entries(causes)) {
    configure(keys, "other.yaml");
    const doctor = bench.start(here("../bin/drivebridge"), "doctor", "other.yaml");
    await doctor.ended;
    assert.match(doctor.lines.join("\n"), expected);
    assert.doesNotMatch(doctor.lines + doctor.errors, /hunter|Exception/);
  }
  assert.match(bridge.errors, /The feed's certificate CN=client expires on .*certFile[^]*The MQTT broker's certificate CN=ca expires on/);
  assert.doesNotMatch(bridge.errors + JSON.stringify(await plantOnPage(ports.web)), /hunter|Exception/);
});

test("as JSON, a reader who comes later finds the values, and after a crash only the will", async () => {
  configure(`broker: "mqtt://127.0.0.1:${ports.plain}", format: json`);
  bridge.process.kill("SIGHUP");
  await eventually("the status", () => seen.on("G/N/status").at(-1)?.online);
  const late = await consumer(ports.plain, "G/N/#");
  try {
    await eventually("the next state", () => late.on("Pump/state").at(0)?.online);
    assert.match((await plantOnPage(ports.web)).feed.text, /MQTT: Publishing to/);
    bridge.process.kill("SIGKILL");
    await eventually("the will", () => late.on("status").at(-1).online === false);
    const later = await consumer(ports.plain, ["G/N/+/state", "G/N/status"]);
    await eventually("what is retained", () => later.messages.length);
    await later.client.endAsync(true);
    assert.deepEqual(later.messages.map(({ topic }) => topic), ["G/N/status"]);
  } finally {
    await late.client.endAsync(true);
  }
});
