// node-opcua against a bridge with the default security
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

const bench = new Bench();
const policy = "Basic256Sha256";
const user = { userName: "mes", password: "pässword with spaces" };
let bridge;

const logIn = (options) => connect(bridge.where, bench.folder, options);

const drivebridge = (args, input) => bench.complete(here("../bin/drivebridge"), args, input);

before(async () => {
  writeFileSync(
    join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}}
lines: [{name: Line, port: sim, drives: [{name: Pump}]}]
`,
  );
  bridge = await bench.drivebridge("run", "plant.yaml");
  await drivebridge(["user", "add", "mes", "--role", "engineer", "--password-stdin", "--config", "plant.yaml"], user.password);
});

after(() => bench.close());

test("an untrusted client is refused until the command in the log is run", async () => {
  await assert.rejects(logIn({ policy, user }));
  const [, command] = await eventually("the advice", () => bridge.errors.match(/run: .*drivebridge'? (cert trust .*)\n/));

  await drivebridge(command.split(" "));
  await (await logIn({ policy, user })).close();
});

for (const each of [policy, "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"]) {
  test(`logs in and commands under ${each}`, async (t) => {
    const ua = await logIn({ policy: each, user });
    t.after(() => ua.close());

    assert.equal(await ua.write("Pump.Control.Setpoint", "Double", 20), "Good");
  });
}

test("is refused when it is anonymous, unencrypted or has the wrong password", async () => {
  await assert.rejects(logIn({ policy }), /ANONYMOUS/i);
  await assert.rejects(logIn({ user }), /End point must exist/);
  await assert.rejects(logIn({ policy, user: { ...user, password: "wrong" } }), /BadIdentityTokenInvalid/);
});

test("takes the lock, and receives audit events with the old and the new value", async (t) => {
  const ua = await logIn({ policy, user });
  t.after(() => ua.close());
  const events = await ua.events(["EventType", "ClientUserId", "Status", "OldValue", "NewValue"]);

  assert.deepEqual(await ua.call("Pump.Lock.InitLock", ["String", "recipe"]), ["Good", 0]);
  assert.equal(await ua.write("Pump.Parameters.P01_09", "Double", 2.5), "Good");
  await eventually("the events", () => events.at(-1)?.[4] === "2.5");
  assert.deepEqual(events.slice(-2), [
    ["ns=0;i=2127", "mes", "true", "null", "null"],
    ["ns=0;i=2100", "mes", "true", "10", "2.5"],
  ]);
});

test("renews its channel and keeps its motor after the bridge has renewed its certificate", async (t) => {
  const ua = await logIn({ policy, user, tokenRenewalInterval: 200 });
  t.after(() => ua.close());
  assert.deepEqual(await ua.call("Pump.Control.Start", ["Double", 10], ["Boolean", false]), ["Good"]);

  await drivebridge(["cert", "renew", "--config", "plant.yaml"]);
  await eventually("the new certificate", () => bridge.errors.includes("The server's certificate is now"));
  const { renewals } = ua.channel;
  await eventually("two renewals", () => ua.channel.renewals >= renewals + 2 || ua.channel.losses);

  assert.equal(ua.channel.losses, 0);
  assert.equal((await ua.read("Pump.Status.State")).value.value, 3, "Running");
});
