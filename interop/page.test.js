// What the page shows without a login, in headless Chromium
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { MARKUP, launch, open, relay } from "./browser.js";
import { connect } from "./client.js";
import { Bench, eventually, freePort, here } from "./support.js";

const { valueAt, within } = await import(`data:text/javascript,${encodeURIComponent(readFileSync(here("../server/src/main/resources/drivebridge/front/web/page/line.js"), "utf8"))}`);

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

async function serve(bench, lines, more = "") {
  const port = await freePort();
  writeFileSync(join(bench.folder, "plant.yaml"),
    `opcua: {bind: 127.0.0.1, port: ${await freePort()}, allowInsecure: true, anonymous: engineer}\nweb: {port: ${port}}\n${more}\nlines:\n${lines}`);
  return Object.assign(await bench.drivebridge("run", "plant.yaml"), { port });
}

function benchFor(t) {
  const bench = new Bench();
  t.after(() => bench.close());
  return bench;
}

test("a steady stretch is drawn up to a loss, and from the left edge", () => {
  const line = { times: [0, 70, 80, 90], values: [2.7, null, 0, 0] };

  assert.deepEqual(within(line, 10, 100), { times: [10, 70, 70, 80, 90, 100], values: [2.7, 2.7, null, 0, 0, null] });
  assert.deepEqual([-1, 45, 69, 70, 85, 91].map((time) => valueAt(line, time)), [null, 2.7, 2.7, null, 0, null]);
});

test("the page follows values, a trip, a lost link and the end of the bridge", async (t) => {
  const bench = benchFor(t);
  const simulator = await bench.drivebridge("simulate", "--listen", "127.0.0.1:0", "--units", "1-2");
  const cable = await relay(t, Number(simulator.where.split(":").at(-1)));
  const bridge = await serve(bench, `
  - {name: A, port: sim, drives: [{name: "${MARKUP}", simulation: terminals, description: "Fan ${MARKUP}"}]}
  - {name: B, port: "tcp://127.0.0.1:${cable.port}", timeoutMs: 500, drives: [{name: Pump}, {name: Watched, unit: 2, readOnly: true}]}`);
  const { page, complaints, text, shows, press, follow, shot } = await open(browser, "laptop", `http://127.0.0.1:${bridge.port}/`);
  const client = await connect(bridge.where, bench.folder);
  t.after(() => client.close());
  await eventually("a quick ramp", async () => (await client.write("Pump.Parameters.P01_09", "Double", 0.1)) === "Good");
  await client.watch("Pump.Status.State");
  await eventually("the start", async () => (await client.call("Pump.Control.Start", ["Double", 40], ["Boolean", false]))[0] === "Good");
  const startedAt = Date.now();

  await t.test("a drive's values, words and frames", async () => {
    await follow(MARKUP);
    await shows("#head", /Fan <img[^]*simulated[^]*running forward/);
    const first = await text("#head [data-value=OutputFrequency]");
    await eventually("another frequency", async () => (await text("#head [data-value=OutputFrequency]")) !== first);
    await shows("#head [data-value=DcBusVoltage]", /\d/);
    await shows("#alarms", /SetupWarning/);
    assert.equal(await text("#link"), "live");
    assert.doesNotMatch(await text("#head"), /NET|SP |Stop/);

    const trend = page.waitForResponse(/trend.*OutputFrequency/);
    await press("1 h");
    assert.ok((await (await trend).json()).values.some((hertz) => hertz > 0));
    const download = async (name) => {
      const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name, exact: true }).click()]);
      return readFileSync(await file.path(), "utf8");
    };
    assert.match(await download("values"), /^\uFEFFTime,Quality,Status.State,.*\r\n[^]*,Good,running,/);
    assert.match(await download("alarms"), /,SetupWarning,300,active,no,/);
    await shot("hour");

    await follow("Parameters");
    await shows("main", /Log in to see the parameters/);
    await follow("Words");
    await shows("#words", /frequency from a terminal\s+yes/);
    await shot("words");
    await follow("Traffic");
    await shows("#traffic", /output frequency = \d+\.\d\d Hz/);
    await shot("traffic");
  });

  await t.test("held frames do not pass for another drive's", async () => {
    await page.getByLabel("Hold").check();
    await page.evaluate(() => (location.hash = "#Watched?tab=traffic"));
    await shows("#traffic", /unit 2:/);
    assert.doesNotMatch(await text("#traffic"), /unit 1:/);
    await shows("#head", /read-only[^]*only watches it/);
    assert.doesNotMatch(await text("#head"), /simulated|nobody/i);
  });

  await t.test("a mistyped drive gets a message, and a failed trend another try", async () => {
    await page.evaluate(() => (location.hash = "#Pmup"));
    await shows("main", /no drive named “Pmup”/);
    await shot("missing");
    await page.route(/trend\?/, (route) => route.abort());
    await page.evaluate(() => (location.hash = "#Pump"));
    await shows("#trends", /could not be read.*Trying again/);
    const retried = page.waitForResponse(/trend\?/);
    await page.unroute(/trend\?/);
    await retried;
    await page.locator("#trends [role=alert]").waitFor({ state: "hidden" });
  });

  await t.test("a paused history has its bar", async () => {
    const paused = async () => (await (await fetch(`http://127.0.0.1:${bridge.port}/metrics`)).text()).match(/^drivebridge_history_paused (.)/m)[1];
    assert.equal(await paused(), "0");
    const lock = bench.start("/usr/bin/python3", "-c", "import sqlite3; file = sqlite3.connect('data/history.db'); file.execute('BEGIN IMMEDIATE'); input()");
    await shows("#paused", /history is paused: it is locked/);
    assert.equal(await paused(), "1");
    lock.process.stdin.end("\n");
    await page.locator("#paused").waitFor({ state: "hidden" });
  });

  await t.test("the trend has a line up to a loss, and gives the value in force", async () => {
    await eventually("a steady stretch", () => Date.now() - startedAt > 10_000);
    cable.pulled = true;
    await shows("#head", /link lost/);
    assert.match(await text("#head [data-value=OutputCurrent]"), /^– A/);
    await shows("#alarms", /LinkLost/);
    cable.pulled = false;
    await shows("#alarms", /LinkLost since [\d: -]+, over at/);
    await Promise.all([page.waitForResponse(/trend.*OutputFrequency/), press("Show trend", "#alarms li:has-text('LinkLost')")]);

    // The columns with the line's blue, left of the red mark.
    await eventually("the line", () => page.locator("figure canvas").first().evaluate((canvas) => {
      const { data, width, height } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const has = (x, colour) => Array.from({ length: height }, (_, y) => 4 * (y * width + x)).some((at) => data[at + 3] > 200 && data[at + colour] > 200 && data[at + 2 - colour] < 70);
      const mark = Array.from({ length: width }, (_, x) => has(x, 0)).indexOf(true);
      return mark > 30 && Array.from({ length: 20 }, (_, back) => has(mark - 4 - back, 2)).every(Boolean);
    }));
    await page.getByRole("img", { name: "Output frequency" }).focus();
    await eventually("the value before the loss", async () => {
      await page.keyboard.press("ArrowLeft");
      return /: 40 Hz/.test(await text("figure output"));
    });
    await shot("loss");
  });

  await t.test("a trip keeps its own time after its reset and its acknowledgement", async () => {
    await eventually("the trip", async () => (await client.call("Pump.Control.TripExternalFault"))[0] === "Good");
    await shows("#trips", /fault \d+/);
    const [time] = (await text("#trips")).match(/\d\d:\d\d:\d\d/);
    await eventually("a later second", () => page.evaluate((then) => !new Date().toTimeString().startsWith(then), time));
    await client.call("Pump.Control.ResetFault");
    await shows("#alarms", new RegExp(`DriveFault since .*${time}, over at`));
    const event = (await client.read("Pump.Alarms.DriveFault.EventId")).value.value;
    assert.deepEqual(await client.call("Pump.Alarms.DriveFault.Acknowledge", ["ByteString", event], ["LocalizedText", { text: "" }]), ["Good"]);
    await eventually("the alarm to go", async () => !/DriveFault/.test(await text("#alarms")));
    assert.match(await text("#trips"), new RegExp(`${time} fault`));
  });

  await t.test("nothing is live once the bridge has gone", async () => {
    assert.match(await page.title(), /^Pump: /);
    await client.close();
    bridge.process.kill("SIGKILL");
    await shows("#link", /does not answer.*stale/);
    assert.equal(await page.title(), "No answer from the bridge");
    await shot("stale");
    assert.deepEqual(complaints, []);
  });
});

