// The packaged commands on computers that are set up in unusual ways
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { chmodSync, chownSync, existsSync, lstatSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMPUTERS, LAUNCHER, bench, configuration } from "./computers.js";
import { Bench, eventually, freePort, here } from "./support.js";

const ROOT = process.getuid() === 0;
const MOUNTS = spawnSync("unshare", ["--mount", "true"]).status === 0;

const metrics = async (port) => (await fetch(`http://127.0.0.1:${port}/metrics`)).text();

test("a certificate can be made under any host name, and its URI outlasts the name", async (t) => {
  const scratch = bench(t);
  const uri = (folder) => new X509Certificate(readFileSync(join(scratch.folder, folder, "certs/own/server.pem"))).subjectAltName.match(/URI:([^,]+)/)[1];
  const renew = (variables, folder) => scratch.complete("env", ["-C", folder, ...variables, LAUNCHER, "cert", "renew"]);
  const folders = ["one", "two", "three"];
  folders.forEach((folder) => mkdirSync(join(scratch.folder, folder)));

  await Promise.all(folders.map((folder, i) => renew(COMPUTERS[i + 1], folder)));
  await renew(COMPUTERS[2], "one");

  assert.deepEqual(folders.map(uri), ["line_3", "a".repeat(63), "localhost"].map((host) => `urn:${host}:drivebridge`));
});

for (const [name, wrapper, skip] of [
  ["is mounted noexec", ["unshare", "--mount", "sh", "-c", 'mount -t tmpfs -o noexec none temporary && exec "$@"', "-"], !MOUNTS && "it takes a mount namespace"],
  ["cannot be written", ["sh", "-c", 'rmdir temporary && touch temporary && exec "$@"', "-"], false],
]) {
  test(`serial ports and the history work when the temporary folder ${name}, and no library is left behind`, { skip }, async (t) => {
    const scratch = bench(t);
    const [master, slave] = await scratch.cable();
    const web = await freePort();
    await scratch.drivebridge("simulate", "--port", slave, "--baud", "38400");
    writeFileSync(join(scratch.folder, "plant.yaml"), configuration(await freePort(), web, master));
    ["temporary", "home"].forEach((folder) => mkdirSync(join(scratch.folder, folder)));

    const bridge = await scratch.serve(...wrapper, "env", `JAVA_OPTS=-Djava.io.tmpdir=${scratch.folder}/temporary -Duser.home=${scratch.folder}/home`, LAUNCHER, "run", "plant.yaml");

    await eventually("the drive", async () => /^drivebridge_drive_up\{.*} 1/m.test(await metrics(web)));
    await eventually("the history", () => existsSync(join(scratch.folder, "Größe/history.db-wal")));
    const libraries = readFileSync(`/proc/${bridge.process.pid}/maps`, "utf8").match(/\/.*(jSerialComm|sqlitejdbc)\.so.*/g);
    assert.deepEqual(libraries.filter((path) => !/\/home\/\.drivebridge-native.* \(deleted\)$/.test(path)), []);
    assert.deepEqual(readdirSync(join(scratch.folder, "home")), []);
    assert.doesNotMatch(bridge.errors, /ERROR/);
  });
}

test("whatever root's bridge creates goes to the folder's owner", { skip: !ROOT && "it takes root" }, async (t) => {
  const scratch = bench(t);
  writeFileSync(join(scratch.folder, "plant.yaml"), configuration(await freePort(), await freePort(), "no-port"));
  chownSync(scratch.folder, 4321, 4321);

  const bridge = await scratch.drivebridge("run", "plant.yaml");
  await eventually("the files", () => ["alarms.json", "history.db-wal"].every((file) => existsSync(join(scratch.folder, "Größe", file))));
  bridge.process.kill("SIGKILL");
  await bridge.ended;

  const roots = readdirSync(scratch.folder, { recursive: true }).filter((file) => lstatSync(join(scratch.folder, file)).uid !== 4321);
  assert.deepEqual(roots, ["plant.yaml"]);
});

test("the Debian package's commands are for the service, and say what they have changed", async (t) => {
  const scratch = bench(t);
  const target = here("../packaging/target");
  execFileSync("dpkg-deb", ["--extract", join(target, readdirSync(target).find((name) => name.endsWith(".deb"))), scratch.folder]);
  const options = join(scratch.folder, "usr/share/drivebridge/lib/debian.options");
  const service = join(scratch.folder, "service.yaml");
  writeFileSync(options, readFileSync(options, "utf8").replace("/etc/drivebridge/drivebridge.yaml", service));
  writeFileSync(service, configuration(4840, 8480, "sim"));
  const add = (...more) => spawnSync(join(scratch.folder, "usr/bin/drivebridge"), ["user", "add", "mes", "--role", "engineer", "--password-stdin", ...more],
    { cwd: scratch.folder, input: "top secret", encoding: "utf8" }).stderr;

  assert.equal(add(), `Changed ${scratch.folder}/Größe/users.json, which belongs to ${service}.\n`);
  assert.match(add("--demo"), /\/data\/users\.json, which belongs to the demo/);
  assert.match(readFileSync(join(scratch.folder, "lib/udev/rules.d/60-drivebridge.rules"), "utf8"), /ATTR\{latency_timer}="1"/);
});

test("doctor says what to do about a port that it may not open", async (t) => {
  const own = new Bench();
  t.after(() => own.close());
  const [master] = await own.cable();
  chmodSync(master, 0);
  writeFileSync(join(own.folder, "plant.yaml"), `lines: [{name: A, port: ${master}, drives: [{name: D}]}]`);
  // Root is bound by a file's mode only without these two capabilities.
  const asUser = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];

  const doctor = own.start(...asUser, here("../bin/drivebridge"), "doctor", "plant.yaml");

  assert.equal((await doctor.ended)[0], 1);
  assert.match(doctor.lines[0], /^PROBLEM .*permission denied.*dialout/);
});
