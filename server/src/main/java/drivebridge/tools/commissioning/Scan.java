package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.modbus.FailureAdvice;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries units and settings, likeliest first, until a drive answers. */
public final class Scan {
  /** {@code families} is empty for a drive that fits none. */
  public record Found(SerialSetting setting, int unit, double turnaroundMs, List<Family> families) {
    /** The likeliest, or else the default. */
    public Family family() {
      return families.isEmpty() ? Families.VFD_E : families.get(0);
    }
  }

  /** {@code garbled}: whether bytes came that were no answer. */
  public record Outcome(List<Found> drives, boolean garbled) {}

  private record Stage(SerialSetting setting, List<Integer> units) {}

  /** Most scans end in their first round, so each has an estimate of its own. */
  private record Round(String work, List<Stage> stages) {}

  /** A line carries 31 drives, and people count from 1. */
  private static final int USUAL_UNITS = 31;

  /** What a drive may take beyond its neighbour, and a USB adapter on top. */
  private static final int SPREAD_MS = 25;

  private final List<Found> found = new ArrayList<>();
  private final Set<SerialSetting> opened = new HashSet<>();
  private final Set<FailureAdvice> explained = new HashSet<>();
  private final PortOpener portOpener;
  private final Transport transport;
  private final int timeoutMs;
  private final ProgressListener progress;
  private final ScanEstimate estimate;
  private final Clock clock;
  private boolean garbled;
  private boolean strays;

  public Scan(
      PortOpener portOpener,
      Transport transport,
      int timeoutMs,
      ProgressListener progress,
      Clock clock) {
    this.portOpener = portOpener;
    this.transport = transport;
    this.timeoutMs = timeoutMs;
    this.progress = progress;
    estimate = new ScanEstimate(progress);
    this.clock = clock;
  }

  /**
   * Ends with the first setting at which a drive answers, unless it is to try {@code everything}.
   *
   * @param units empty for the usual ones, and the rest at the two likeliest settings
   */
  public Outcome run(List<Integer> units, boolean everything) throws IOException {
    List<Integer> usual = units.isEmpty() ? range(1, USUAL_UNITS) : units;
    Stage answered = search(rounds(usual, units.isEmpty()), everything);
    if (answered != null) {
      boolean unusual = answered.units().get(0) > USUAL_UNITS && units.isEmpty();
      neighbours(answered.setting(), unusual ? answered.units() : usual);
    }
    return new Outcome(
        found.stream().sorted(Comparator.comparingInt(Found::unit)).toList(), garbled);
  }

  /** The stage at which a drive has ended the search, if one has. */
  private @Nullable Stage search(List<Round> rounds, boolean everything) throws IOException {
    for (Round round : rounds) {
      begin(round, timeoutMs);
      for (Stage stage : round.stages()) {
        if (ask(stage, timeoutMs, !everything) && !everything) {
          return stage;
        }
      }
    }
    return null;
  }

  private List<Round> rounds(List<Integer> units, boolean unusualToo) {
    List<SerialSetting> settings = SerialSetting.through(transport);
    List<SerialSetting> likely = settings.subList(0, Math.min(2, settings.size()));
    List<SerialSetting> others = settings.subList(likely.size(), settings.size());
    List<Integer> first = units.subList(0, 1);
    List<Integer> rest = units.subList(1, units.size());
    List<Integer> unusual =
        unusualToo ? range(USUAL_UNITS + 1, DriveSettings.LAST_UNIT) : List.of();
    // Twice, since a first request after opening a port is easily lost, and the detour would be
    // long.
    List<Stage> opening =
        Stream.of(stages(likely, first), stages(likely, first), stages(likely, rest))
            .flatMap(List::stream)
            .toList();
    return Stream.of(
            new Round("the usual settings", opening),
            new Round("unit " + first.get(0) + " at the other settings", stages(others, first)),
            new Round("the other units at those settings", stages(others, rest)),
            new Round("the units above " + USUAL_UNITS, stages(likely, unusual)))
        .filter(round -> !round.stages().isEmpty())
        .toList();
  }

  private static List<Stage> stages(List<SerialSetting> settings, List<Integer> units) {
    return units.isEmpty()
        ? List.of()
        : settings.stream().map(setting -> new Stage(setting, units)).toList();
  }

