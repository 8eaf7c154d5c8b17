package drivebridge.benchmark;

import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;

import com.sun.jna.Library;
import com.sun.jna.Native;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Link;
import drivebridge.front.profibus.setup.BusParameters;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.support.posix.NativeCalls;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Pty;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Four stations of the bridge, 20 other slaves and the bare responder, with the recommended bus
 * parameters, beside busy {@link Observers}.
 */
final class SharedBusBenchmark {
  private interface Signals extends Library {
    int kill(int process, int signal);
  }

  private static final Clock CLOCK = Clock.system();
  private static final int SECONDS = Integer.getInteger("benchmark.seconds", 600);
  private static final int FREEZES = Integer.getInteger("benchmark.freezes", 500);
  private static final int STATIONS = 4;
  private static final int OTHERS = 20;
  private static final int SIGCONT = 18;
  private static final int SIGSTOP = 19;
  private static final String STOP = "0000 0000 0000 0000 0001 1388";

  /** With a read on the parameter channel. */
  private static final String RUN = "1100 0000 0000 0000 0012 1388";

  private final SharedBus.Responder bridge;
  private final SharedBus.Responder bare;
  private final SharedBus bus;
  private final List<DpMaster> stations = new ArrayList<>();
  private final DpMaster bareStation;
  private final int watchdogMs;
  private int failures;
  private int bareFailures;
  private long cycles;
  private long longestCycle;
  private int notRunning;

  private SharedBusBenchmark(BusRate rate, Link bridgePort, Link barePort) {
    var slot = new SlotTime(rate, rate.slotTimeBits());
    var advice = new BusParameters(slot, STATIONS);
    watchdogMs = advice.watchdogMs(OTHERS + 1);
    bridge = new SharedBus.Responder(bridgePort);
    bare = new SharedBus.Responder(barePort);
    bus = new SharedBus(slot, advice.retries(), List.of(bridge, bare));
    for (int n = 0; n < STATIONS; n++) {
      stations.add(new DpMaster(8 + n, request -> bus.ask(bridge, request)));
    }
    bareStation = new DpMaster(BareResponder.ADDRESS, request -> bus.ask(bare, request));
    Figures.note(
        "%s bit/s, slot %d bits, %d retries, watchdog %d ms",
        rate, slot.bits(), advice.retries(), watchdogMs);
  }

  /** Ten minutes. With {@code freezes}, those instead. */
  static void run(String launcher, Path folder, BusRate rate, boolean freezes) throws Exception {
    Path config = Files.createDirectories(folder).resolve("plant.yaml");
    Files.writeString(config, configuration(rate));
    try (var port = new Pty(folder.resolve("bus"));
        var barePort = new Pty(folder.resolve("bare"));
        var responder = BareResponder.start(folder.resolve("bare"), rate.baud());
        var process = new Child(folder, List.of(launcher, "run", config.toString()));
        var observers = Child.java(folder, Observers.class, process.ready(), config.toString())) {
      observers.ready();
      var benchmark = new SharedBusBenchmark(rate, port, barePort);
      // On a thread of its own, since processes that it started would inherit its priority.
      var master =
          new FutureTask<>(
              () -> {
                benchmark.startMotors();
                if (freezes) {
                  benchmark.freezeEach(process, responder);
                } else {
                  benchmark.measure(
                      "no freezes",
                      () -> CLOCK.sleepUntil(CLOCK.nanos() + millis(1000L * SECONDS)));
                }
                return true;
              });
      new Thread(master, "master").start();
      master.get();
      observers.terminate();
      Figures.note("%s", observers.errors().strip());
      showBridge(process);
    }
  }

  private static String configuration(BusRate rate) throws IOException {
    return "opcua: {bind: 127.0.0.1, port: %d, allowInsecure: true, anonymous: observer}\nweb: {port: %d}\nprofibus: {port: bus, baud: %s, slotTimeBits: %d, parity: none}\nlines:\n"
            .formatted(Child.freePort(), Child.freePort(), rate, rate.slotTimeBits())
        + IntStream.rangeClosed(1, Observers.DRIVES)
            .mapToObj(
                n ->
                    "  - {name: Line%d, port: sim, drives: [{name: Drive%d%s}]}\n"
                        .formatted(
                            n, n, n <= STATIONS ? ", profibus: {address: " + (7 + n) + "}" : ""))
            .collect(joining());
  }

  private void startMotors() {
    NativeCalls.favourThisThread();
    stations.forEach(this::startUp);
    cycleUntil(STOP, CLOCK.nanos() + millis(1500));
    cycleUntil(RUN, CLOCK.nanos() + millis(2500));
  }

  /** The bare responder's turn shows that late answers are found. */
  private void freezeEach(Child process, Child responder) {
    measure(
        FREEZES + " freezes of the bridge",
        () -> freeze(process, FREEZES, on -> bridge.suspected = on));
    measure(
        FREEZES / 5 + " freezes of the bare responder",
        () -> freeze(responder, FREEZES / 5, on -> {}));
  }

