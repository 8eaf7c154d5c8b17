// The release archive, unpacked outside the checkout, and what the Debian package holds
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { connect } from "./client.js";
import { Bench, NO_MOUNTS, eventually, freePort, here } from "./support.js";

const target = here("../packaging/target");
const built = (ending) => join(target, readdirSync(target).sort().findLast((name) => name.endsWith(ending)));

// It comes first, since the next test's bridge makes a class archive too, which would delay this one.
test("the launcher makes a class archive and uses it, starts without a sound one, and gives a bus its collector", async (t) => {
  const bench = new Bench();
  t.after(() => bench.close());
  const cache = join(bench.folder, "cache/drivebridge");
  const archives = () => readdirSync(cache).filter((name) => name.endsWith(".jsa")).map((name) => join(cache, name));
  const start = async (bus) => {
    writeFileSync(join(bench.folder, "plant.yaml"), `opcua: {bind: 127.0.0.1, port: ${await freePort()}}
web: {enabled: false}
${bus ? "" : "# "}profibus: {port: none}
lines: [{name: L, port: sim, drives: [{name: D}]}]`, bus ? "utf16le" : "utf8");
    const bridge = await bench.serve("env", `XDG_CACHE_HOME=${bench.folder}/cache`, here("../bin/drivebridge"), "run", "plant.yaml");
    const shown = ["maps", "cmdline"].map((file) => readFileSync(`/proc/${bridge.process.pid}/${file}`, "utf8")).join();
    return { bridge, shared: shown.includes(`  ${cache}/`), forBus: shown.includes("profibus.options") };
  };
  const end = async ({ bridge, ...found }) => {
    bridge.process.kill();
    assert.equal((await bridge.ended)[0], 0, bridge.errors);
    return found;
  };

  const first = await start(false);
  await eventually("the archive", () => archives().length === 1);
  assert.deepEqual(await end(first), { shared: false, forBus: false });
  assert.deepEqual(await end(await start(true)), { shared: true, forBus: true });

  // The launcher keeps Java's answer, but not beyond a change of what it rests on.
  const version = async (...more) => (await bench.complete("env", [`XDG_CACHE_HOME=${bench.folder}/cache`, ...more, here("../bin/drivebridge"), "--version"])).join();
  await version();
  appendFileSync(join(cache, "other.answer"), "\n-XX:+PrintCommandLineFlags");
  assert.match(await version(), /SharedArchiveFile/);
  assert.match(await version("JAVA_OPTS=-Xmx99m"), /^drivebridge/);

  const [archive] = archives();
  const damaged = readFileSync(archive).fill(0x55, 5_000_000, 6_000_000);
  rmSync(archive);
  writeFileSync(archive, damaged);
  const third = await start(false);
  await eventually("the damaged archive to go", () => archives().length === 0);
  assert.deepEqual(await end(third), { shared: false, forBus: false });

  writeFileSync(archive, damaged.subarray(0, 5_000_000));
  const variables = [`XDG_CACHE_HOME=${bench.folder}/cache`];
  assert.match((await bench.complete("env", [...variables, here("../bin/drivebridge"), "--version"]))[0], /^drivebridge/);
  await bench.complete("env", ["JAVA_TOOL_OPTIONS=-XX:+UseG1GC", here("../bin/drivebridge"), "--version"]);
});

test("the demo serves a client from the unpacked archive, and stops its motor when it ends", async (t) => {
  const bench = new Bench();
  t.after(() => bench.close());
  const home = join(bench.folder, "Program Files");
  execFileSync("tar", ["-xzf", built(".tar.gz"), `--one-top-level=${home}`, "--strip-components=1"]);
  const demo = readFileSync(join(home, "config/demo.yaml"), "utf8").replace("opcua:", `opcua:\n  port: ${await freePort()}`);
  writeFileSync(join(bench.folder, "demo.yaml"), demo);

  const bridge = await bench.serve(join(home, "bin/drivebridge"), "run", "demo.yaml");
  assert.doesNotMatch(readFileSync(`/proc/${bridge.process.pid}/maps`, "utf8"), /hsperfdata/);
  const ua = await connect(bridge.where, bench.folder);
  await eventually("Drive2 to turn", async () => (await ua.read("Drive2.Status.OutputFrequency")).value.value > 0);
  assert.deepEqual(await ua.call("Drive1.Control.Start", ["Double", 30], ["Boolean", false]), ["Good"]);
  bridge.process.kill();

  assert.equal((await bridge.ended)[0], 0);
  await ua.close();
  assert.match(readFileSync(join(bench.folder, "data/audit.jsonl"), "utf8"), /"action":"StopOnLoss".*"result":"Good"/);
  assert.match(readFileSync(join(home, "licenses/THIRD-PARTY.txt"), "utf8"), /milo-sdk-server.*\n.*Eclipse Public License/);
  assert.match(readFileSync(join(home, "licenses/EPL-2.0.txt"), "utf8"), /^Eclipse Public License - v 2\.0/);
  const readme = readFileSync(join(home, "README.md"), "utf8");
  assert.doesNotMatch(readme, /mvn|Maven|JDK/);
  assert.deepEqual([...readme.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => link).filter((link) => !existsSync(join(home, link))), []);
  assert.match(readFileSync(join(home, "bin/drivebridge.bat"), "utf8"), /^@echo off\r\n/);
});

test("the Debian package has the launcher and the unit, and owns nothing that users keep", () => {
  const contents = execFileSync("dpkg-deb", ["--contents", built(".deb")], { encoding: "utf8" });

  assert.match(contents, /^-rwxr-xr-x root\/root .*usr\/share\/drivebridge\/bin\/drivebridge$/m);
  assert.match(contents, /lib\/systemd\/system\/drivebridge\.service$/m);
  assert.match(contents, /bash-completion\/completions\/drivebridge$/m);
  assert.match(contents, /^-rwxr-xr-x .*lib\/service\.sh$/m);
  ["needrestart/conf.d/drivebridge.conf", "tmpfiles.d/drivebridge.conf", "doc/drivebridge/copyright"].forEach((file) => assert.ok(contents.includes(file), file));
  assert.doesNotMatch(contents, /etc\/drivebridge|var\/lib/);
});

test("an upgrade that is aborted leaves the service running", { skip: NO_MOUNTS }, async (t) => {
  const bench = new Bench();
  t.after(() => bench.close());
  writeFileSync(join(bench.folder, "systemctl"), '#!/bin/sh\necho "$1"\n', { mode: 0o755 });
  const scripts = here("../packaging/debian/control");
  const steps = `mount -t tmpfs none /run && mkdir -p /run/systemd/system && PATH=$PWD:$PATH && sh "$0/prerm" upgrade 9 && sh "$0/postinst" abort-upgrade 9`;

  assert.deepEqual(await bench.complete("unshare", ["-rm", "sh", "-c", steps, scripts]), ["is-active", "stop", "daemon-reload", "start"]);
});
