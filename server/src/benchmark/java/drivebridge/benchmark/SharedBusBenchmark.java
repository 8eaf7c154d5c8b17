package drivebridge.benchmark;

import static drivebridge.time.Clock.millis;
import static java.util.stream.Collectors.joining;

import com.sun.jna.Library;
import com.sun.jna.Native;
import drivebridge.link.Bytes;
import drivebridge.link.Link;
import drivebridge.posix.NativeCalls;
import drivebridge.profibus.BusParameters;
import drivebridge.profibus.BusRate;
import drivebridge.profibus.SlotTime;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Pty;
import drivebridge.time.Clock;
import drivebridge.time.Threads;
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
              () -> benchmark.measure(freezes ? List.of(process, responder) : List.of()));
      new Thread(master, "master").start();
      Figures.note("%s", master.get());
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

  private String measure(List<Child> toFreeze) {
    NativeCalls.favourThisThread();
    stations.forEach(this::startUp);
    cycleUntil(STOP, CLOCK.nanos() + millis(1500));
    cycleUntil(RUN, CLOCK.nanos() + millis(1500));
    List.of(bridge, bare).forEach(SharedBus.Responder::forget);
    cycles = 0;
    long start = CLOCK.nanos();
    if (toFreeze.isEmpty()) {
      cycleUntil(RUN, start + millis(1000L * SECONDS));
    } else {
      Thread freezer = Threads.daemon("freezer", () -> freeze(toFreeze));
      freezer.start();
      while (freezer.isAlive()) {
        cycle(RUN);
      }
    }
    double seconds = (CLOCK.nanos() - start) / 1e9;
    return String.format(
        Locale.ROOT,
        "%d freezes in %.0f s, %d cycles of %.1f ms%n  bridge: %s%n  bare responder: %s",
        toFreeze.isEmpty() ? 0 : FREEZES,
        seconds,
        cycles,
        1000 * seconds / cycles,
        result(bridge, failures),
        result(bare, bareFailures));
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
    bus.carry(Bytes.of(0xDC, 2, 2));
    int other = 20;
    for (int n = 0; n <= STATIONS; n++) {
      for (int i = 0; i < OTHERS / (STATIONS + 1); i++, other++) {
        Bytes words = Bytes.of(ThreadLocalRandom.current().ints(12, 0, 256).toArray());
        bus.carry(
            DpMaster.frame(Bytes.of(other, 2, 0x7D).plus(words))
                .plus(DpMaster.frame(Bytes.of(2, other, 0x08).plus(words))));
      }
      if (n == STATIONS) {
        bareFailures += bareStation.exchange(outputs).equals("none") ? 1 : 0;
      } else if (!stations.get(n).exchange(outputs).contains(":")) {
        // All its attempts were unanswered, or it has left the exchange.
        failures++;
        startUp(stations.get(n));
      }
    }
    cycles++;
  }

  private void freeze(List<Child> processes) {
    Signals signals = Native.load("c", Signals.class);
    Random random = new Random(1);
    for (int i = 0; i < FREEZES; i++) {
      CLOCK.sleepUntil(CLOCK.nanos() + random.nextLong(millis(100), millis(200)));
      processes.forEach(process -> signals.kill((int) process.handle().pid(), SIGSTOP));
      bus.frozen = true;
      CLOCK.sleepUntil(CLOCK.nanos() + random.nextLong(millis(1), millis(60)));
      bus.frozen = false;
      processes.forEach(process -> signals.kill((int) process.handle().pid(), SIGCONT));
    }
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
          "the bridge shows %.0f retries, %.0f answers withheld, %.0f bad frames and a turnaround of %.1f ms; peak memory %.0f MB, %d s of CPU",
          counts.get("RetriesReceived").getSum(),
          counts.get("AnswersWithheld").getSum(),
          counts.get("BadFrames").getMax(),
          counts.get("LongestTurnaround").getMax(),
          process.proc("status", "VmHWM") * 1024 / 1e6,
          process.cpu().toSeconds());
    }
  }
}
