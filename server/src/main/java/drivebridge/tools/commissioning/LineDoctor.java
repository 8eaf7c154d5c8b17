package drivebridge.tools.commissioning;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.modbus.FailureAdvice;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.cycle.CycleBudgetText;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.DoctorRemark.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Examines one line: its port, whether and how each drive answers, and its cycle. */
public final class LineDoctor {
  private static final int POLLS = 20;

  /** After so many unanswered polls in a row, a drive counts as silent. */
  private static final int PATIENCE = 3;

  /** Longer than any reply delay that a drive can be set to, so that a slow one can be measured. */
  private static final int GENEROUS_TIMEOUT_MS = 500;

  private final LineSettings line;
  private final PortOpener portOpener;
  private final Consumer<DoctorRemark> report;
  private final Clock clock;
  private final @Nullable DoctorReport record;
  private final FrameLog frames;
  private final List<DriveSettings> silent = new ArrayList<>();

  /** What the drives take beyond the pause that the budget allows each of them. */
  private double extraMs;

  private final Set<DriveSettings> garbled = new HashSet<>();

  /** With a {@code record}, it also reads each drive's monitors, and notes every frame. */
  public LineDoctor(
      LineSettings line,
      PortOpener portOpener,
      Consumer<DoctorRemark> report,
      @Nullable DoctorReport record,
      Clock clock) {
    this.line = line;
    this.record = record;
    frames = new FrameLog(line);
    this.portOpener = frames.tap(portOpener);
    this.report = report;
    this.clock = clock;
  }

  /** The same, with time for the slowest drive. */
  public static Timing generous(Timing timing) {
    return new Timing(
        timing.wire(),
        timing.framing(),
        timing.transport(),
        timing.silenceMs(),
        Math.max(timing.timeoutMs(), GENEROUS_TIMEOUT_MS));
  }

  /** {@code port} is its name, for the report. */
  public void examine(String port) {
    try {
      try (var reader =
          new ReadOnlyMaster(portOpener, generous(line.timing()), frames::add, clock)) {
        for (DriveSettings drive : line.drives()) {
          examine(reader, drive);
        }
        if (reader.suspectsSecondMaster()) {
          say(
              Level.PROBLEM,
              line.name(),
              "replies come that nobody here has asked for, so a second master is probably using the line. Disconnect it.");
        }
        if (reader.echoes()) {
          say(
              Level.NOTE,
              line.name(),
              "the adapter echoes what it sends. The bridge copes with that, and needs no setting.");
        }
      }
      for (DriveSettings drive : silent) {
        lookFor(drive);
      }
    } catch (IOException e) {
      report.accept(DoctorRemark.portFailed(line.name(), port, e));
    }
    cycle();
    if (record != null) {
      record.add("Frames on " + line.name(), frames.lines());
    }
  }

  private void examine(ReadOnlyMaster reader, DriveSettings drive) throws IOException {
    if (drive.testMode()) {
      say(Level.NOTE, drive.name(), "it is in test mode, so nothing is sent to it.");
      return;
    }
    List<Transaction> answers = new ArrayList<>();
    int polls = 0;
    int damaged = 0;
    Result telling = null;
    for (; polls < POLLS && (polls < PATIENCE || !answers.isEmpty()); polls++) {
      Transaction poll = reader.poll(drive.unit());
      Result result = poll.result().onWire();
      if (result instanceof Result.Refused refused && refused.code() <= ExceptionCode.CANNOT) {
        say(
            Level.PROBLEM,
            drive.name(),
            "unit %d refuses the status poll with exception %d, so it is not a Delta drive. Check the unit."
                .formatted(drive.unit(), refused.code()));
        return;
      } else if (result instanceof Result.Values) {
        answers.add(poll);
      } else if (namesItsCause(result)) {
        telling = result;
      }
      damaged += result.garbled() ? 1 : 0;
    }
    if (telling != null) {
      FailureAdvice why = FailureAdvice.of(telling, line.timing().transport());
      garbled.add(drive);
      say(
          Level.PROBLEM,
          drive.name(),
          "%d of %d polls failed: %s. %s"
              .formatted(polls - answers.size(), polls, why.cause(), why.advice()));
    } else if (answers.size() < polls && (damaged > 0 || !answers.isEmpty())) {
      garbled.add(drive);
      say(
          Level.PROBLEM,
          drive.name(),
          "of %d replies, %d were damaged and %d missing. Check the termination, the shield and the ground wire, that %s and %s match the line, and that no other drive has this %s."
              .formatted(
                  polls,
                  damaged,
                  polls - damaged - answers.size(),
                  code(drive, ParameterPurpose.BAUD),
                  code(drive, ParameterPurpose.FORMAT),
                  code(drive, ParameterPurpose.UNIT)));
    }
    if (answers.isEmpty()) {
      silent.add(drive);
      return;
    }
    turnaround(drive, answers.stream().mapToDouble(reader::turnaroundMs).sorted().toArray());
    List<Integer> last = ((Result.Values) answers.get(answers.size() - 1).result()).values();
    new DriveDoctor(drive, reader, report).examine(last);
    if (record != null) {
      record.add(
          "Timing of " + drive.name(),
          List.of(
              "%d of %d polls were answered. Their turnarounds in ms, with the adapter's delay:"
                  .formatted(answers.size(), polls),
              answers.stream()
                  .map(poll -> String.format(Locale.ROOT, "%.1f", reader.turnaroundMs(poll)))
                  .collect(joining(" "))));
      record.add(
          "Words of %s, read as a %s".formatted(drive.name(), drive.family()),
          RegisterDump.of(drive, reader, new StatusWord(last.get(1)).atRest()));
    }
  }

