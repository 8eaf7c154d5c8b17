// node-opcua's push client renews the certificate and changes the trust list while another client runs a motor
import assert from "node:assert/strict";
import { randomBytes, X509Certificate } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import binary from "node-opcua-binary-stream";
import certificates from "node-opcua-certificate-manager";
import opcua from "node-opcua-client";
import push from "node-opcua-server-configuration";
import { connect } from "../client.js";
import { Bench, eventually, freePort, here } from "../support.js";

const bench = new Bench();
const policy = "Basic256Sha256";
const RUNNING = 3;
const WRITE_ANEW = 6;
const password = "top secret";
const operator = { policy, user: { userName: "operator", password } };
const rsaSha256 = push.ClientPushCertificateManagement.rsaSha256ApplicationCertificateType;
let bridge, controller, states, events, administrator, manager;

const inBench = (name) => join(bench.folder, name);
const der = (name) => new X509Certificate(readFileSync(inBench(name))).raw;
const thumbprint = (certificate) => new X509Certificate(certificate).fingerprint.replaceAll(":", "");
const openssl = (line) => bench.complete("openssl", line.split(" "));
const drivebridge = (args, input) => bench.complete(here("../bin/drivebridge"), [...args, "--config", "plant.yaml"], input);

/** Has the bridge refuse a client once, and then trusts it. */
async function introduce(logIn) {
  const from = bridge.errors.length;
  await assert.rejects(logIn());
  const [, refused] = await eventually("the advice", () => bridge.errors.slice(from).match(/cert trust (\w{40})/));
  await drivebridge(["cert", "trust", refused]);
  return logIn();
}

async function administer() {
  const client = opcua.OPCUAClient.create({
    connectionStrategy: { maxRetry: 0 },
    securityMode: "SignAndEncrypt",
    securityPolicy: policy,
    clientCertificateManager: new certificates.OPCUACertificateManager({ rootFolder: inBench("administrator"), automaticallyAcceptUnknownCertificate: true }),
  });
  try {
    await client.connect(bridge.where);
    const session = await client.createSession({ type: opcua.UserTokenType.UserName, userName: "security-admin", password });
    return { client, session };
  } catch (error) {
    await client.disconnect();
    throw error;
  }
}

before(async () => {
  writeFileSync(
    inBench("plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}}
lines: [{name: Line, port: sim, drives: [{name: Pump}]}]
`,
  );
  bridge = await bench.drivebridge("run", "plant.yaml");
  for (const role of ["operator", "security-admin"]) {
    await drivebridge(["user", "add", role, "--role", role, "--password-stdin"], password);
  }
  await openssl("req -x509 -newkey rsa:2048 -nodes -keyout ca.key -out ca.pem -subj /CN=PlantCA -days 365");
  writeFileSync(inBench("issued.txt"), "");
  writeFileSync(inBench("ca.cnf"), "[ca]\ndefault_ca = plant\n[plant]\ndatabase = issued.txt\n");
  await openssl("ca -gencrl -config ca.cnf -cert ca.pem -keyfile ca.key -md sha256 -crldays 30 -out crl.pem");
  await openssl("crl -in crl.pem -outform DER -out ca.crl");

  // node-opcua accepts a CA's certificates only if it has the CA's revocation list.
  for (const [name, folder] of [["ca.pem", "certs"], ["ca.crl", "crl"]]) {
    cpSync(inBench(name), inBench(`administrator/trusted/${folder}/${name}`));
  }

  controller = await introduce(() => connect(bridge.where, bench.folder, { ...operator, tokenRenewalInterval: 300 }));
  administrator = await introduce(administer);
  manager = new push.ClientPushCertificateManagement(administrator.session);

  events = await controller.events(["EventType", "ClientUserId"]);
  await eventually("the start", async () => (await controller.call("Pump.Control.Start", ["Double", 10], ["Boolean", false]))[0] === "Good");
  await eventually("the motor", async () => (await controller.read("Pump.Status.State")).value.value === RUNNING);
  states = await controller.watch("Pump.Status.State");
});

afterEach(async () => {
  const { renewals } = controller.channel;
  await eventually("two renewals of the controller's channel", () => controller.channel.renewals >= renewals + 2);
  assert.equal(controller.channel.losses, 0);
  assert.deepEqual(states, [RUNNING]);
  assert.equal((await controller.read("Pump.Alarms.ControllerLost.Retain")).value.value, false);
});

after(async () => {
  await controller?.close();
  await administrator?.client.disconnect();
  await bench.close();
});

const audited = (type) => eventually("the audit event", () => events.some((event) => event.join() === `ns=0;i=${type},security-admin`));

test("changes the trust list", async () => {
  const group = await manager.getApplicationGroup();
  const list = await group.getTrustList();
  const trusted = async () => (await list.readTrustedCertificateList()).trustedCertificates.map(thumbprint).sort();
  const atFirst = await trusted();
  assert.equal(atFirst.length, 2);

  assert.equal((await list.addCertificate(der("ca.pem"), true)).name, "Good");
  assert.deepEqual(await trusted(), [...atFirst, thumbprint(der("ca.pem"))].sort());
  assert.equal((await list.removeCertificate(thumbprint(der("ca.pem")), true)).name, "Good");
  assert.deepEqual(await trusted(), atFirst);

  // Its writeTrustedCertificateList sends no content, so the file is written in steps.
  const next = await list.readTrustedCertificateList();
  next.issuerCertificates = [der("ca.pem")];
  next.issuerCrls = [readFileSync(inBench("ca.crl"))];
  const file = new binary.BinaryStream(next.binaryStoreSize());
  next.encode(file);
  const writer = await group.getTrustList();
  await writer.open(WRITE_ANEW);
  await writer.write(file.buffer);
  assert.equal(await writer.closeAndUpdate(false), false);

  assert.match((await drivebridge(["cert", "list"])).join("\n"), /^issuer .*CN=PlantCA/m);
  assert.deepEqual((await list.readTrustedCertificateList()).issuerCrls, next.issuerCrls);
  assert.deepEqual((await manager.getRejectedList()).certificates, []);
  await audited(12561);
});

test("renews the certificate, with a new key", async () => {
  const request = await manager.createSigningRequest("DefaultApplicationGroup", rsaSha256, "/CN=bridge/O=Plant", true, randomBytes(32));
  assert.equal(request.statusCode.name, "Good");
  writeFileSync(inBench("request.der"), request.certificateSigningRequest);
  await openssl("x509 -req -inform DER -in request.der -CA ca.pem -CAkey ca.key -copy_extensions copy -days 100 -out signed.pem");

  const update = await manager.updateCertificate("DefaultApplicationGroup", rsaSha256, der("signed.pem"), [der("ca.pem")]);
  assert.deepEqual([update.statusCode.name, update.applyChangesRequired], ["Good", false]);
  assert.equal((await manager.applyChanges()).name, "Good");

  const later = await administer();
  const served = later.session.serverCertificate;
  await later.client.disconnect();
  assert.equal(thumbprint(served), thumbprint(der("signed.pem")));
  await audited(12620);
});
