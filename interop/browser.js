// Headless Chromium on the page of a packaged bridge. With SCREENSHOTS=FOLDER, each shot() is saved there, light and dark.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { eventually, here } from "./support.js";

export const MARKUP = "<img src=x onerror=alert(1)>";
export const PASSWORD = "top secret";
export const SIZES = {
  laptop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
};

export const launch = () => chromium.launch({ executablePath: "/usr/bin/chromium" });

export const addUser = (bench, name, role) =>
  bench.complete(here("../bin/drivebridge"), ["user", "add", name, "--role", role, "--password-stdin", "--config", "plant.yaml"], `${PASSWORD}\n`);

/** A tab at that size. `complaints` fills with the page's errors, and with requests for anything but the bridge's own. */
export async function open(browser, size, address) {
  const page = await (await browser.newContext({ ...SIZES[size], ignoreHTTPSErrors: true })).newPage();
  page.setDefaultTimeout(60_000);
  const complaints = [];
  // Chromium also reports each refusal and each connection that a test has cut.
  page.on("console", (message) => message.type() === "error" && !/Failed to load|WebSocket/.test(message.text()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => request.url().includes(new URL(address).host) || complaints.push(request.url()));
  await page.goto(address);

  const text = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n");
  const act = (target) => (SIZES[size].hasTouch ? target.tap() : target.click());
  const dialog = page.getByRole("dialog");
  const tab = {
    page,
    complaints,
    text,
    act,
    shows: (selector, pattern) => eventually(`${pattern} in ${selector}`, async () => pattern.test(await text(selector)))
      .catch(async (error) => Promise.reject(new Error(`${error.message}, which has: ${await text(selector)}`))),
    press: (name, within = "body") => act(page.locator(within).getByRole("button", { name, exact: true }).first()),
    follow: (name) => act(page.getByRole("link", { name }).first()),

    /** Fills the open dialog by its labels, and confirms it. */
    async answer(yes, fields = {}, screenshot) {
      for (const [label, value] of Object.entries(fields)) {
        const field = dialog.getByLabel(new RegExp(`^${label}`));
        await ((await field.evaluate((element) => element.tagName)) === "SELECT" ? field.selectOption(value) : field.fill(value));
      }
      if (screenshot) await tab.shot(screenshot);
      await tab.press(yes, "dialog");
      await dialog.waitFor({ state: "hidden" }).catch(async () => Promise.reject(new Error(await text("dialog"))));
    },

    async logIn(name) {
      await tab.press("Log in", "header");
      await tab.answer("Log in", { Name: name, Password: PASSWORD });
      await tab.shows("header", /Log out/);
    },

    /** Also checks that the screen fits its width, and that no user's text has become an element. */
    async shot(name) {
      const { width } = page.viewportSize();
      await eventually(`${name} to fit`, () => page.evaluate((most) => document.documentElement.scrollWidth <= most, width));
      if (await page.locator("img").count()) complaints.push(`markup in ${name}`);
      for (const colorScheme of process.env.SCREENSHOTS ? ["dark", "light"] : []) {
        await page.emulateMedia({ colorScheme });
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${size}-${name}-${colorScheme}.png`) });
      }
    },
  };
  return tab;
}

/** A relay to a port on loopback, which notes what passes and can be pulled like a cable. */
export async function relay(t, port) {
  const sockets = new Set();
  const cable = { pulled: false, sent: [], bytesBack: 0 };
  const server = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    near.on("data", (data) => cable.pulled || (cable.sent.push(data), far.write(data)));
    far.on("data", (data) => cable.pulled || ((cable.bytesBack += data.length), near.write(data)));
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => [near, far].forEach((end) => end.destroy()));
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  return Object.assign(cable, {
    port: server.address().port,
    /** The writes of Modbus TCP, such as "2000=0001". */
    writes: () => cable.sent.filter((frame) => [6, 16].includes(frame[7]))
      .map((frame) => `${frame.toString("hex", 8, 10)}=${frame.toString("hex", frame[7] === 6 ? 10 : 13)}`),
  });
}
