package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.Caller;
import drivebridge.gateway.Controller;
import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSettings;
import drivebridge.gateway.Outcome;
import drivebridge.gateway.Rig;
import drivebridge.gateway.Role;
import drivebridge.link.Bytes;
import drivebridge.modbus.Carrier;
import drivebridge.profibus.BusRig;
import drivebridge.profibus.Rate;
import drivebridge.sim.LineFault;
import drivebridge.sim.SimulatedDrive;
import drivebridge.sim.SimulatedLine;
import drivebridge.testing.Traffic;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One seed's story: two clients, a PLC, line faults, power cycles and restarts, in virtual time.
 */
public final class Schedule {
  private static final long BUSY_MS = 7000;
  private static final long CALM_MS = 5000;
  private static final int PARAMETERS = 2;

  private final Random random;
  private final Rig rig;
  private final List<Referee> referees;
  private final BusRig bus;
  private final Plc plc;
  private final Controller[] clients = {new Controller("a", "a"), new Controller("b", "b")};
  private final List<String> story = new ArrayList<>();

  /** Each value that each parameter has had, by unit and address. No value is used twice. */
  private final Map<List<Integer>, List<Integer>> held = new HashMap<>();

  private int nextValue = 1;
  private int faultPercent;
  private LineFault fault = LineFault.NONE;
  private int outages;
  private long soundSince;
  private long lineBusyUntil;
  private Runnable betweenSteps;

  private Schedule(long seed) {
    // Neighbouring seeds would begin alike.
    random = new Random(new SplittableRandom(seed).nextLong());
    String yaml =
        """
        profibus: {port: bus}
        lines: [{name: L, port: '%s', baud: %s, drives: [{name: A, family: %s, userParameters: {lossSpComTreat: %d, lossDpComTreat: %d}, profibus: {address: 8%s}}%s]}]
        """
            .formatted(
                pick("sim", "sim", "tcp://server", "rtu+tcp://server:1"),
                pick("9600", "38400"),
                pick("VFD-E", "VFD-EL"),
                random.nextInt(3),
                // Not drawn, so that the seeds that are kept tell their stories.
                seed % 6 == 0 ? 0 : 1,
                pick("", ", profile: profidrive, identNumber: 0x0DB1"),
                pick("", ", {name: B, unit: 2}"));
    story.add(yaml);
    rig = Rig.of(yaml);
    referees = rig.sims.stream().map(sim -> new Referee(sim, rig.clock)).toList();
    rig.wire.inject(this::beforeRequest);
    rig.wire.observe(this::afterRequest);
    bus = new BusRig(rig, Rate.K19_2);
    plc = new Plc(bus, referees.get(0), rig.drive.settings());
    plc.onBus = random.nextBoolean();
  }

