// A Windows of its own under Wine, with the archive for Windows in "Program Files"
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, readdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bench } from "../../support.js";
import { built } from "./job.js";

export const HOME = "C:\\Program Files\\drive bridge";
export const LAUNCHER = `"${HOME}\\bin\\drivebridge.bat"`;

export class Wine {
  #bench = new Bench();
  #runs = 0;
  // Wine gives the low numbers to this computer's own ports.
  #ports = 40;
  #environment = { PATH: process.env.PATH, HOME: this.#bench.folder, LANG: "C.UTF-8", WINEPREFIX: join(this.#bench.folder, "wine"), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };
  c = join(this.#environment.WINEPREFIX, "drive_c");
  home = join(this.c, "Program Files/drive bridge");

  async install() {
    await this.#start("sh", ["-ec", "wineboot -i; wine winecfg -v win10; wineserver -w; wineserver -p; wineboot"]).ended;
    await this.#bench.complete("sh", ["-c", 'mkdir zip && cd zip && jar -xf "$0"', built("bundles", "-windows-x64.zip")]);
    const zip = join(this.#bench.folder, "zip");
    renameSync(join(zip, readdirSync(zip)[0]), this.home);
  }

  /** Makes a folder on drive C. */
  folder(name) {
    mkdirSync(join(this.c, name));
    return join(this.c, name);
  }

  /** Returns the name of a serial port that leads to this pseudo-terminal. */
  port(path) {
    symlinkSync(path, join(this.#environment.WINEPREFIX, `dosdevices/com${++this.#ports}`));
    return `COM${this.#ports}`;
  }

  /** Runs these lines of a batch file to their end. */
  async run(cwd, lines, { input = "", variables } = {}) {
    const started = this.#start("wine", ["cmd", "/c", this.#batch(lines)], { cwd, input, variables });
    const [status] = await started.ended;
    return { status, output: started.output() };
  }

  /** Starts them in a console. A shell stays around cmd, since the terminal's hang-up would kill Java. */
  console(cwd, lines) {
    const inside = `stty cols 400 rows 500; trap : INT; wine cmd /c '${this.#batch(lines)}'; sleep 900`;
    const { process, output } = this.#start("script", ["-qfec", inside, "/dev/null"], { cwd, typed: true });
    // eslint-disable-next-line no-control-regex -- the terminal's escapes, of which one stands for spaces
    const text = () => output().replace(/\x1b\[(\d*)C/g, (any, count) => " ".repeat(count || 1)).replace(/\x1b\[[?\d;]*[A-Za-z]|\r/g, "");
    return { text, type: (keys) => process.stdin.write(keys), close: () => process.kill("SIGKILL") };
  }

  /** The numbers of this Windows' processes whose command line matches. */
  processes(pattern) {
    const has = (pid, file, test) => {
      try {
        return test(readFileSync(`/proc/${pid}/${file}`, "utf8"));
      } catch {
        return false;
      }
    };
    return readdirSync("/proc").filter((pid) => has(pid, "cmdline", (text) => pattern.test(text)) && has(pid, "environ", (text) => text.includes(`WINEPREFIX=${this.#environment.WINEPREFIX}\0`))).map(Number);
  }

  async close() {
    await this.#start("sh", ["-c", "wineserver -k; wineserver -w"]).ended;
    await this.#bench.close();
  }

  #batch(lines) {
    writeFileSync(join(this.c, `run${++this.#runs}.bat`), ["@echo off", ...lines, "exit /b %ERRORLEVEL%", ""].join("\r\n"));
    return `C:\\run${this.#runs}.bat`;
  }

  /** Its input and output are files: Wine cannot read a socket, and its services would keep a pipe open for ever. */
  #start(command, args, { cwd = this.#bench.folder, input = "", typed, variables } = {}) {
    const [from, to] = ["in", "out"].map((ending) => join(this.#bench.folder, `${++this.#runs}.${ending}`));
    writeFileSync(from, input);
    const files = [openSync(from), openSync(to, "a")];
    const process = spawn(command, args, { cwd, env: { ...this.#environment, ...variables }, stdio: [typed ? "pipe" : files[0], files[1], files[1]] });
    files.forEach((file) => closeSync(file));
    return { process, ended: once(process, "exit"), output: () => readFileSync(to, "utf8") };
  }
}
