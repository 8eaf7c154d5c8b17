// The questions that begin an engineer's jobs.
import { ask, entered, listed, say } from "./dialog.js";
import { now } from "./live.js";
import { post } from "./requests.js";

const LARGEST_FILE = 1024 * 1024;

/** @type {Record<string, Field>} */
const BOXES = {
  allowTrip: { name: "allowTrip", type: "checkbox", label: "Allow trip", hint: "Searches also a drive that trips when it is asked for a parameter that it lacks." },
  ignoreLimits: { name: "ignoreLimits", type: "checkbox", label: "Ignore limits", hint: "Leaves values outside the catalogue’s limits for the drive to judge." },
  sameModel: { name: "sameModel", type: "checkbox", label: "Same model", hint: "Restores raw words though the backup or the drive does not say its model." },
  steps: { name: "steps", type: "checkbox", label: "Its frequency, current and voltages agree with the keypad" },
};

/** @param {FormData} form */
const ticked = (form) => Object.fromEntries(Object.keys(BOXES).map((name) => [name, form.has(name)]));

/** @type {(file: File) => Promise<string>} */
const base64 = (file) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
  reader.onerror = () => reject(new Error("The file cannot be read. Choose it again."));
  reader.readAsDataURL(file);
});

/** @type {(drive: string, row: Row, held: Amount | undefined) => void} */
export function askToChange(drive, { code, name, unit, range, choices, password, approved }, held) {
  const options = Object.entries(choices).map(([number, text]) => /** @type {[string, string]} */ ([number, `${number}: ${text}`]));
  const value = held && String(held.number);
  // A reload may give the drive another family while the question is open, in which the code means something else.
  const family = now("label", drive)?.family;
  ask({
    title: `${code} ${name}`,
    text: `${drive} holds ${held?.text ?? "a value that has not been read"}.${approved ? ` Approved is ${approved.text}.` : ""}`,
    fields: [{
      name: "value", label: `New value${unit && ` in ${unit}`}`, required: true, value, hint: options.length ? "" : range,
      // Without the empty choice, a value that the catalogue lacks would open as its first.
      ...(password ? { type: "password" } : options.length > 0 && { options: [["", ""], ...options] }),
    }],
    yes: "Write",
    run: (form) => post("change", { drive }, { code: `${family}/${code}`, value: entered(form, "value") }),
  });
}

/** @param {string} drive */
export const askToBackUp = (drive) => ask({
  title: `Back up ${drive}`, text: "It reads every parameter, which takes up to a few minutes.",
  fields: [BOXES.allowTrip], yes: "Read them", run: (form) => post("backup", { drive }, ticked(form)),
});

/** @param {string} drive */
export const askToApprove = (drive) => ask({
  title: `Approve the parameters of ${drive}`,
  text: "It reads the drive whole, and makes that its approved set. An empty list stays as it was, and “none” ends it.",
  fields: [
    { name: "recipes", label: "Left to recipes", hint: "Codes or names, with commas. A change through the bridge is no drift for these." },
    { name: "ignore", label: "Ignored", hint: "Their changes do not matter." },
    BOXES.allowTrip,
  ],
  yes: "Approve",
  run: (form) => post("approve", { drive },
    { ...ticked(form), ...Object.fromEntries(["recipes", "ignore"].map((name) => [name, listed(form, name, ",")]).filter(([, codes]) => codes.length)) }),
});

/** @type {(drive: string, approved: boolean) => void} */
export const askToRestore = (drive, approved) => ask({
  title: `Restore ${drive} from ${approved ? "its approved set" : "a backup"}`,
  text: "You see the plan before anything is written.",
  fields: [...(approved ? [] : [{ name: "file", label: "Backup", type: "file", required: true }]), BOXES.ignoreLimits, BOXES.sameModel],
  yes: "Show the plan",
  async run(form) {
    const file = /** @type {File | null} */ (form.get("file"));
    if (file && file.size > LARGEST_FILE) throw new Error("The file is larger than 1 MB. Check that it is the right one.");
    return post("restore", { drive }, { ...ticked(form), approved, ...(file && { name: file.name, file: await base64(file) }) });
  },
});

/** @param {string} drive */
export const askToReplace = (drive) => ask({
  title: `Replace ${drive}`,
  text: "A new drive gets the unit, the link and the approved parameters of the old one. You are asked before each step.",
  fields: [BOXES.ignoreLimits, BOXES.sameModel], yes: "Begin", run: (form) => post("replace", { drive }, ticked(form)),
});

/** @type {(drive: string, stepsAssumed: boolean) => void} */
export const askToConfirm = (drive, stepsAssumed) => ask({
  title: `Confirm ${drive}`, text: "You see what the bridge has found, and say whether it is the drive that is meant.",
  fields: stepsAssumed ? [BOXES.steps] : [], yes: "Go on", run: (form) => post("confirm", { drive }, ticked(form)),
});

/** The job asks first. @type {(drive: string, what: "put-back" | "replacement") => void} */
export const askToGiveUp = (drive, what) =>
  void post(what === "put-back" ? "keep-recipe" : "replace", { drive }, { giveUp: true }).catch(({ message }) => say(message));