  /**
   * Silence and a serial line's damage have many causes, which the keypad's settings tell apart.
   */
  private boolean namesItsCause(Result failure) {
    boolean damage = failure == Result.Unanswered.DAMAGED || failure == Result.Unanswered.MISMATCH;
    return damage
        ? line.timing().transport() == Transport.MODBUS_TCP
        : failure != Result.Unanswered.TIMEOUT;
  }

  private void turnaround(DriveSettings drive, double[] sorted) {
    double median = sorted[sorted.length / 2];
    double longest = sorted[sorted.length - 1];
    extraMs += median - line.timing().silence() / 1e6;
    say(
        Level.OK,
        drive.name(),
        String.format(
            Locale.ROOT,
            "unit %d answers, with a turnaround of %.1f ms (at most %.1f).",
            drive.unit(),
            median,
            longest));
    if (median > line.timing().timeoutMs() * 0.8) {
      Integer delay = drive.family().setup().addresses().get(ParameterPurpose.REPLY_DELAY);
      say(
          Level.PROBLEM,
          drive.name(),
          "it answers too slowly for timeoutMs: %d. Raise that to %d%s."
              .formatted(
                  line.timing().timeoutMs(),
                  Math.round(2 * longest),
                  delay == null ? "" : ", or lower the reply delay " + drive.family().code(delay)));
    }
  }

  private void lookFor(DriveSettings drive) {
    Timing timing = line.timing();
    SerialSetting wanted = SerialSetting.of(timing);
    // Another rate or framing, with the usual formats. scan tries the rest.
    List<SerialSetting> others =
        SerialSetting.through(timing.transport()).stream()
            .limit(SerialSetting.USUAL)
            .filter(
                setting -> !setting.equals(wanted) && timing.transport() != Transport.MODBUS_TCP)
            .sorted(Comparator.comparing(setting -> setting.wire().baud() != timing.wire().baud()))
            .toList();
    for (SerialSetting other : others) {
      try (var reader =
          new ReadOnlyMaster(
              portOpener,
              other.timing(timing.transport(), timing.timeoutMs()),
              frames::add,
              clock)) {
        if (reader.poll(drive.unit()).result() instanceof Result.Values) {
          say(
              Level.PROBLEM,
              drive.name(),
              "it is set to %s instead of %s. %s the line 'baud: %d', 'format: %s' and 'framing: %s'."
                  .formatted(
                      other,
                      wanted,
                      other
                          .keypadWayTo(wanted, drive.family())
                          .map(way -> "Set " + way + ", or give")
                          .orElse("Give"),
                      other.wire().baud(),
                      other.wire().format(),
                      other.framing().name().toLowerCase(Locale.ROOT)));
          return;
        }
      } catch (IOException e) {
        // An adapter may lack a format, such as one with 7 bits.
      }
    }
    if (!garbled.contains(drive)) {
      say(
          Level.PROBLEM,
          drive.name(),
          "unit %d is silent. Check its power, swap D+ and D-, and check that %s is %d and that %s and %s say %s. 'scan' tries every setting."
              .formatted(
                  drive.unit(),
                  code(drive, ParameterPurpose.UNIT),
                  drive.unit(),
                  code(drive, ParameterPurpose.BAUD),
                  code(drive, ParameterPurpose.FORMAT),
                  wanted));
    }
  }

  private void cycle() {
    var budget = new CycleBudget(line);
    if (!budget.fits()) {
      String keypad =
          line.drives().stream()
              .map(drive -> code(drive, ParameterPurpose.BAUD))
              .distinct()
              .collect(joining(" or "));
      say(
          Level.PROBLEM,
          line.name(),
          CycleBudgetText.of(line)
              + " The drives' rate is "
              + keypad
              + ". Or accept a longer period with 'cycleMs: "
              + budget.cycleThatFits()
              + "'.");
    } else if (budget.polling() + extraMs > line.cycleMs()) {
      say(
          Level.PROBLEM,
          line.name(),
          String.format(
              Locale.ROOT,
              "with the turnarounds as measured, polling takes %.0f ms and does not fit the %d ms cycle. Lower the drives' reply delay or the adapter's latency, or raise cycleMs.",
              budget.polling() + extraMs,
              line.cycleMs()));
    }
  }

  private static String code(DriveSettings drive, ParameterPurpose purpose) {
    return drive.family().parameter(purpose).code();
  }

  private void say(Level level, String subject, String text) {
    report.accept(new DoctorRemark(level, subject, text));
  }
}
