// Computers that are set up in unusual ways, and a plant for them
import { Bench, here } from "./support.js";

export const LAUNCHER = here("../bin/drivebridge");

/** The variables that make a computer look so. Java takes its language from options, since few locales are installed. */
const computer = (locale, java, zone, host) => [
  `LC_ALL=${locale}`, `JAVA_OPTS=${java}`, `TZ=${zone}`, "LD_PRELOAD=libnss_wrapper.so", `NSS_WRAPPER_HOSTNAME=${host}`,
  // Without a look-up, no name but localhost resolves.
  `JDK_JAVA_OPTIONS=-Djdk.net.hosts.file=${here("hosts")}`];

// Each time zone would get a class archive of its own, and those would push out the one that the other tests use.
const NO_ARCHIVE = "-Xshare:auto";

export const COMPUTERS = [
  computer("C.UTF-8", "-Duser.language=en", "UTC", "localhost"),
  computer("POSIX", `-Duser.language=ar -Duser.country=EG ${NO_ARCHIVE}`, "Asia/Kathmandu", "LINE_3"),
  computer("C", `-Duser.language=tr -Duser.country=TR ${NO_ARCHIVE}`, "Pacific/Kiritimati", "a".repeat(63)),
  computer("C.UTF-8", `-Duser.language=th -Duser.country=TH -Duser.variant=TH ${NO_ARCHIVE}`, "America/St_Johns", "Schaltschrank Süd"),
];

export const configuration = (port, web, line) => `opcua: {bind: 127.0.0.1, port: ${port}, allowInsecure: true, anonymous: engineer}
web: {port: ${web}}
data: Größe
profibus: {port: no-bus}
lines: [{name: Linie, port: ${line}, baud: 38400, drives: [{name: Kühler, profibus: {address: 8}}]}]
`;

export function bench(t) {
  const made = new Bench();
  t.after(() => made.close());
  return made;
}
