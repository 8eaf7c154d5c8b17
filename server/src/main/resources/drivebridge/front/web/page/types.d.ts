// What the bridge sends, as the Java records of the same names have it. Only the type checker reads this file.

declare const preactHooks: typeof import("preact/hooks");

type Child = import("preact").ComponentChildren;
type Access = "USER" | "OPERATOR" | "PARAMETERS" | "ENGINEER" | "WHOLE_BRIDGE" | "CLIENTS";
type Query = Record<string, string | number>;

interface Value { key: string; name: string; unit: string; number: number | null; text: string; age: number }
interface Label { description: string; line: string; family: string; unit: number; simulated: boolean; readOnly: boolean }
interface Standing { state: string; tone: string; age: number; badge: "NONE" | "NOTE" | "UNSEEN" | "FAULT" }
interface Card { standing: Standing; values: Value[]; net: string | null; sp: string | null }
interface Group { line: string | null; drives: string[] }
interface Frame { time: number; bus: string; request: string; result: string; failed: boolean }
interface Word { name: string; text: string; fields: { bits: string; name: string; value: string; notable: boolean }[] }

interface ShownAlarm {
  alarm: string; name: string; fault: boolean; acknowledged: boolean; raisedAt: number; overAt: number | null;
  message: string; event: string; comment: string; remarkBy: string;
}

interface Job {
  title: string; state: "RUNNING" | "ASKING" | "DONE" | "FAILED"; question: string; step: string;
  task: "READING" | "WRITING" | null; percent: number; file: string;
}

/** By the part of a key before its colon. A drive's name follows that. */
interface Shown {
  plant: {
    history: boolean; historyPaused: string | null; historyFrom: number | null; notices: string[];
    feed: { sound: boolean; text: string; replayFrom: number | null } | null; trips: number;
  };
  login: { possible: boolean; httpsPort: number; hasUsers: boolean };
  person: { name: string; rights: string; may: Access[] };
  ended: true;
  job: Job;
  jobLines: { text: string; warning: boolean }[];
  counts: { all: number; attention: number; running: number; stopped: number; other: number };
  groups: Group[];
  label: Label;
  card: Card;
  head: Card;
  missing: true;
  controller: string;
  needs: { tripped: boolean; doubted: boolean; stepsAssumed: boolean; halfRecipe: boolean; inReplacement: boolean };
  record: number;
  alarms: ShownAlarm[];
  cycle: number;
  words: Word[];
  facts: Record<string, string>;
  frames: string[];
  frame: Frame;
}

interface Wish { token?: string; search?: string; cards?: string[]; drive?: string; part?: string }

/** Each value holds until the next time. A null begins a gap. */
interface Line { times: number[]; values: (number | null)[] }

interface Trip { number: number; drive: string; time: number; text: string }
interface Note { time: number; text: string }

interface WholeTrip {
  trip: Trip; gaps: string[]; commands: Note[]; faultHistory: string[]; changes: Note[]; noticedLater: Note[];
  times: number[]; series: Record<string, (number | null)[]>;
}

interface Amount { number: number; text: string }

interface Row {
  address: number; code: string; name: string; unit: string; group: string; range: string; choices: Record<string, string>;
  mayWrite: boolean; password: boolean; approved: Amount | null; drift: string;
}

interface User { name: string; role: string; drives: string[]; parameters: string[] }
interface Client { state: string; subject: string; thumbprint: string; expiry: string; warnings: string[] }

/** What each path under /page/ answers. */
interface Answers {
  trend: Line;
  "last-trips": Trip[];
  trips: { trips: Trip[]; damage: string[] };
  trip: WholeTrip;
  timeline: {
    entries: { time: number; drive: string; kind: string; text: string; failed: boolean; count: number; since: number }[];
    earlier: number; damaged: number; kinds: string[];
  };
  parameters: { rows: Row[]; approvedAt: number | null; approvedBy: string };
  "parameter-values": Record<string, Amount>;
  users: { users: User[]; roles: string[] };
  clients: Client[];
}

interface Field {
  name: string; label: string; type?: string; value?: string; hint?: string; required?: boolean;
  options?: [string, string][]; more?: Record<string, string>;
}

/** `run` gives a sentence on what was done, or throws one. */
interface Question {
  title: string; text?: Child; fields?: Field[]; yes?: string; danger?: boolean;
  run?: (form: FormData) => Promise<string>;
}
