// The archive for Windows under Wine: in a console, as a service, and where Windows differs from Linux
import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { eventually, freePort } from "../../support.js";
import { PATIENCE, mainJob } from "./job.js";
import { LAUNCHER, Wine } from "./wine.js";

const wine = new Wine();
const profile = join(wine.c, "users", userInfo().username);
const cache = join(profile, "AppData/Local/drivebridge");
const BRIDGE = /drivebridge\.jar\0run/;

before(() => wine.install());
after(() => wine.close());

// Not by "call", after which Wine has 1 for every failure.
const attempt = (site, words, options) => wine.run(site, [`${LAUNCHER} ${words}`], options);

async function succeeded(run) {
  const { status, output } = await run;
  assert.equal(status, 0, output);
  return output;
}

const platform = (site, start) => ({
  site,
  start,
  port: (path) => wine.port(path),
  command: (args, input) => succeeded(attempt(site, args.join(" "), { input })),
});

// Wine shows a right of everyone as one of "others".
const [READ, WRITE] = [0o004, 0o002];
const everyoneMay = (right, ...path) => (statSync(join(...path)).mode & right) !== 0;

async function simulatedSite(name) {
  const site = wine.folder(name);
  writeFileSync(join(site, "plant.yaml"), `opcua: {bind: 127.0.0.1, port: ${await freePort()}}\nweb: {enabled: false}\nlines: [{name: L, port: sim, drives: [{name: D}]}]`);
  return site;
}

test("in a console it does the main job, shows umlauts, and sends the stop on Ctrl-C", async (t) => {
  const site = wine.folder("my Mühle");
  let console;
  t.after(() => console?.close());

  await mainJob(t, platform(site, () => {
    console = wine.console(site, [`call ${LAUNCHER} run drivebridge.yaml`]);
    return {
      log: console.text,
      async end() {
        await eventually("the class archive", () => readdirSync(cache).some((name) => name.endsWith(".jsa")), PATIENCE);
        assert.equal(wine.processes(BRIDGE).length, 1);
        console.type("\x03");
        await eventually("its end", () => wine.processes(BRIDGE).length === 0);
      },
    };
  }));

  assert.match(console.text(), /Rührer answers/);
  assert.match(console.text(), /run: "C:\\Program Files\\drive bridge\\bin\\drivebridge.bat" cert trust \w+ --config "C:\\my Mühle\\drivebridge.yaml"/);
  assert.deepEqual(["Schlüssel/own/server.key", "data/users.json", "data/audit.jsonl"].map((file) => everyoneMay(READ, site, file)), [false, false, true]);
});

// It needs the class archive that the test before has made.
test("the launcher decides as on Linux", async () => {
  const site = wine.folder("launcher");
  writeFileSync(join(site, "bus.yaml"), "\ufeffprofibus: {port: COM99}\r\nfaulty: true\r\n", "utf16le");
  const flags = async (words, options = "") => (await attempt(site, words, { variables: { JAVA_OPTS: `-XX:+PrintCommandLineFlags ${options}` } })).output;

  assert.match(await flags("--version"), /SharedArchiveFile=C:.*\.jsa.*\+UseSerialGC/);
  assert.doesNotMatch(await flags("--version", "-Xshare:auto"), /SharedArchiveFile/);
  assert.match(await flags("run bus.yaml"), /\+UseG1GC/);
  assert.match(await flags("run bus.yaml", "-XX:+UseParallelGC"), /\+UseParallelGC[^]*bus\.yaml/);
  assert.equal((await attempt(site, "run bus.yaml")).status, 2);

  const [runtime, other] = [join(wine.home, "runtime"), join(wine.c, "other java")];
  renameSync(runtime, other);
  try {
    const without = await attempt(site, "--version");
    assert.equal(without.status, 1);
    assert.match(without.output, /^drivebridge needs Java 17 or later.*JAVA_HOME.*\s*$/);
    const changed = await succeeded(attempt(site, "--version", { variables: { JAVA_HOME: "C:\\other java", JAVA_OPTS: "-XX:+PrintCommandLineFlags" } }));
    assert.doesNotMatch(changed, /SharedArchiveFile/);
  } finally {
    renameSync(other, runtime);
  }
});

