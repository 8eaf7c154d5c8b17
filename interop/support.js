import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import WebSocket from "ws";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Waits until the condition gives something truthy, and returns it. */
export async function eventually(what, condition, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(25)) {
    const result = await condition();
    if (result) return result;
  }
  assert.fail(`gave up waiting for ${what}`);
}

/** Why a test that needs mounts of its own is skipped, if it is. */
export const NO_MOUNTS = spawnSync("unshare", ["-rm", "true"]).status !== 0 && "it takes user namespaces";

/** From below the ports that the system hands out by itself, which another test could be given before this one is used. */
export async function freePort() {
  const port = 22_000 + Math.floor(Math.random() * 10_000);
  const server = createServer().listen(port, "127.0.0.1");
  if (!(await once(server, "listening").catch(() => false))) return freePort();
  await once(server.close(), "close");
  return port;
}

/** What the page at that port shows of the whole bridge: its notices, its history and its feed. */
export async function plantOnPage(port) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/page/live`);
  const [first] = await once(socket, "message");
  socket.terminate();
  return JSON.parse(first).set.plant;
}

/** A scratch folder and the processes that run in it. close() ends and removes them. */
export class Bench {
  folder = mkdtempSync(join(tmpdir(), "drivebridge-"));
  #children = [];

  start(command, ...args) {
    const process = spawn(command, args, { cwd: this.folder });
    const child = { process, lines: [], errors: "", ended: once(process, "close") };
    createInterface(process.stdout).on("line", (line) => child.lines.push(line));
    process.stderr.on("data", (text) => (child.errors += text));
    this.#children.push(child);
    return child;
  }

  /** Runs a program to its end, which must be a success, and returns the lines that it printed. */
  async complete(command, args, input = "") {
    const child = this.start(command, ...args);
    child.process.stdin.end(input);
    assert.deepEqual(await child.ended, [0, null], child.errors);
    return child.lines;
  }

  /** Starts a program that prints "ready WHERE", and waits for that. */
  async serve(command, ...args) {
    const child = this.start(command, ...args);
    await eventually(`${command} to start`, () => child.lines.length || child.process.exitCode !== null);
    assert.match(child.lines[0] ?? child.errors, /^ready /);
    child.where = child.lines[0].slice("ready ".length);
    return child;
  }

  drivebridge(...args) {
    return this.serve(here("../bin/drivebridge"), ...args);
  }

  /** Two pseudo-terminals, joined back to back. */
  async cable(name = "line") {
    const ends = ["master", "slave"].map((end) => join(this.folder, `${name}-${end}`));
    this.start("socat", ...ends.map((end) => `pty,raw,echo=0,link=${end}`));
    await eventually("socat", () => ends.every((end) => existsSync(end)));
    return ends;
  }

  async close() {
    for (const child of this.#children.reverse()) {
      child.process.kill("SIGKILL");
      await child.ended;
    }
    rmSync(this.folder, { recursive: true });
  }
}
