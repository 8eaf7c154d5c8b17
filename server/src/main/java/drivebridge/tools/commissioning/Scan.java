package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.modbus.FailureAdvice;
import drivebridge.field.modbus.frames.Result;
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
  private final Clock clock;
  private boolean garbled;
  private boolean strays;
  private long done;
  private long all;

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
    this.clock = clock;
  }

  /**
   * Ends with the first setting at which a drive answers, unless it is to try {@code everything}.
   *
   * @param units empty for the usual ones, and the rest at the two likeliest settings
   */
  public Outcome run(List<Integer> units, boolean everything) throws IOException {
    List<Integer> usual = units.isEmpty() ? range(1, USUAL_UNITS) : units;
    List<Stage> stages = stages(usual, units.isEmpty());
    all = stages.stream().mapToLong(stage -> stage.units().size()).sum();
    for (Stage stage : stages) {
      if (ask(stage.setting(), stage.units(), timeoutMs, !everything) && !everything) {
        neighbours(
            stage, stage.units().get(0) > USUAL_UNITS && units.isEmpty() ? stage.units() : usual);
        break;
      }
    }
    return new Outcome(
        found.stream().sorted(Comparator.comparingInt(Found::unit)).toList(), garbled);
  }

  private List<Stage> stages(List<Integer> units, boolean unusualToo) {
    List<SerialSetting> settings = SerialSetting.through(transport);
    List<SerialSetting> likely = settings.subList(0, Math.min(2, settings.size()));
    List<SerialSetting> others = settings.subList(likely.size(), settings.size());
    List<Integer> first = units.subList(0, 1);
    List<Integer> rest = units.subList(1, units.size());
    List<Stage> stages = new ArrayList<>();
    // Twice, since a first request after opening a port is easily lost, and the detour would be
    // long.
    Stream.concat(likely.stream(), likely.stream())
        .forEach(setting -> stages.add(new Stage(setting, first)));
    likely.forEach(setting -> stages.add(new Stage(setting, rest)));
    others.forEach(setting -> stages.add(new Stage(setting, first)));
    others.forEach(setting -> stages.add(new Stage(setting, rest)));
    if (unusualToo) {
      likely.forEach(
          setting ->
              stages.add(new Stage(setting, range(USUAL_UNITS + 1, DriveSettings.LAST_UNIT))));
    }
    return stages.stream().filter(stage -> !stage.units().isEmpty()).toList();
  }

  /** The first drive has shown how long to wait. A reply that is late for that shows as a stray. */
  private void neighbours(Stage stage, List<Integer> units) throws IOException {
    Found first = found.get(0);
    // Also those before it, whose one chance may have been lost.
    List<Integer> rest = units.stream().filter(unit -> unit != first.unit()).toList();
    all = done + rest.size();
    int quick = (int) Math.min(timeoutMs, first.turnaroundMs() + SPREAD_MS);
    strays = false;
    ask(stage.setting(), rest, quick, false);
    if (strays && quick < timeoutMs) {
      List<Integer> missed =
          rest.stream()
              .filter(unit -> found.stream().noneMatch(drive -> drive.unit() == unit))
              .toList();
      all += missed.size();
      ask(stage.setting(), missed, timeoutMs, false);
    }
  }

  private boolean ask(
      SerialSetting setting, List<Integer> units, int patienceMs, boolean untilFirst)
      throws IOException {
    int before = found.size();
    ReadOnlyMaster reader;
    try {
      reader = new ReadOnlyMaster(portOpener, setting.timing(transport, patienceMs), clock);
    } catch (IOException e) {
      if (done == 0 || transport != Transport.DIRECT || opened.contains(setting)) {
        throw e;
      }
      // An adapter may lack a format, such as one with 7 bits.
      done += units.size();
      return false;
    }
    opened.add(setting);
    try (reader) {
      for (int unit : units) {
        if (found.stream()
            .anyMatch(drive -> drive.unit() == unit && drive.setting().equals(setting))) {
          done++;
          continue;
        }
        Transaction poll = reader.poll(unit);
        if (poll.result() == Result.Unanswered.DAMAGED) {
          garbled = true;
          poll = reader.poll(unit);
        }
        progress.progress(++done, all);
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
