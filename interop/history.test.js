// History and alarms of the packaged bridge, through node-opcua, across a crash and a full disk
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import opcua from "node-opcua-client";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

const bench = new Bench();
const database = join(bench.folder, "data/history.db");
const began = new Date();
const python = (...args) => execFileSync("/usr/bin/python3", args.map(String), { encoding: "utf8" }).trim();
let bridge, ua;

async function start() {
  bridge = await bench.drivebridge("run", "plant.yaml");
  ua = await connect(bridge.where, bench.folder);
}

async function end(signal) {
  bridge.process.kill(signal);
  await bridge.ended;
  await ua.close();
}

async function history(path, from, to, numValuesPerNode = 0) {
  const pages = [];
  let continuationPoint;
  do {
    const options = { numValuesPerNode, returnBounds: false };
    const result = await ua.session.readHistoryValue({ nodeId: ua.id(path), continuationPoint }, from, to, options);
    assert.ok(result.statusCode.isGoodish(), result.statusCode.name);
    pages.push(result.historyData.dataValues);
    continuationPoint = result.continuationPoint;
  } while (continuationPoint);
  return pages;
}

const story = async (path, from = began) =>
  (await history(path, from, new Date(Date.now() + 1)))
    .flat()
    .map(({ statusCode, value }) => (statusCode.isGood() ? value.value : statusCode.name));

/** The DriveFault in node-opcua's own alarm list, which it fills by ConditionRefresh. */
async function alarmList() {
  const list = await opcua.installAlarmMonitoring(ua.session);
  return () => list.alarms().find((alarm) => alarm.conditionId.value === "Drive1.Alarms.DriveFault");
}

before(async () => {
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: engineer}
lines: [{name: Line1, port: sim, drives: [{name: Drive1}]}]
`,
  );
  await start();
});

after(async () => {
  await ua?.close();
  await bench.close();
});

test("pages miss and double nothing, also where timestamps are equal", async () => {
  await end("SIGTERM");
  const first = Math.floor(began / 1000) - 3600;
  python(here("write_history.py"), database, first, 1000);
  await start();
  const [from, to] = [new Date(first * 1000 - 1), new Date(first * 1000 + 1000)];
  const expected = [...Array(1000).keys()];

  const forwards = await history("Drive1.ProcessData.HSW", from, to, 30);
  const backwards = await history("Drive1.ProcessData.HSW", to, from, 30);

  assert.equal(forwards.length, 34);
  assert.deepEqual(forwards.flat().map(({ value }) => value.value), expected);
  assert.deepEqual(backwards.flat().map(({ value }) => value.value), expected.toReversed());
  const { historyData } = await ua.session.readAggregateValue(
    { nodeId: ua.id("Drive1.ProcessData.HSW") }, from, to, opcua.AggregateFunction.Average, 0);
  assert.deepEqual(historyData.dataValues.map(({ value }) => value.value), [499.5]);
});

test("an alarm is received, survives kill -9, is acknowledged, and comes again on refresh", async () => {
  let fault = await alarmList();
  await ua.call("Drive1.Control.TripExternalFault");
  const { fields } = await eventually("the alarm", fault);
  assert.match(fields.message.value.text, /tripped with fault 8 \(EF: external fault\)/);
  assert.deepEqual([fields.ackedState.id.value, fields.severity.value], [false, 900]);
  await eventually("the file", () => readFileSync(join(bench.folder, "data/alarms.json"), "utf8").includes("DRIVE_FAULT"));

  // The simulated drive comes back without its fault.
  await end("SIGKILL");
  await start();
  fault = await alarmList();
  const survivor = await eventually("the alarm after the restart", fault);
  assert.deepEqual([survivor.fields.activeState.id.value, survivor.fields.ackedState.id.value], [false, false]);

  await ua.call("Drive1.Control.TripExternalFault");
  await eventually("the second trip", () => fault().fields.activeState.id.value);
  assert.equal((await fault().acknowledge(ua.session, "seen")).name, "Good");
  await ua.close();
  ua = await connect(bridge.where, bench.folder);
  fault = await alarmList();
  const again = (await eventually("the refresh", fault)).fields;
  assert.deepEqual([again.ackedState.id.value, again.comment.value.text], [true, "seen"]);

  await ua.call("Drive1.Control.ResetFault");
  await eventually("the alarm to leave the list", () => !fault()?.fields.retain.value);
});

test("after kill -9 the database is whole, holds what was committed, and shows the gap as Bad", async () => {
  const from = new Date();
  await eventually("a start", async () => (await ua.call("Drive1.Control.Start", ["Double", 60], ["Boolean", false]))[0] === "Good");
  const live = await ua.watch("Drive1.Status.OutputFrequency");
  await eventually("the ramp", () => live.length > 30);
  const committed = await story("Drive1.Status.OutputFrequency", from);
  await end("SIGKILL");
  await start();

  assert.equal(python("-c", `import sqlite3; print(*sqlite3.connect("${database}").execute("PRAGMA integrity_check").fetchone())`), "ok");
  const stored = await story("Drive1.Status.OutputFrequency", from);
  assert.deepEqual(stored.slice(0, committed.length), committed);
  assert.deepEqual(stored.slice(-3), ["BadShutdown", "BadWaitingForInitialData", 0]);
});

test("a disk that takes no more pauses the history once, and not the drive", async () => {
  const from = new Date();
  const limit = (bytes) => execFileSync("prlimit", [`--pid=${bridge.process.pid}`, `--fsize=${bytes}:unlimited`]);
  limit(1);
  await eventually("the pause", () => bridge.errors.includes("History is paused"));

  assert.equal(await ua.write("Drive1.ProcessData.HSW", "UInt16", 4321), "Good");
  assert.deepEqual(await ua.call("Drive1.Control.Stop"), ["Good"]);
  limit("unlimited");

  await eventually("the history to resume", () => bridge.errors.includes("History is being recorded again"));
  assert.deepEqual(await story("Drive1.ProcessData.HSW", from), [4321]);
  assert.equal(bridge.errors.match(/History is paused/g).length, 1);
});
