// Each stored file is damaged in each way: what starts, what is kept, and what is said
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, statSync, statfsSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { connect } from "./client.js";
import { Bench, NO_MOUNTS, eventually, freePort, here, plantOnPage } from "./support.js";

const LAUNCHER = here("../bin/drivebridge");
const SMALL = ["alarms.json", "counters.json", "journal.json", "mqtt.json"];
const RECORDS = ["audit.jsonl", "history.db"];
const STORES = [...SMALL, ...RECORDS];

const bench = new Bench();
const inBench = (...names) => join(bench.folder, ...names);
const began = new Date();
let ports, firstRunEnded;

const configure = (history = "") =>
  writeFileSync(
    inBench("plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${ports[0]}, allowInsecure: true, anonymous: engineer}
web: {port: ${ports[1]}}
history: {${history}}
mqtt: {broker: "mqtt://127.0.0.1:${ports[2]}", node: N}
lines: [{name: L, port: sim, baud: 38400, drives: [{name: D, family: VFD-M}]}]`,
  );

/** `mounts` runs first, in a namespace of the bridge's own. */
async function start(t, mounts) {
  const bridge = await (mounts
    ? bench.serve("unshare", "-rm", "sh", "-c", `${mounts}; exec "$0" run plant.yaml`, LAUNCHER)
    : bench.drivebridge("run", "plant.yaml"));
  const ua = await connect(bridge.where, bench.folder);
  const end = async () => {
    await ua.close();
    bridge.process.kill();
    await bridge.ended;
  };
  t?.after(end);
  await eventually("the drive", async () => (await ua.read("D.Diagnostics.Identity")).value.value === 1);
  return { bridge, ua, end, data: `/proc/${bridge.process.pid}/root${inBench("data")}` };
}

const notices = async () => (await plantOnPage(ports[1])).notices.join("\n");
const run = (ua) => ua.call("D.Control.Start", ["Double", 7], ["Boolean", false]);

/** The stores that still show what the first run has put into them. */
async function kept({ ua, data }) {
  const past = await ua.session.readHistoryValue(ua.id("D.Status.FrequencyCommand"), began, firstRunEnded);
  const starts = await ua.read("D.OperationCounters.OperationCycleCounter");
  const shows = {
    "alarms.json": (await ua.read("D.Alarms.EepromWear.EnabledState.Id")).value.value === false,
    "counters.json": starts.statusCode.isGood() && starts.value.value.at(-1) >= 1,
    "journal.json": (await ua.read("D.Status.OutputFrequency")).statusCode.isGood(),
    "mqtt.json": JSON.parse(readFileSync(join(data, "mqtt.json"))).drives.includes("Gone"),
    "audit.jsonl": readFileSync(join(data, "audit.jsonl"), "utf8").includes("Control.Start"),
    "history.db": past.historyData?.dataValues.some(({ value }) => value.value === 7),
  };
  assert.ok(shows["counters.json"] || starts.statusCode.name.startsWith("Uncertain"), "no count of 0 is Good");
  return STORES.filter((store) => shows[store]);
}

function restore() {
  rmSync(inBench("data"), { recursive: true });
  cpSync(inBench("sound"), inBench("data"), { recursive: true });
  configure();
}

before(async () => {
  ports = [await freePort(), await freePort(), await freePort()];
  configure();
  const { ua, end } = await start();
  assert.deepEqual(await ua.call("D.Diagnostics.Confirm", ["Boolean", true]), ["Good"]);
  assert.deepEqual(await ua.call("D.Alarms.EepromWear.Disable"), ["Good"]);
  assert.deepEqual(await run(ua), ["Good"]);
  await eventually("the start", async () => (await ua.read("D.OperationCounters.OperationCycleCounter")).value.value.at(-1) === 1);

  const second = bench.start(LAUNCHER, "run", "plant.yaml");
  assert.equal((await second.ended)[0], 1);
  assert.match(second.errors, /Another bridge is running with the data folder/);

  firstRunEnded = new Date();
  await end();
  const place = { ...JSON.parse(readFileSync(inBench("data/mqtt.json"))), drives: ["Gone"] };
  ["mqtt.json", "mqtt.json.copy"].forEach((name) => writeFileSync(inBench("data", name), JSON.stringify(place)));
  cpSync(inBench("data"), inBench("sound"), { recursive: true });
});

after(() => bench.close());

const cut = (file) => truncateSync(file, statSync(file).size - 5);
const zero = (file) => writeFileSync(file, Buffer.alloc(statSync(file).size));
const withCopies = [...STORES, ...SMALL.map((name) => `${name}.copy`)];

for (const [way, damage, files, expected, lost] of [
  ["cut", cut, STORES, STORES, ["audit.jsonl"]],
  ["zeroed", zero, STORES, SMALL, RECORDS],
  ["missing", rmSync, STORES, SMALL, RECORDS],
  ["cut, and its copy too", cut, withCopies, RECORDS, [...SMALL, "audit.jsonl"]],
  ["empty, and its copy too", truncateSync, withCopies, [], STORES],
]) {
  test(`each store ${way}`, async (t) => {
    restore();
    files.forEach((name) => damage(inBench("data", name)));
    const running = await start(t);

    for (const store of lost) {
      await eventually(`the loss of ${store}`, async () => (await notices()).includes(`${store}.lost once you have seen`));
    }
    assert.deepEqual(await kept(running), expected);
    for (const store of SMALL.filter((each) => !lost.includes(each))) {
      assert.match(running.bridge.errors, new RegExp(`${store} was (damaged|missing).*nothing is lost`));
      assert.ok(!(await notices()).includes(store));
    }
    readFileSync(inBench("data/audit.jsonl"), "utf8").trim().split("\n").forEach((line) => JSON.parse(line));
  });
}

const SMALL_DISK = "mount -t tmpfs -o size=40m none data && cp -r sound/. data";
const FULL = `${SMALL_DISK} && { cat /dev/zero >data/filler 2>/dev/null || true; }`;

for (const [way, mounts] of [["read-only", "mount --bind data data && mount -o remount,ro,bind data"], ["full", FULL]]) {
  test(`the data folder ${way}`, { skip: NO_MOUNTS }, async (t) => {
    restore();
    const running = await start(t, mounts);

    await eventually("the alarm", async () => (await running.ua.read("D.Alarms.JournalFailing.ActiveState.Id")).value.value);
    await eventually("the notice", async () => (await notices()).includes(`is ${way}`));
    assert.deepEqual((await kept(running)).filter((store) => store !== "counters.json"), STORES.filter((store) => store !== "counters.json"));
    assert.deepEqual(await run(running.ua), ["Good"]);
    const exporting = ["history", "export", "--config", inBench("plant.yaml"), "--drive", "D", "--from", began.toISOString(), inBench("out.csv")];
    await bench.complete("nsenter", ["-t", String(running.bridge.process.pid), "-U", "-m", "--preserve-credentials", LAUNCHER, ...exporting]);
    assert.match(readFileSync(inBench("out.csv"), "utf8"), /running,7,/);

    if (way === "full") {
      rmSync(join(running.data, "filler"));
      const starts = () => readFileSync(join(running.data, "audit.jsonl"), "utf8").match(/Control\.Start/g).length;
      await eventually("the start that has waited", () => starts() === 2);
      await eventually("the alarm to end", async () => !(await running.ua.read("D.Alarms.JournalFailing.ActiveState.Id")).value.value);
    }
  });
}

/** By 10 MB of events that are a quarter of an hour old. */
function growHistory() {
  const grow = `import sqlite3, sys
with sqlite3.connect(sys.argv[1]) as history:
    history.executemany("INSERT INTO event (time, drive, condition) SELECT until - ?, 'Old', printf('%2000s') FROM recorded", [(10**10 + i,) for i in range(5000)])`;
  execFileSync("/usr/bin/python3", ["-c", grow, inBench("sound/history.db")]);
}

test("on a full disk, a lower limit gives room back, and says how far the history goes back", { skip: NO_MOUNTS }, async (t) => {
  restore();
  growHistory();
  configure("maxMegabytes: 4");
  const { data } = await start(t, FULL);

  await eventually("room", () => statSync(join(data, "history.db")).size < 4e6 && statfsSync(data).bavail > 3000);
  await eventually("the notice", async () => (await notices()).includes("keeps less than its 30 days"));
  assert.match(await (await fetch(`http://127.0.0.1:${ports[1]}/metrics`)).text(), /^drivebridge_history_oldest_seconds \d/m);
});

test("on a disk that is nearly full, the history makes room within its own size", { skip: NO_MOUNTS }, async (t) => {
  restore();
  growHistory();
  const { data } = await start(t, SMALL_DISK);

  await eventually("the notice", async () => (await notices()).includes("keeps less than its 30 days"));
  assert.equal(statSync(join(data, "history.db")).size, statSync(inBench("sound/history.db")).size);
});