test("as a service it does the main job, and sends the stop when it is stopped", async (t) => {
  const site = wine.folder("Mühle #2");
  const log = join(site, "data/log/drivebridge.log");

  await mainJob(t, platform(site, async () => {
    assert.match(await succeeded(attempt(site, "service install drivebridge.yaml")), /runs as NT SERVICE\\drivebridge/);
    await succeeded(wine.run(site, ["net start drivebridge"]));
    return {
      log: () => (existsSync(log) ? readFileSync(log, "utf8") : ""),
      async end() {
        assert.equal(wine.processes(/prunsrv/).length, 1);
        await succeeded(wine.run(site, ["net stop drivebridge"]));
        await eventually("its end", () => wine.processes(/prunsrv/).length === 0);
      },
    };
  }));

  assert.match(readFileSync(log, "utf8"), /Rührer answers/);
  assert.match((await attempt(site, "service install drivebridge.yaml")).output, /There is a service drivebridge already/);
  await succeeded(attempt(site, "service remove"));
  assert.match((await attempt(site, "service remove")).output, /There is no service drivebridge/);

  // All that a bridge has left in its folders is known as its own. Its secrets are as version 0.2.0 left them.
  const secrets = ["Schlüssel/own/server.key", "data/users.json"];
  secrets.forEach((file) => chmodSync(join(site, file), 0o644));
  await succeeded(attempt(site, "service install drivebridge.yaml --name again"));
  await succeeded(wine.run(site, ["net start again"]));
  await eventually("the second start", () => readFileSync(log, "utf8").match(/^ready /gm).length === 2, PATIENCE);
  await succeeded(attempt(site, "service remove --name again"));
  assert.deepEqual(secrets.filter((file) => everyoneMay(READ, site, file)), []);
});

test("a service that fails ends its process, and one that is removed ends in order", async () => {
  const site = await simulatedSite("second");
  const logged = (pattern) => eventually(pattern, () => existsSync(join(site, "data/log/drivebridge.log")) && pattern.test(readFileSync(join(site, "data/log/drivebridge.log"), "utf8")), PATIENCE);
  const ended = () => eventually("its end", () => wine.processes(/prunsrv/).length === 0);
  const sound = readFileSync(join(site, "plant.yaml"), "utf8");
  writeFileSync(join(site, "flat.yaml"), `data: .\n${sound}`);
  assert.match((await attempt(site, "service install flat.yaml")).output, /folders of their own/);
  writeFileSync(join(site, "flat.yaml"), `data: ~/data\n${sound}`);
  assert.match((await attempt(site, "service install flat.yaml")).output, /data has a ~/);
  rmSync(join(site, "flat.yaml"));
  chmodSync(site, 0o777);
  chmodSync(join(site, "plant.yaml"), 0o666);
  await succeeded(attempt(site, "service install plant.yaml --name second"));
  assert.deepEqual([".", "plant.yaml"].map((path) => [READ, WRITE].map((right) => everyoneMay(right, site, path))), [[true, false], [true, false]]);

  writeFileSync(join(site, "plant.yaml"), `${sound}\nnonsense: 1`);
  await wine.run(site, ["net start second"]);
  await logged(/nonsense/);
  await ended();

  writeFileSync(join(site, "plant.yaml"), sound);
  await succeeded(wine.run(site, ["net start second"]));
  await logged(/^ready /m);
  await succeeded(attempt(site, "service remove --name second"));
  assert.match(readFileSync(join(site, "data/audit.jsonl"), "utf8"), /has ended in order/);
  await ended();
});

test("commands name the true cause, and sweep up the libraries of those before", async () => {
  const site = await simulatedSite("commands");
  await succeeded(attempt(site, "events open.csv --config plant.yaml"));

  const held = await attempt(site, "events open.csv --config plant.yaml <open.csv");
  const reload = await attempt(site, "reload plant.yaml");

  assert.deepEqual([held.status, held.output.trim()], [1, "Cannot write open.csv, since another program has it open. Close it there, or name another file."]);
  assert.deepEqual(readdirSync(site).sort(), ["open.csv", "plant.yaml"]);
  assert.match(reload.output, /^This system has no Unix sockets.*\s*$/);
  assert.equal(readdirSync(profile).filter((name) => name.startsWith(".drivebridge-native")).length, 1);
});

test("the bridge asks for a timer of 1 ms", async () => {
  const site = wine.folder("timer");
  await succeeded(wine.run(site, ['reg add HKCU\\Software\\Wine\\Debug /v RelayInclude /d "timeBeginPeriod;timeEndPeriod" /f']));

  // Java asks for it too, but only for the length of a sleep.
  async function standing(words) {
    const { output } = await attempt(site, words, { variables: { WINEDEBUG: "-all,+relay" } });
    const calls = (name) => output.split(`Call winmm.${name}(00000001)`).length;
    return calls("timeBeginPeriod") - calls("timeEndPeriod");
  }

  assert.deepEqual([await standing("check missing.yaml"), await standing("run missing.yaml")], [0, 1]);
});
