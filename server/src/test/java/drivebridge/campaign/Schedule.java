package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.front.profibus.BusRig;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.state.ControlRunner;
import drivebridge.testing.ExportedFamily;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One seed's story: clients, a PLC, two lines with their faults, restarts, reloads and a feed, in
 * virtual time.
 */
public final class Schedule {
  private static final long BUSY_MS = 7000;
  private static final long CALM_MS = 5000;

  /** For the recipes that have piled up, on a line that a PLC fills. */
  private static final long RECIPES_MS = 120_000;

  /** On a full line each frame of a search waits seconds for its turn, and there are dozens. */
  private static final long REPLACEMENT_MS = 300_000;

  private static final int UNKNOWN_ADDRESS = 0x0E00;

  private final Random random;
  private final Story story = new Story();
  private final Site site;
  private final BusRig bus;
  private final Plc plc;
  private final List<Scada> clients = new ArrayList<>();
  private final Reloads reloads;

  /**
   * Apart from the rest, so that a seed without reloads keeps its story. Null for every second
   * seed.
   */
  private final Random reloadTimes;

  /** Likewise apart. Null but for every fifth seed. */
  private final Random feedFaults;

  /** Likewise apart. Null but for every seventh seed. */
  private final Random replacementTimes;

  /** Null unless this schedule has one. */
  private Replacements replacement;

  private FrontEnd frontEnd;
  private Scada observer;
  private final int familyCount;
  private int nextValue = 1;
  private long restartedAt = Long.MIN_VALUE;
  private boolean restartDue;
  private boolean down;

  private Schedule(long seed) {
    // Neighbouring seeds would begin alike.
    random = new Random(new SplittableRandom(seed).nextLong());
    // Every fourth seed keeps to the older families, and with that to its story. One more than we
    // have is a user's file.
    familyCount = seed % 4 == 3 ? 7 : Families.NAMES.size() + 1;
    var file =
        new PlantFile(
            "port: '%s', baud: %s, writeMode: %s"
                .formatted(
                    port(1), pick("9600", "19200"), pick("on-change", "on-change", "every-cycle")),
            "lossSpComTreat: %d, lossDpComTreat: %s"
                .formatted(random.nextInt(3), pick("0", "1", "1", "1")),
            pick("", "", ", profile: profidrive, identNumber: 0x0DB1, fullReference: 10000"),
            random.nextBoolean() ? List.of(motor()) : List.of(motor(), motor()),
            port(2),
            motor());
    story.add(0, file.yaml(Set.of()));
    site = new Site(file.config(Set.of()), random, story);
    for (Referee referee : site.referees()) {
      SetupParameters setup = referee.settings.family().setup();
      // With 1, a request that the drive refuses stops its motor, and so does its time-out.
      referee.sim.setParameter(setup.onBusError(), random.nextInt(2));
      if (random.nextInt(3) == 0) {
        referee.turnTimeOutOn();
      }
      IntStream.range(0, 2)
          .map(i -> preset(referee, i))
          .forEach(address -> referee.values.holds(address, referee.sim.parameter(address)));
    }
    if (seed % 3 == 1) {
      site.registry.follow(
          new ApprovedSets(site, new Random(new SplittableRandom(seed ^ 0x5EED).nextLong())));
    }
    bus = new BusRig(site.first.rig, BusRate.K19_2);
    site.catchUp();
    plc = new Plc(bus, site.referee(0), site.first.rig.line.settings(), random.nextInt(4) == 0);
    plc.onBus = random.nextBoolean();
    reloadTimes = seed % 2 == 0 ? new Random(new SplittableRandom(-seed).nextLong()) : null;
    feedFaults = seed % 5 == 0 ? new Random(new SplittableRandom(~seed).nextLong()) : null;
    replacementTimes =
        seed % 7 == 6 ? new Random(new SplittableRandom(seed << 32).nextLong()) : null;
    reloads = new Reloads(file, site, reloadTimes, story, this::reloaded);
  }

  /** Throws an {@link AssertionError} that starts with the promise that was broken. */
  public static void run(long seed) {
    run(seed, BUSY_MS, CoreFrontEnd::new);
  }

