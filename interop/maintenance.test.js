// A night shift on the page, through the screen, at the size of a laptop and of a phone
import assert from "node:assert/strict";
import { appendFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { MARKUP, PASSWORD, SIZES, addUser, launch, open, relay } from "./browser.js";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

// node-opcua keeps one certificate for the whole process.
const clients = new Bench();
after(() => clients.close());

async function nightShift(t, browser, size) {
  const bench = new Bench();
  t.after(() => bench.close());
  const stored = (file) => readFileSync(join(bench.folder, file), "utf8");
  const audited = (pattern) => eventually(`${pattern} in the audit trail`, () => pattern.test(stored("data/audit.jsonl")));
  const [simulator] = await Promise.all([
    bench.drivebridge("simulate", "--listen", "127.0.0.1:0", "--units", "1-2", "--baud", "38400"),
    bench.complete(here("../bin/drivebridge"), ["family", "export", "VFD-S", "small"]),
  ]);
  // A search of whole groups would take most of the time.
  const family = join("small", readdirSync(join(bench.folder, "small")).find((name) => name.endsWith(".yaml")));
  appendFileSync(join(bench.folder, family), "longestGap: 0\n");
  const cable = await relay(t, Number(simulator.where.split(":").at(-1)));
  const httpsPort = await freePort();
  writeFileSync(join(bench.folder, "plant.yaml"), `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: engineer}
web: {port: ${await freePort()}, httpsPort: ${httpsPort}}
lines:
  - {name: Pump house, port: "tcp://127.0.0.1:${cable.port}", timeoutMs: 1000, drives: [{name: Pump, description: Cooling water}, {name: Mixer, unit: 2, family: VFD-B}]}
  - {name: Roof, port: sim, silenceMs: 0, timeoutMs: 50, drives: [{name: Fan, unit: 2, family: ${family}, description: "${MARKUP}"}]}
`);
  const [bridge] = await Promise.all([bench.drivebridge("run", "plant.yaml"), addUser(bench, "erika", "engineer")]);
  const plc = await connect(bridge.where, clients.folder);
  t.after(() => plc.close());
  const good = (path, ...args) => eventually(path, async () => (await plc.call(path, ...args))[0] === "Good");
  const ramp = async () => (await plc.call("Fan.Pkw.ReadParameter", ["UInt16", 0x0109]))[1];
  const { page, complaints, text, shows, press, follow, answer, logIn, shot, act } = await open(browser, size, `https://localhost:${httpsPort}/`);
  // Each step builds on the last, so after a failure the rest would only wait in vain.
  let skip = false;
  const step = (name, body) => t.test(name, { skip }, async () => {
    skip = "an earlier step has failed";
    await body();
    skip = false;
  });
  const yesTo = async (question) => {
    await shows("#job .question", question);
    await press("Yes", "#job");
  };
  const ended = async (pattern) => {
    await shows("#job h2", /done/);
    assert.match(await text("#job"), pattern);
    await press("Close", "#job");
    await page.locator("#job").waitFor({ state: "hidden" });
  };
  const openDrive = async (name) => {
    await follow("Drives");
    await act(page.locator(`[data-key=${name}]`));
    await shows("h1", new RegExp(name));
  };

  await step("an engineer manages users", async () => {
    await logIn("erika");
    await follow("Bridge");
    for (const [name, role] of [["otto", "observer"], [MARKUP, "observer"]]) {
      await press("Add a user");
      await answer("Add", { Name: name, Password: "first secret", "Once more": "first secret", Role: role }, "add-user");
    }
    await press("Rights", "[aria-label=otto]");
    await answer("Save", { Role: "operator", "Only these drives": "Pump" });
    await press("Password", "[aria-label=otto]");
    await answer("Save", { Password: PASSWORD, "Once more": PASSWORD });
    await shows("#users", /otto operator, only on Pump[^]*<img/);
    await shot("users");
    await press("Remove", "#users li:has-text('<img')");
    await answer("Remove");

    assert.deepEqual(JSON.parse(stored("data/users.json")).users.map(({ name, role, drives }) => [name, role, drives]),
      [["erika", "engineer", undefined], ["otto", "operator", ["Pump"]]]);
    await audited(/"action":"RemoveUser","user":"erika"/);
  });

  await step("an engineer rejects a waiting client, and trusts it after all", async () => {
    const encrypted = () => connect(bridge.where, clients.folder, { policy: "Basic256Sha256" }).then((client) => client.close().then(() => true), () => false);
    assert.equal(await encrypted(), false);
    await shows("#clients", /waiting/);
    const file = `${(await text("#clients code")).replaceAll(" ", "")}.der`;
    await press("Reject", "#clients");
    await answer("Reject");
    assert.deepEqual(readdirSync(join(bench.folder, "certs/blocked")), [file]);
    await shows("#clients", /rejected/);
    await press("Trust", "#clients");
    await answer("Trust", {}, "trust");

    assert.deepEqual(readdirSync(join(bench.folder, "certs/trusted/certs")), [file]);
    await eventually("the client's connection", encrypted);
  });

  await step("an engineer confirms a doubted drive", async () => {
    await follow("Drives");
    await shows("[aria-label='Needs attention']", /Mixer\s+fault\s+doubted/);
    await shot("overview");
    await openDrive("Mixer");
    await press("Confirm drive");
    await answer("Go on");
    await yesTo(/nameplate/);
    await ended(/Mixer is doubted[^]*Mixer fits/);

    assert.equal((await plc.read("Mixer.Diagnostics.Identity")).value.value, 1);
  });

  await step("an engineer sees what a reload would change before asking for it", async () => {
    writeFileSync(join(bench.folder, "plant.yaml"), stored("plant.yaml").replace(", {name: Mixer, unit: 2, family: VFD-B}", ""));
    await follow("Bridge");
    await press("Preview a reload");
    await shows("#job", /Mixer[^]*in force\?/);
    await shot("reload");
    assert.ok((await plc.read("Mixer.Diagnostics.Identity")).statusCode.isGood());
    await yesTo(/in force/);
    await ended(/configuration is in force/);

    assert.equal((await plc.read("Mixer.Diagnostics.Identity")).statusCode.name, "BadNodeIdUnknown");
  });

  await step("an engineer changes a choice", async () => {
    await openDrive("Pump");
    await follow("Parameters");
    await page.getByRole("searchbox").fill("stop method");
    await page.locator("[aria-label='P02.02']").scrollIntoViewIfNeeded();
    await shows("[aria-label='P02.02'] .held", /^0 \w/);
    await press("Change P02.02");
    await answer("Write", { "New value": "2" }, "choice");
    await ended(/P02.02/);
    await shows("[aria-label='P02.02'] .held", /^2 \w/);

    assert.deepEqual(cable.writes(), ["0202=0002"]);
  });

  let backup;
  await step("an engineer approves, backs up and changes parameters", async () => {
    await openDrive("Fan");
    await follow("Parameters");
    await press("Approve");
    await answer("Approve", {}, "approve");
    await ended(/Approved \d+ parameters of Fan as version 1/);
    assert.match(stored("data/parameters.jsonl"), /"user":"erika"/);
    await press("Back up");
    await answer("Read them");
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download", "#job")]);
    backup = await download.path();
    assert.match(readFileSync(backup, "utf8"), /^# drivebridge backup.*\n[^]*\nP01.09,.*,10.0,s,100,1\n/);
    await ended(/Saved \d+ parameters of Fan to Fan-[\d-]+\.csv/);

    await page.getByRole("searchbox").fill("01-09");
    await page.locator("[aria-label='P01.09']").scrollIntoViewIfNeeded();
    await shows(".parameters", /P01.09[^]*10.0 s[^]*10.0 s/);
    await press("Change P01.09");
    await answer("Write", { "New value": "2,5" }, "change");
    await ended(/2.5 s/);
    assert.equal(await ramp(), 25);
    await page.getByRole("searchbox").fill("");
    await page.getByLabel("Only what differs").check();
    await shows(".parameters li[data-key]", /^P01.09[^P]*2.5 s[^P]*10.0 s to 2.5 s, through the bridge$/);
    await page.getByLabel("Only what differs").uncheck();
    await page.locator("[aria-label='P01.09']").scrollIntoViewIfNeeded();
    await shows("[aria-label='P01.09'] .held", /2.5 s/);
    await shot("parameters");
  });

  await step("an engineer restores a backup after seeing the plan", async () => {
    await press("Restore a backup");
    await page.getByLabel("Backup", { exact: true }).setInputFiles(backup);
    await answer("Show the plan", {}, "upload");
    await shows("#job", /write\s+P01.09.*2.5 s on the drive, 10.0 s saved[^]*Write 1 to Fan\?/);
    await shot("plan");
    assert.equal(await ramp(), 25);
    await page.reload();
    await yesTo(/Write 1/);
    await ended(/Wrote 1 parameter to Fan/);

    assert.equal(await ramp(), 100);
  });

  await step("an engineer replaces a drive step by step", async () => {
    // A factory reset makes it a new drive.
    await plc.call("Fan.Pkw.WriteParameter", ["UInt16", 0x0002], ["UInt16", 9]);
    await shows("#head", /link lost/);
    await press("Replace the drive");
    await answer("Begin");
    await yesTo(/Go on with Fan/);
    await shows("#job", /answers as unit 1[^]*nameplate/);
    await shot("replace");
    await yesTo(/nameplate/);
    await yesTo(/Write \d+ to Fan/);
    await shows("#job .question", /Approve the parameters/);
    await press("No", "#job");
    await ended(/Fan is replaced, and takes starts again/);

    assert.deepEqual(await plc.call("Fan.Pkw.ReadParameter", ["UInt16", 0x0900]), ["Good", 2]);
  });

  await step("an operator stops a drive, resets its fault, and acknowledges and comments", async () => {
    await press("Log out");
    await logIn("otto");
    await shows("main", /Back up/);
    assert.doesNotMatch(await text("button, header a"), /Stop|Change|Bridge|Restore/);
    await openDrive("Pump");
    await plc.watch("Pump.Status.State");
    await good("Pump.Control.Start", ["Double", 30], ["Boolean", false]);
    await shows("#head", /running forward[^]*Controlled by anonymous/);
    await press("Stop");
    await shot("stop");
    assert.equal(cable.writes().at(-1).slice(0, 9), "2000=0012");
    await answer("Stop it");
    assert.equal(cable.writes().at(-1), "2000=0001");

    await good("Pump.Control.TripExternalFault");
    await shows("#head", /tripped/);
    await press("Comment", "#alarms");
    await answer("Comment", { Comment: MARKUP });
    await shows("#alarms", /not acknowledged[^]*otto: <img/);
    await shot("tripped");
    await press("Show trend", "#alarms");
    await eventually("the plots in view", async () => (await page.locator("figure").first().boundingBox()).y < SIZES[size].viewport.height - 200);
    await shot("trend");
    await press("Acknowledge", "#alarms");
    await answer("Acknowledge", { Comment: "Belt checked" });
    assert.equal((await plc.read("Pump.Alarms.DriveFault.AckedState.Id")).value.value, true);
    await audited(/"Alarms.DriveFault.Acknowledge","user":"otto".*"Belt checked"/);
    const alarms = page.getByRole("link", { name: "alarms" });
    await press("Live");
    await eventually("the comment in the download", async () => {
      const [file] = await Promise.all([page.waitForEvent("download"), act(alarms)]);
      return /,otto,Belt checked/.test(readFileSync(await file.path(), "utf8"));
    });
    const withoutLogin = await page.evaluate(async (address) => (await fetch(address)).text(), await alarms.getAttribute("href"));
    assert.match(withoutLogin, /DriveFault,900,active,yes/);
    assert.doesNotMatch(withoutLogin, /otto|Belt/);
    await press("Reset fault");
    await answer("Reset it");
    await shows("#head", /stopped/);

    assert.deepEqual(cable.writes().filter((write) => write.startsWith("2000=0012")).length, 1);
    assert.ok(cable.writes().includes("2002=0002"));
  });

  await step("any user reads a trip's record and the timeline", async () => {
    await follow("Trips");
    await shows("main", /Pump[^]*fault \d+/);
    await shot("trips");
    await follow(/^fault/);
    await shows("main", /Trip \d+ of Pump[^]*Output current, A[^]*The last command[^]*Control.Trip/);
    await act(page.getByRole("img", { name: "Output frequency" }));
    await shows("figure output", /: [\d.]+ Hz/);
    await shot("trip");

    await follow("Timeline");
    await shows("#timeline", /Control.Stop by otto \(the page at [^]*Fan[^]*LogIn by erika/);
    await shot("timeline");
    await page.getByLabel("Drive").selectOption("Pump");
    await page.getByLabel("Kind").selectOption("command");
    await eventually("only Pump's commands", async () => /ResetFault/.test(await text("#timeline")) && !/Fan|LogIn|Alarms/.test(await text("#timeline")));
    await page.getByLabel("Until").fill("2020-01-01T00:00");
    await shows("main", /no such entry/);
  });

  await step("the overview counts, searches and puts what needs attention first", async () => {
    await follow("Drives");
    await shows(".groups", /^Needs attention\s+Fan\s+fault over[^]*Pump house\s+Pump\s+stopped/);
    await shows(".counts", /1\s+needs attention\s+0\s+running\s+2\s+stopped/);
    await page.getByRole("searchbox").fill("COOLING");
    await shows(".groups", /^Pump house\s+Pump[^<]*$/);
  });

  await step("a login ends with its user", async () => {
    const users = JSON.parse(stored("data/users.json"));
    writeFileSync(join(bench.folder, "data/users.json"), JSON.stringify({ ...users, users: users.users.slice(0, 1) }));
    await shows("#message", /login has ended/);
    assert.deepEqual(complaints, []);
  });
}

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());
Object.keys(SIZES).forEach((size) => test(`on a ${size}`, (t) => nightShift(t, browser, size)));
