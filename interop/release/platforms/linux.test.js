// The archives for Linux with their own runtimes, the image, and the plain archive on later Javas
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, readdirSync, realpathSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, here } from "../../support.js";
import { PATIENCE, benchOf, built, mainJob } from "./job.js";

async function unpack(bench, archive) {
  const home = join(bench.folder, "drive brücke");
  await bench.complete("tar", ["-xzf", archive, `--one-top-level=${home}`, "--strip-components=1"]);
  return home;
}

/** `launcher` is a command that becomes the launcher. `look` is shown the running bridge. */
function platform(bench, launcher, look, { site = bench.folder, run = ["run", "drivebridge.yaml"] } = {}) {
  return {
    site,
    port: (path) => realpathSync(path),
    command: (args, input) => bench.complete(launcher[0], [...launcher.slice(1), ...args], input),
    start() {
      const child = bench.start(...launcher, ...run);
      return {
        log: () => (assert.equal(child.process.exitCode ?? 0, 0, child.errors), `${child.errors}\n${child.lines.join("\n")}`),
        async end() {
          await look(readFileSync(`/proc/${child.process.pid}/maps`, "utf8"));
          child.process.kill("SIGTERM");
          assert.deepEqual(await child.ended, [0, null]);
        },
      };
    },
  };
}

const launcherIn = (bench, home, ...variables) => ["env", "LANG=C.UTF-8", `XDG_CACHE_HOME=${bench.folder}/cache`, ...variables, join(home, "bin/drivebridge")];

const classArchiveIn = (cache) => eventually("the class archive", () => readdirSync(cache).some((name) => name.endsWith(".jsa")), PATIENCE);

/** Returns its launcher, once that has made a class archive, and has started with it in silence. */
async function withJava(t, bench, home, java, javaHome) {
  const launcher = launcherIn(bench, home, `JAVA_HOME=${javaHome}`);
  const cache = join(bench.folder, "cache/drivebridge");
  await mainJob(t, platform(bench, launcher, async (maps) => {
    assert.ok(maps.includes(`${realpathSync(java)}/lib/server/libjvm.so`));
    await classArchiveIn(cache);
  }));

  const again = await bench.serve(...launcher, "run", "drivebridge.yaml");
  assert.ok(readFileSync(`/proc/${again.process.pid}/maps`, "utf8").includes(cache));
  assert.deepEqual(again.errors.split("\n").slice(0, -1).filter((line) => !/^\d{4}-/.test(line)), []);
  return launcher;
}

test("the archive for x86-64 runs on its own runtime, whatever JAVA_HOME says", async (t) => {
  const bench = benchOf(t);
  const home = await unpack(bench, built("bundles", "-linux-x64.tar.gz"));

  await withJava(t, bench, home, join(home, "runtime"), "/nonexistent");
});

const CLASHING = {
  21: ["-XX:+AutoCreateSharedArchive -XX:SharedArchiveFile=own.jsa", "-XX:+UseZGC", "-Xmx40g"],
  25: ["-XX:AOTCacheOutput=own.aot", "-XX:AOTCache=own.aot", "-XX:+UseCompactObjectHeaders", "--add-opens=java.base/java.lang=ALL-UNNAMED"],
};

for (const [version, clashing] of Object.entries(CLASHING)) {
  test(`the plain archive runs on Java ${version}, and steps aside for options that clash with its class archive`, async (t) => {
    const bench = benchOf(t);
    await bench.complete("micromamba", ["create", "--yes", "--quiet", "--prefix", join(bench.folder, "jdk"), "--no-deps", "--override-channels", "-c", "conda-forge", `openjdk=${version}`]);
    const java = join(bench.folder, "jdk/lib/jvm");
    assert.match(readFileSync(join(java, "release"), "utf8"), new RegExp(`JAVA_VERSION="${version}`));

    const [env, ...launcher] = await withJava(t, bench, await unpack(bench, built(".", ".tar.gz")), java, java);

    for (const options of clashing) {
      const lines = await bench.complete(env, [`JAVA_OPTS=${options} -XX:+PrintCommandLineFlags`, ...launcher, "--version"]);
      assert.ok(lines.some((line) => /^drivebridge \d/.test(line)), options);
      assert.doesNotMatch(lines.join("\n"), /cache\/drivebridge/, options);
    }
  });
}

test("the archive for arm64 runs under QEMU, on no more of Debian than the C and C++ libraries and zlib", async (t) => {
  const bench = benchOf(t);
  const home = await unpack(bench, built("bundles", "-linux-arm64.tar.gz"));
  const [qemu, root, tools] = ["qemu", "arm64", "tools"].map((name) => join(bench.folder, name));
  await bench.complete(here("../packaging/debian-root"), [qemu, "amd64", "qemu-user-static"]);
  await bench.complete(here("../packaging/debian-root"), [root, "arm64", "libc6", "libstdc++6", "zlib1g"]);
  // Scripts stand in for a handler in the kernel, which would change this computer.
  for (const program of ["bin/java", "lib/jspawnhelper"].map((name) => join(home, "runtime", name))) {
    renameSync(program, `${program}.arm`);
    writeFileSync(program, `#!/bin/sh\nexec '${qemu}/usr/bin/qemu-aarch64-static' -cpu cortex-a72 -L '${root}' '${program}.arm' "$@"\n`, { mode: 0o755 });
  }
  // SQLite's loader asks this program.
  mkdirSync(tools);
  writeFileSync(join(tools, "uname"), "#!/bin/sh\necho aarch64\n", { mode: 0o755 });
  // A class archive would take many minutes here.
  const launcher = launcherIn(bench, home, `PATH=${tools}:${process.env.PATH}`, "JAVA_OPTS=-Xshare:auto");

  await mainJob(t, platform(bench, launcher, (maps) => ["qemu-aarch64", "jSerialComm", "sqlitejdbc", "/jna"].forEach((name) => assert.ok(maps.includes(name), name))));
});

test("the image runs its own command, with nothing but its files, as its own user", async (t) => {
  const bench = benchOf(t);
  mkdirSync(join(bench.folder, "oci"));
  await bench.complete("tar", ["-xf", built("bundles", "-image.tar"), "-C", "oci"]);
  await bench.complete("umoci", ["unpack", "--rootless", "--image", "oci:latest", "bundle"]);
  const blob = (digest) => JSON.parse(readFileSync(join(bench.folder, "oci/blobs", digest.replace(":", "/"))));
  const { config } = blob(blob(JSON.parse(readFileSync(join(bench.folder, "oci/index.json"))).manifests[0].digest).config.digest);
  const root = join(bench.folder, "bundle/rootfs");
  const [user, group] = config.User.split(":");
  assert.notEqual(user, "0");
  const enter = `mount --rbind /proc "$0/proc" && mount --rbind /dev "$0/dev" &&
    exec unshare --map-user=${user} --map-group=${group} --root="$0" --wd=${config.WorkingDir} /usr/bin/env -i "$@"`;
  const launcher = ["unshare", "-rm", "sh", "-c", enter, root, ...config.Env, ...config.Entrypoint];
  const site = join(root, config.WorkingDir);

  await mainJob(t, platform(bench, launcher, () => classArchiveIn(join(site, ".cache/drivebridge")), { site, run: config.Cmd }));

  assert.match((await bench.complete(launcher[0], [...launcher.slice(1), "user", "list"])).join("\n"), /mes/);
  assert.ok(!existsSync(join(root, "usr/lib/jvm")));
});