  /** Throws an {@link AssertionError} that starts with the promise that was broken. */
  public static void run(long seed) {
    var schedule = new Schedule(seed);
    try {
      schedule.play();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "%s, at %d ms of seed %d%n%s"
              .formatted(
                  e.getMessage(),
                  schedule.rig.clock.nanos() / 1_000_000,
                  seed,
                  String.join("\n", schedule.story)),
          e);
    }
  }

  private void play() {
    int meanPause = List.of(60, 150, 400).get(random.nextInt(3));
    for (long at = 0; at < BUSY_MS; at += 1 + (long) (random.nextExponential() * meanPause)) {
      rig.clock.after(millis(at) + random.nextInt(1_000_000), this::act);
    }
    for (long at = 0; at < BUSY_MS + CALM_MS; at += at < BUSY_MS ? 40 : 200) {
      rig.clock.after(millis(at), () -> plc.cycle(rig.clock.nanos()));
    }
    long end = rig.clock.nanos() + millis(BUSY_MS + CALM_MS);
    for (int idle = 0; rig.clock.nanos() < end; ) {
      long before = rig.clock.nanos();
      rig.line.step();
      idle = rig.clock.nanos() == before ? idle + 1 : 0;
      Referee.require(idle < 1000, "busy loop", "the line steps without ever waiting");
      if (betweenSteps != null) {
        Runnable action = betweenSteps;
        betweenSteps = null;
        action.run();
      }
      for (int i = 0; i < referees.size(); i++) {
        referees
            .get(i)
            .check(rig.line.drives().get(i).snapshot(), outages > 0 ? Clock.NEVER : soundSince);
      }
    }
  }

  private void act() {
    int index = random.nextInt(referees.size());
    Referee referee = referees.get(index);
    SimulatedDrive sim = rig.sims.get(index);
    Drive drive = rig.line.drives().get(index);
    int who = random.nextInt(clients.length);
    var caller = new Caller(clients[who], Role.ENGINEER, rig.clock.nanos());
    int address = 0x0500 + random.nextInt(PARAMETERS);
    String action =
        pick(
            "start",
            "start",
            "start",
            "stop",
            "lose client",
            "reset",
            "read",
            "read",
            "write",
            "keypad value",
            "keypad stop",
            "trip",
            "power",
            "line fault",
            "line fault",
            "unplug",
            "restart",
            "run",
            "run",
            "run",
            "steer",
            "plc reset",
            "pkw",
            "plc stop",
            "plc bus");
    story.add(
        "%6d ms: %s (drive %d, client %d)"
            .formatted(rig.clock.nanos() / 1_000_000, action, index + 1, who));
    switch (action) {
      case "start" -> {
        var start = drive.start(caller, 5 + random.nextInt(50), random.nextBoolean());
        referee.mayTakeOver(caller.controller());
        referee.startAsked(caller.controller(), () -> !start.isDone());
      }
      case "stop" -> {
        if (drive.stop(caller).getNow(Outcome.good(0)).isGood()) {
          referee.stopAccepted();
        }
      }
      case "lose client" -> {
        clients[who].lose("it is gone");
        referees.forEach(each -> each.lost(caller.controller()));
        clients[who] = new Controller("c", "c");
      }
      case "reset" -> drive.resetFault(caller);
      case "read" -> IntStream.range(0, PARAMETERS).forEach(offset -> read(drive, 0x0500 + offset));
      case "write" -> drive.writeRegister(caller, address, nextValue++);
      case "keypad value" -> {
        sim.setParameter(address, nextValue);
        values(index + 1, address).add(nextValue++);
      }
      case "keypad stop" -> locally(referee, sim::pressStop);
      case "trip" -> locally(referee, () -> sim.trip(1));
      case "power" -> outage(() -> locally(referee, () -> sim.power(false)), () -> sim.power(true));
      case "line fault" -> outage(this::chooseFault, () -> faultPercent = 0);
      case "unplug" -> outage(() -> rig.plugged = false, () -> rig.plugged = true);
      case "restart" -> betweenSteps = random.nextInt(3) == 0 ? this::restart : null;
      case "run" -> plc.run = !plc.run;
      case "steer" -> {
        plc.reverse = random.nextBoolean();
        plc.speed = 1000 + random.nextInt(4000);
      }
      case "plc reset" -> plc.reset = !plc.reset;
      case "pkw" ->
          plc.pkw =
              "%04X 0000 0000 %04X"
                  .formatted(
                      0x2000 | (drive(0).profidrive() ? 500 + (address & 0xFF) : address),
                      nextValue++);
      case "plc stop" -> plc.stopped = !plc.stopped && random.nextBoolean();
      default -> plc.onBus = !plc.onBus;
    }
  }

  private void read(Drive drive, int address) {
    List<Integer> values = values(drive.settings().unit(), address);
    int from = values.size() - 1;
    drive
        .readRegister(address)
        .thenAccept(
            read -> {
              if (read.isGood() && !values.subList(from, values.size()).contains(read.value())) {
                betweenSteps =
                    () ->
                        Referee.require(
                            false,
                            "wrong value",
                            "%04X never held %d".formatted(address, read.value()));
              }
            });
  }

  private void restart() {
    long began = rig.clock.nanos();
    boolean gracefully = random.nextBoolean();
    boolean soundBefore = outages == 0 && began - soundSince > millis(500);
    story.add("%6d ms: %s".formatted(began / 1_000_000, gracefully ? "shutdown" : "crash"));
    boolean delivered = gracefully && rig.line.shutDown();
    // What is asked during the shutdown is refused, or is the next process's.
    referees.forEach(
        referee ->
            referee.restarted(
                gracefully && soundBefore && outages == 0 && soundSince < began && delivered));
    rig.restart();
    bus.restart();
    plc.bridgeRestarted();
  }

  private void outage(Runnable begin, Runnable end) {
    outages++;
    begin.run();
    rig.clock.after(
        millis(20 + random.nextInt(List.of(100, 1500, 4000).get(random.nextInt(3)))),
        () -> {
          end.run();
          outages--;
          soundSince = rig.clock.nanos();
        });
  }

  private void chooseFault() {
    // Only a device server repeats a reply.
    boolean direct = rig.line.settings().timing().carrier() == Carrier.DIRECT;
    fault = LineFault.values()[1 + random.nextInt(LineFault.values().length - (direct ? 2 : 1))];
    faultPercent = random.nextBoolean() ? 100 : 30;
    story.add("           " + fault + " " + faultPercent + " %");
  }

  private static void locally(Referee referee, Runnable stop) {
    referee.aboutToBeStoppedLocally();
    stop.run();
  }

  private LineFault beforeRequest(Bytes request) {
    referees.get(request.at(0) - 1).beforeRequest();
    // Behind late replies, a sound frame of the wrong length passes for the answer to a marker.
    boolean forges = fault == LineFault.OVERSIZED && rig.clock.nanos() < lineBusyUntil;
    return random.nextInt(100) < faultPercent && !forges ? fault : LineFault.NONE;
  }

  private void afterRequest(SimulatedLine.Exchange exchange) {
    Bytes request = exchange.message();
    lineBusyUntil = exchange.end();
    if (Traffic.isWrite(request)) {
      story.add(
          "%6d ms:   unit %d %s%s"
              .formatted(
                  rig.clock.nanos() / 1_000_000,
                  request.at(0),
                  Traffic.describe(request),
                  exchange.reply().isEmpty() ? ", unheard" : ""));
      if (request.wordAt(2) < 0x2000 && !exchange.reply().isEmpty()) {
        values(request.at(0), request.wordAt(2)).add(request.wordAt(4));
      }
    }
    referees.get(request.at(0) - 1).afterRequest(exchange);
  }

  private List<Integer> values(int unit, int address) {
    return held.computeIfAbsent(List.of(unit, address), any -> new ArrayList<>(List.of(0)));
  }

  private DriveSettings drive(int index) {
    return rig.line.settings().drives().get(index);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