  /** Returns how often a motor was started. */
  static int run(long seed, long busyMs, Function<Site, FrontEnd> frontEnds) {
    var schedule = new Schedule(seed);
    try (FrontEnd frontEnd = frontEnds.apply(schedule.site)) {
      schedule.frontEnd = frontEnd;
      // A replacement takes longer than a story, and needs answers in virtual time.
      boolean replaces = schedule.replacementTimes != null && frontEnd.isDirect();
      schedule.play(replaces ? 4 * busyMs : busyMs, replaces);

      return schedule.site.referees().stream().mapToInt(referee -> referee.starts.count).sum();
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "%s, at %d ms of seed %d%s"
              .formatted(e.getMessage(), schedule.now() / 1_000_000, seed, schedule.story),
          e);
    }
  }

  private void play(long busyMs, boolean replaces) {
    // The others begin while their drives are being checked.
    if (random.nextInt(4) > 0) {
      long checked = now() + millis(2500);
      runUntil(() -> now() >= checked);
      site.catchUp();
      site.confirmSteps();
    }
    connect();
    replacement = replaces ? new Replacements(site, replacementTimes, story) : null;
    int meanPause = (replaces ? 4 : 1) * List.of(60, 150, 400).get(random.nextInt(3));
    for (long at = 0; at < busyMs; at += 1 + (long) (random.nextExponential() * meanPause)) {
      site.after(millis(at) + random.nextInt(1_000_000), this::act);
    }
    for (long at = 0; reloadTimes != null && (at += reloadTimes.nextInt(2500)) < busyMs; ) {
      site.after(
          millis(at),
          () -> {
            if (!down) {
              reloads.begin();
            }
          });
    }
    Optional<FeedCheck> feed =
        Optional.ofNullable(feedFaults).map(faults -> new FeedCheck(site, faults, story, busyMs));
    long calmAt = now() + millis(busyMs);
    if (random.nextBoolean()) {
      // No later stop can hide a motor that nobody watches.
      site.after(millis(busyMs + 1), this::loseClients);
    }
    cyclePlc(calmAt);
    runUntil(
        () ->
            now() - millis(CALM_MS)
                >= LongStream.of(
                        calmAt,
                        restartedAt + ControlRunner.GRACE,
                        site.first.soundSince(),
                        site.second.soundSince())
                    .max()
                    .orElseThrow());
    runUntil(() -> clients.stream().noneMatch(Scada::heldUp));
    long replacedBy = now() + millis(REPLACEMENT_MS);
    runUntil(() -> now() >= replacedBy || !replaces || !replacement.underWay());
    Referee.require(
        !replaces || !replacement.underWay(),
        "endless replacement",
        "it has not ended on a sound line");
    long latest = now() + millis(RECIPES_MS);
    BooleanSupplier recipesEnded =
        () -> now() >= latest || site.referees().stream().noneMatch(Referee::awaitsRecipe);
    runUntil(recipesEnded);
    frontEnd.awaitAnswers();
    long end = now() + millis(300);
    // A recipe that is whole, and was never confirmed, may begin to be put back meanwhile.
    runUntil(
        () ->
            now() >= end
                && feed.map(FeedCheck::publishing).orElse(true)
                && recipesEnded.getAsBoolean());
    site.referees().forEach(Referee::ended);
  }

  private void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      site.first.step();
      if (restartDue) {
        restart();
        restartDue = false;
      }
    }
  }

  private void cyclePlc(long calmAt) {
    if (!down) {
      plc.cycle(now());
    }
    site.after(millis(now() < calmAt ? 40 : 200), () -> cyclePlc(calmAt));
  }

  private void reloaded(List<Referee> concerned) {
    bus.followDrives();
    if (concerned.contains(plc.referee)) {
      plc.stationRenewed(
          site.first.refereeOf(
              site.first.rig.drives.stream()
                  .filter(drive -> drive.settings().onBus())
                  .findAny()
                  .orElseThrow()));
    }
  }

  private void loseClients() {
    if (!down) {
      story.add(now(), "lose both clients");
      clients.forEach(Scada::close);
    }
  }

  private void connect() {
    clients.clear();
    clients.addAll(List.of(client(), client()));
    observer = new Scada(frontEnd, Role.OBSERVER, site, Scada.Time.SOUND);
  }

  private Scada client() {
    return new Scada(
        frontEnd,
        Role.ENGINEER,
        site,
        random.nextInt(5) == 0 ? Scada.Time.EMPTY : Scada.Time.SOUND);
  }

  private void act() {
    if (down) {
      return;
    }
    int index = random.nextInt(site.referees().size());
    Referee referee = site.referee(index);
    SimulatedDrive sim = referee.sim;
    FaultyLine line = referee.line;
    int who = random.nextInt(clients.size());
    Scada client = clients.get(who);
    String event =
        pick(
            "request",
            "request",
            "request",
            "request",
            "request",
            "request",
            "request",
            "request",
            "request",
            "request",
            "mes",
            "mes",
            "mes",
            "mes",
            "hand",
            "disk",
            "jog",
            "rare",
            "hold up",
            "hold up",
            "step clock",
            "lose client",
            "refusable",
            "keypad value",
            "keypad stop",
            "trip",
            "run source",
            "power",
            "line fault",
            "line fault",
            "unplug",
            "rare",
            "run",
            "run",
            "run",
            "steer",
            "plc reset",
            "pkw",
            "plc stop",
            "plc bus");
    event =
        event.equals("rare")
            ? pick(
                "restart", "restart", "restart", "restart", "hang", "swap", "swap", "nothing",
                "nothing", "nothing")
            : event;
    story.add(now(), event + " (drive " + referee.settings.name() + ", client " + who + ")");
    switch (event) {
      case "request" ->
          request(client, index, random.nextBoolean() ? Action.METHODS : Action.VARIABLES);
      case "mes" -> request(client, index, frontEnd.isDirect() ? Action.OF_AN_MES : Action.METHODS);
      case "hand" -> line.outage(referee::runByHand, referee::giveBackToBus);
      case "disk" -> line.diskFault();
      case "jog" -> plc.jog = !plc.jog;
      case "hold up" ->
          client.holdUp(millis(100 + random.nextInt(random.nextBoolean() ? 1500 : 7000)));
      case "step clock" -> client.stepClock(Duration.ofHours(random.nextBoolean() ? 1 : -1));
      case "lose client" -> {
        client.close();
        clients.set(who, client());
      }
      case "refusable" -> {
        int top = referee.settings.family().setup().topFrequency();
        observer.send(
            List.of(
                List.of(
                    new Action(
                        Action.Kind.READ, index, 0, false, UNKNOWN_ADDRESS + random.nextInt(50)))),
            0);
        // Whoever may write it is refused while the motor runs. The value is out of range at rest.
        client.send(List.of(List.of(new Action(Action.Kind.WRITE, index, 0xFFFF, false, top))), 0);
      }
      case "keypad value" -> {
        int address = preset(referee, random.nextInt(2));
        sim.setParameter(address, nextValue);
        referee.values.holds(address, nextValue++);
      }
      case "keypad stop" -> referee.stopLocally(sim::pressStop);
      case "trip" -> referee.stopLocally(() -> sim.trip(1));
      case "run source" ->
          line.outage(
              () -> referee.moveRunSource(false),
              () -> {
                story.add(line.now(), "  the run source is back");
                referee.moveRunSource(true);
              });
      case "power" -> line.outage(referee::powerOff, referee::powerOn);
      case "line fault" -> line.lineFault();
      case "unplug" -> line.outage(line::unplug, line::plugIn);
      case "swap" -> {
        // With no drive known there, nothing says that another is meant. FamilyMatrixTest has that.
        if (line.rig.disk.known().stream()
            .anyMatch(known -> known.place().unit() == referee.settings.unit())) {
          line.swap(referee, reloadTimes == null);
        }
      }
      case "hang" -> site.first.hang();
      case "restart" -> restartDue = frontEnd.isDirect();
      case "run" -> plc.toggleRun();
      case "steer" -> {
        plc.steer(random.nextBoolean(), 1000 + random.nextInt(4000));
      }
      case "plc reset" -> plc.reset = !plc.reset;
      case "pkw" -> plc.write(preset(plc.referee, random.nextInt(2)), nextValue++);
      case "plc stop" -> plc.stopped = !plc.stopped && random.nextBoolean();
      case "plc bus" -> plc.onBus = !plc.onBus;
      default -> {}
    }
  }

  /** Half are single, and the rest batched or sent without a pause. Most are for the one drive. */
  private void request(Scada client, int drive, List<Action.Kind> first) {
    List<List<Action>> requests = new ArrayList<>();
    for (int left = several(3); left > 0; left--) {
      List<Action.Kind> kinds =
          requests.isEmpty() ? first : random.nextBoolean() ? Action.METHODS : Action.VARIABLES;
      requests.add(
          Stream.generate(
                  () ->
                      action(
                          kinds,
                          random.nextInt(3) > 0 ? drive : random.nextInt(site.referees().size())))
              .limit(several(8))
              .toList());
    }
    long timeoutMs = List.of(0, 1000, 10_000, 10_000).get(random.nextInt(4));
    Scada.Time time = client.time();
    story.add(now(), () -> "  %s, time-out %d, clock %s".formatted(requests, timeoutMs, time));
    client.send(requests, timeoutMs);
  }

  private int several(int most) {
    return random.nextInt(3) > 0 ? 1 : 1 + random.nextInt(most);
  }

  private Action action(List<Action.Kind> kinds, int drive) {
    Action.Kind kind = kinds.get(random.nextInt(kinds.size()));
    int value =
        kind == Action.Kind.WRITE || kind.compareTo(Action.Kind.RECIPE) >= 0
            ? nextValue++
            : 500 + 10 * random.nextInt(500);
    return new Action(
        kind, drive, value, random.nextBoolean(), preset(site.referee(drive), random.nextInt(2)));
  }

  private void restart() {
    boolean gracefully = random.nextBoolean();
    site.catchUp();
    story.add(now(), gracefully ? "shutdown" : "crash");
    // Neither clients nor the PLC can reach a bridge that is shutting down.
    down = true;
    reloads.abandon();
    if (gracefully) {
      bus.stop();
    }
    Stream.concat(clients.stream(), Stream.of(observer)).forEach(Scada::cutOff);
    for (FaultyLine line : List.of(site.second, site.first)) {
      if (gracefully) {
        line.referees.forEach(Referee::shuttingDown);
      }
      boolean done = gracefully && line.rig.shutDown();
      line.referees.forEach(referee -> referee.restarted(gracefully, done));
      line.rig.restart();
    }
    restartedAt = now();
    site.followDrives();
    bus.restart();
    plc.bridgeRestarted();
    if (replacement != null) {
      replacement.bridgeRestarted();
    }
    connect();
    down = false;
  }

  private String port(int line) {
    return pick("sim", "sim", "tcp://server:" + line, "rtu+tcp://server:" + line);
  }

  /** The older families' catalogues lack the parameters that are read and written. */
  private PlantFile.Motor motor() {
    int index = random.nextInt(familyCount);
    String name =
        index < Families.NAMES.size()
            ? Families.NAMES.get(index)
            : "'" + ExportedFamily.CAMPAIGNS + "'";
    String presets =
        name.equals("VFD-M")
            ? "presets-vfd-m.csv"
            : index < 7 ? "presets.csv" : "presets-current.csv";
    return new PlantFile.Motor(
        "family: %s, catalogue: '%s'".formatted(name, resource(presets)),
        "onClientLoss: %s, requireDriveTimeout: false"
            .formatted(pick("stop", "stop", "stop", "continue")));
  }

  private static Path resource(String name) {
    try {
      return Path.of(Schedule.class.getResource("/campaign/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static int preset(Referee referee, int index) {
    return RecipeCheck.firstPreset(referee.settings.family()) + index;
  }

  private long now() {
    return site.clock().nanos();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
