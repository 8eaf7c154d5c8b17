import { byId, clock, el, get, show } from "./dom.js";
import { card, showDrive } from "./drive.js";
import { showTrends } from "./trends.js";

const REFRESH_MS = 250;
const STALE_MS = 2000;

let heardAt = null;

function chosen() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return "";
  }
}

/** Old numbers must never pass for live ones. */
function showAge() {
  const stale = heardAt === null || Date.now() - heardAt > STALE_MS;
  document.body.classList.toggle("stale", stale);
  byId("link").textContent = !stale ? "live"
    : heardAt === null ? "connecting" : `The bridge does not answer. What you see is stale, from ${clock(heardAt)}.`;
}

async function refresh() {
  const name = chosen();
  const status = await get("status", { drive: name, ...(byId("polls").checked && { polls: "" }) }, STALE_MS).catch(() => null);
  if (status) {
    const drive = status.drives.find((each) => each.name === name);
    document.title = drive ? `${drive.name}: ${drive.state}` : "drivebridge";
    document.body.classList.toggle("one", Boolean(drive));
    show(byId("drives"), status.drives.map((each) => card(each, each === drive)));
    byId("paused").hidden = !status.historyPaused;
    byId("paused").textContent = `The history is paused: ${status.historyPaused}. It resumes by itself.`;
    show(byId("notices"), status.notices.map((text) => el("p", text)));
    byId("kept").hidden = !status.historyFrom;
    byId("kept").textContent = `The history goes back to ${new Date(status.historyFrom).toLocaleString()}.`;
    byId("feed").hidden = !status.feed;
    byId("feed").textContent = status.feed?.text ?? "";
    byId("feed").classList.toggle("failed", !status.feed?.sound);
    byId("drive").hidden = !drive;
    if (drive) {
      byId("drive").classList.toggle("stale", drive.stale);
      showDrive(drive, status.detail);
      showTrends(status, drive);
    }
    heardAt = Date.now();
  }
  showAge();
}

setInterval(showAge, REFRESH_MS);
document.addEventListener("visibilitychange", showAge);
for (;;) {
  await refresh().catch(console.error);
  await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
}
