// What each platform must do: serve a drive on a serial port to an encrypted login and over TLS, and stop it at its end
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { request } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { after } from "node:test";
import { consumer, mosquitto } from "../../broker.js";
import { connect } from "../../client.js";
import { Bench, eventually, freePort, here } from "../../support.js";

/** In seconds. Under QEMU, a start takes minutes. */
export const PATIENCE = 600;

const RUNNING = 3;
const STATUS_WORD = 0x2101;
const login = { policy: "Basic256Sha256", user: { userName: "mes", password: "pässword with spaces" } };

// node-opcua keeps its certificate in the first folder that it is given.
const clients = new Bench();
after(() => clients.close());

/** What the build has made. */
export function built(folder, ending) {
  const version = readFileSync(here("../pom.xml"), "utf8").match(/<version>(.*)<\/version>/)[1];
  return here(`../packaging/target/${folder}/drivebridge-${version}${ending}`);
}

/** One that is closed when the test ends. */
export function benchOf(t) {
  const bench = new Bench();
  t.after(() => bench.close());
  return bench;
}

async function broker(bench, site) {
  const certificate = (name, more) => `openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -days 365 -nodes -keyout ${name}.key -out ${name}.pem -subj /CN=${name} ${more}`;
  const signed = "-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1";
  const steps = [certificate("ca", ""), certificate("server", signed), certificate("client", signed), 'cp ca.pem client.* "$0"'];
  // node-opcua leaves a wrong value in this variable.
  await bench.complete("env", ["-u", "OPENSSL_CONF", "sh", "-c", steps.join(" && "), site]);
  const tls = await freePort();
  const plain = await mosquitto(bench, `listener ${tls} 127.0.0.1\ncafile ca.pem\ncertfile server.pem\nkeyfile server.key\nrequire_certificate true\nallow_anonymous true\n`);
  return { tls, seen: await consumer(plain, "spBv1.0/G/#") };
}

/** Opens the page and logs in, trusting only the certificate that the bridge has made. */
async function pageOverHttps(site, port) {
  const origin = `https://127.0.0.1:${port}`;
  async function ask(path, body) {
    const headers = body ? { origin, "content-type": "application/json" } : {};
    const [response] = await once(request(origin + path, { method: body ? "POST" : "GET", headers, agent: false, ca: readFileSync(join(site, "Schlüssel/page.pem")) }).end(body), "response");
    const answer = await text(response);
    assert.equal(response.statusCode, 200, answer);
    return answer;
  }
  assert.match(await ask("/"), /<html/i);
  assert.ok(await ask("/page/login", JSON.stringify({ name: login.user.userName, password: login.user.password })));
}

/**
 * The platform has:
 * - site: the folder of the configuration, in which its commands run
 * - port(path): its name for a pseudo-terminal
 * - command(args, input): runs the launcher to a good end
 * - start(): runs the bridge, and gives log() and end(), which asks it to end as a user would, and waits for that
 */
export async function mainJob(t, platform) {
  const bench = new Bench();
  let ua, seen;
  t.after(async () => {
    await ua?.close();
    await seen?.client.endAsync(true);
    await bench.close();
  });
  const [near, far] = await bench.cable();
  // Without a time-out of its own, only the bridge can have stopped the drive.
  await bench.serve("java", "-XX:TieredStopAtLevel=1", "-jar", here("../server/target/drivebridge.jar"), "simulate", "--port", far, "--timeout", "0");
  const ports = { opcua: await freePort(), web: await freePort(), https: await freePort() };
  ({ tls: ports.tls, seen } = await broker(bench, platform.site));
  writeFileSync(
    join(platform.site, "drivebridge.yaml"),
    `certs: Schlüssel
opcua: {bind: 127.0.0.1, port: ${ports.opcua}, controlTimeoutMs: 600000}
web: {port: ${ports.web}, httpsPort: ${ports.https}}
mqtt: {broker: "mqtts://127.0.0.1:${ports.tls}", group: G, node: N, caFile: ca.pem, certFile: client.pem, keyFile: client.key}
lines: [{name: L, port: ${platform.port(near)}, timeoutMs: 1000, drives: [{name: Rührer, requireDriveTimeout: false}]}]
`,
  );
  const soon = (what, condition) => eventually(what, condition, PATIENCE);
  const command = (words, input) => platform.command([...words.split(" "), "--config", "drivebridge.yaml"], input);

  await command("user add mes --role engineer --password-stdin", login.user.password);
  const bridge = await platform.start();
  try {
    const [, where] = await soon("the start", () => bridge.log().match(/^ready (\S+)/m));
    // An emulated Java that is still cold may miss a client's time-out, so each step is tried until it succeeds.
    const attempt = (policy = login.policy) => connect(where, clients.folder, { ...login, policy }).catch(() => null);
    const [, trust] = await soon("the refusal", async () => {
      assert.equal((ua = await attempt()), null);
      return bridge.log().match(/ (cert trust [0-9a-f]{40})/i);
    });
    await command(trust);
    await (await soon("a login with RSA-PSS", () => attempt("Aes256_Sha256_RsaPss"))).close();
    await pageOverHttps(platform.site, ports.https);
    await soon("the login", async () => (ua = await attempt()));

    const value = async (path) => (await ua.read(`Rührer.${path}`)).value.value;
    await soon("the parameter's write", async () => (await ua.write("Rührer.Parameters.P01_09", "Double", 2.5)) === "Good");
    assert.equal(await value("Parameters.P01_09"), 2.5);
    await soon("the start of the motor", async () => (await ua.call("Rührer.Control.Start", ["Double", 30], ["Boolean", false]))[0] === "Good");
    await soon("30 Hz", async () => (await value("Status.OutputFrequency")) === 30);
    await soon("30 Hz at the broker", () =>
      seen.on("/Rührer").some(({ metrics }) => metrics?.some((each) => each.name === "Status/OutputFrequency" && each.value === 30)),
    );
    await soon("30 Hz in the history", async () => {
      const { historyData } = await ua.session.readHistoryValue(ua.id("Rührer.Status.OutputFrequency"), new Date(0), new Date(Date.now() + 60_000));
      return historyData?.dataValues?.some((each) => each.value.value === 30);
    });
    assert.match(await (await fetch(`http://127.0.0.1:${ports.web}/metrics`)).text(), /^drivebridge_drive_up\{.*} 1/m);
    assert.equal(await value("Status.State"), RUNNING);

    await bridge.end();

    assert.match(readFileSync(join(platform.site, "data/audit.jsonl"), "utf8"), /"action":"StopOnLoss".*"result":"Good"[^]*"drivebridge has ended in order/);
    await eventually("the drive itself to show a stop", async () => {
      const poll = bench.start("mbpoll", "-1", "-0", "-m", "rtu", "-b", "9600", "-P", "none", "-s", "2", "-r", String(STATUS_WORD), near);
      await poll.ended;
      const word = poll.lines.join("\n").match(/^\[\d+\]:\s+(\d+)/m)?.[1];
      return word !== undefined && (word & RUNNING) === 0;
    });
    // Java's own warnings have no time in front.
    assert.doesNotMatch(bridge.log(), /^WARNING|\[warning *\]|VM warning|Exception|Error:/m);
    assert.deepEqual(readdirSync(join(platform.site, "data")).filter((name) => name.startsWith(".draft")), []);
  } catch (error) {
    t.diagnostic(bridge.log());
    throw error;
  }
}