  /** Cycles until the other work has ended. */
  private void measure(String title, Runnable meanwhile) {
    List.of(bridge, bare).forEach(SharedBus.Responder::forget);
    cycles = 0;
    longestCycle = 0;
    notRunning = 0;
    long start = CLOCK.nanos();
    Thread other = Threads.daemon(title, meanwhile);
    other.start();
    while (other.isAlive()) {
      cycle(RUN);
    }
    double seconds = (CLOCK.nanos() - start) / 1e9;
    Figures.note(
        "%s in %.0f s: cycles of %.1f ms, and %.0f ms at most; %d answers without a running motor",
        title, seconds, 1000 * seconds / cycles, longestCycle / 1e6, notRunning);
    Figures.note("  bridge: %s", result(bridge, failures));
    Figures.note("  bare responder: %s", result(bare, bareFailures));
  }

  private static String result(SharedBus.Responder responder, int failures) {
    return String.format(
        Locale.ROOT,
        "%d requests, %.3f %% answered at the first attempt, at most %d attempts, %d late answers, %d station failures",
        responder.requests,
        100.0 * responder.answeredAtOnce / responder.requests,
        responder.mostAttempts,
        responder.late,
        failures);
  }

  private void startUp(DpMaster station) {
    station.service(61, "88 %02X 0A 00 08DB 01".formatted(watchdogMs / 100) + DpMaster.DEFAULTS);
    station.service(62, "F3 F1");
  }

  private void cycleUntil(String outputs, long end) {
    do {
      cycle(outputs);
    } while (CLOCK.nanos() < end);
  }

  private void cycle(String outputs) {
    long start = CLOCK.nanos();
    bus.carry(Bytes.of(0xDC, 2, 2));
    for (int n = 0; n < STATIONS; n++) {
      carryOthers(n);
      String inputs = stations.get(n).exchange(outputs);
      notRunning += inputs.matches("08: (\\w{4} ){4}0503 \\w{4}") ? 0 : 1;
      if (!inputs.contains(":")) {
        // All its attempts were unanswered, or it has left the exchange.
        failures++;
        startUp(stations.get(n));
      }
    }
    carryOthers(STATIONS);
    bareFailures += bareStation.exchange(outputs).equals("none") ? 1 : 0;
    cycles++;
    longestCycle = Math.max(longestCycle, CLOCK.nanos() - start);
  }

  private void carryOthers(int group) {
    int size = OTHERS / (STATIONS + 1);
    for (int other = 20 + group * size; other < 20 + (group + 1) * size; other++) {
      Bytes words = Bytes.of(ThreadLocalRandom.current().ints(12, 0, 256).toArray());
      bus.carry(
          DpMaster.frame(Bytes.of(other, 2, 0x7D).plus(words))
              .plus(DpMaster.frame(Bytes.of(2, other, 0x08).plus(words))));
    }
  }

  private static void freeze(Child process, int times, Consumer<Boolean> frozen) {
    Signals signals = Native.load("c", Signals.class);
    int id = (int) process.handle().pid();
    Random random = new Random(1);
    for (int i = 0; i < times; i++) {
      CLOCK.sleepUntil(CLOCK.nanos() + random.nextLong(millis(100), millis(200)));
      signals.kill(id, SIGSTOP);
      frozen.accept(true);
      CLOCK.sleepUntil(CLOCK.nanos() + random.nextLong(millis(1), millis(60)));
      frozen.accept(false);
      signals.kill(id, SIGCONT);
    }
  }

  /** -10 if the bridge may raise its priority, as its service may. */
  private static String niceOfBus(Child process) throws IOException {
    for (File task : new File("/proc/" + process.handle().pid() + "/task").listFiles()) {
      String[] stat = Files.readString(task.toPath().resolve("stat")).split(" ");
      if (stat[1].equals("(profibus)")) {
        return stat[18];
      }
    }
    return "unknown";
  }

  /** Its own counts, of all its stations and from their start. */
  private static void showBridge(Child process) throws Exception {
    try (var client = new Client(process.ready())) {
      Map<String, DoubleSummaryStatistics> counts = new LinkedHashMap<>();
      for (String name :
          List.of("RetriesReceived", "AnswersWithheld", "BadFrames", "LongestTurnaround")) {
        for (int n = 1; n <= STATIONS; n++) {
          counts
              .computeIfAbsent(name, any -> new DoubleSummaryStatistics())
              .accept(((Number) client.value("Drive" + n + ".Profibus." + name)).doubleValue());
        }
      }
      Figures.note(
          "the bridge shows %.0f retries, %.0f answers withheld, %.0f bad frames and a turnaround of %.1f ms; peak memory %.0f MB, %d s of CPU, nice %s",
          counts.get("RetriesReceived").getSum(),
          counts.get("AnswersWithheld").getSum(),
          counts.get("BadFrames").getMax(),
          counts.get("LongestTurnaround").getMax(),
          process.proc("status", "VmHWM") * 1024 / 1e6,
          process.cpu().toSeconds(),
          niceOfBus(process));
    }
  }
}