test("200 drives load in few bytes, and the list keeps its place", async (t) => {
  const bench = benchFor(t);
  const drives = (line) => Array.from({ length: 25 }, (_, unit) => `{name: Drive${25 * line + unit + 1}, unit: ${unit + 1}, requireDriveTimeout: false}`);
  const bridge = await serve(bench,
    Array.from({ length: 8 }, (_, line) => `  - {name: Hall ${line + 1}, port: sim, baud: 38400, cycleMs: 3000, drives: [${drives(line)}]}`).join("\n"),
    "history: {enabled: false}");

  for (const size of ["laptop", "phone"]) {
    const network = await relay(t, bridge.port);
    const { page, complaints, shows, text, act, shot } = await open(browser, size, `http://127.0.0.1:${network.port}/`);
    await shows("[data-key=Drive1]", /Hz/);
    // At 500 kbit/s, that takes two seconds.
    assert.ok(network.bytesBack < 125_000, `${network.bytesBack} bytes`);
    assert.equal(await text("[data-key=Drive190]"), "Drive190");
    await shows(".counts", /200\s+stopped/);

    const card = page.locator("[data-key=Drive190]");
    await card.scrollIntoViewIfNeeded();
    await shows("[data-key=Drive190]", /stopped/);
    await shot("many");
    const { y } = await card.boundingBox();
    await act(card);
    await shows("#head", /Drive190/);
    assert.equal(await page.evaluate(() => scrollY), 0);
    await shows("#link", /^\d+ s old/);
    await shows("#head", /\d s ago: stopped/);
    await page.goBack();
    await shows("[data-key=Drive190]", /stopped/);
    assert.equal((await card.boundingBox()).y, y);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await shows("#head", /Drive191/);

    network.pulled = true;
    await shows("#link", /does not answer/);
    assert.deepEqual(complaints, []);
    await page.close();
  }
});