  private void begin(Round round, int patienceMs) {
    long polls = 0;
    long nanos = 0;
    for (Stage stage : round.stages()) {
      polls += stage.units().size();
      nanos +=
          stage.units().size()
              * ScanEstimate.silentPoll(stage.setting().timing(transport, patienceMs));
    }
    estimate.begin(round.work(), polls, nanos);
  }

  /** The first drive has shown how long to wait. A reply that is late for that shows as a stray. */
  private void neighbours(SerialSetting setting, List<Integer> units) throws IOException {
    Found first = found.get(0);
    // Also those before it, whose one chance may have been lost.
    List<Integer> rest = units.stream().filter(unit -> unit != first.unit()).toList();

    int quick = (int) Math.min(timeoutMs, first.turnaroundMs() + SPREAD_MS);
    strays = false;
    askAll("its neighbours", new Stage(setting, rest), quick);
    if (strays && quick < timeoutMs) {
      List<Integer> missed =
          rest.stream()
              .filter(unit -> found.stream().noneMatch(drive -> drive.unit() == unit))
              .toList();
      askAll("slower neighbours", new Stage(setting, missed), timeoutMs);
    }
  }

  private void askAll(String work, Stage stage, int patienceMs) throws IOException {
    if (!stage.units().isEmpty()) {
      begin(new Round(work, List.of(stage)), patienceMs);
      ask(stage, patienceMs, false);
    }
  }

  private boolean ask(Stage stage, int patienceMs, boolean untilFirst) throws IOException {
    SerialSetting setting = stage.setting();
    Timing timing = setting.timing(transport, patienceMs);
    int before = found.size();
    ReadOnlyMaster reader;
    try {
      reader = new ReadOnlyMaster(portOpener, timing, clock);
    } catch (IOException e) {
      if (opened.isEmpty() || transport != Transport.DIRECT || opened.contains(setting)) {
        throw e;
      }
      // An adapter may lack a format, such as one with 7 bits.
      stage.units().forEach(unit -> estimate.passed(timing));
      return false;
    }
    opened.add(setting);
    try (reader) {
      for (int unit : stage.units()) {
        if (found.stream()
            .anyMatch(drive -> drive.unit() == unit && drive.setting().equals(setting))) {
          estimate.passed(timing);
          continue;
        }
        long start = clock.nanos();
        Transaction poll = reader.poll(unit);
        if (poll.result() == Result.Unanswered.DAMAGED) {
          garbled = true;
          poll = reader.poll(unit);
        }
        if (!(poll.result() instanceof Result.Values)) {
          estimate.measured(timing, clock.nanos() - start);
        }
        estimate.passed(timing);
        if (poll.result() instanceof Result.Values values) {
          progress.say("Unit %d answers at %s.".formatted(unit, setting));
          var evidence = new FamilyEvidence(reader, unit, new StatusWord(values.values().get(1)));
          if (evidence.survey(Families.VFD_E).isOfAnotherMake()) {
            progress.say(
                "Unit %d is not a Delta drive. Do not configure it: another make can take a stop for a start."
                    .formatted(unit));
            continue;
          }

          // The first answer also waits for our own code to load.
          double turnaround =
              Math.min(reader.turnaroundMs(poll), reader.turnaroundMs(reader.poll(unit)));
          found.add(new Found(setting, unit, turnaround, evidence.candidates()));
          if (untilFirst) {
            break;
          }
        } else if (poll.result() instanceof Result.Refused refused
            && refused.code() <= ExceptionCode.CANNOT) {
          progress.say("Unit %d answers at %s, but is not a Delta drive.".formatted(unit, setting));
        } else if (poll.result() instanceof Result.Refused
            || poll.result() == Result.Unanswered.WRONG_ID
            || poll.result() == Result.Unanswered.NO_PATH) {
          FailureAdvice why = FailureAdvice.of(poll.result(), transport);
          if (explained.add(why)) {
            progress.say("Unit %d: %s. %s".formatted(unit, why.cause(), why.advice()));
          }
        }
      }
      strays |= reader.heardStrays();
    }
    return found.size() > before;
  }

  private static List<Integer> range(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}
