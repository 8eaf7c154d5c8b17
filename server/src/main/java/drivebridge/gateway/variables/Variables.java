package drivebridge.gateway.variables;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.StationMargin;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.gateway.variables.Variable.Plain;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A drive's variables. Each {@link Quantity} and each {@link Counter} has a row by itself. After a
 * change here or there, run {@code bin/generate}, which brings the nodeset and the manual up to
 * date.
 */
public final class Variables {
  public static final List<String> TO_DRIVE = List.of("STW", "HSW", "PZD3Out", "PZD4Out");
  public static final List<String> FROM_DRIVE = List.of("ZSW", "HIW", "PZD3In", "PZD4In");

  static final String PROCESS_DATA = "ProcessData.";

  public static final List<Variable> ALL =
      Stream.of(
              processData(),
              statusWord(),
              Stream.of(Quantity.values()).map(Variables::measured),
              faults(),
              diagnosis(),
              Stream.of(Counter.values()).map(Variables::counted),
              station())
          .flatMap(rows -> rows)
          .toList();

  private Variables() {}

  /** Those that the history has of a drive of the family. */
  public static List<Variable> recorded(Family family) {
    return ALL.stream().filter(row -> row.recorded() && row.presence().on(family, false)).toList();
  }

  // spotless:off
  private static Stream<Variable> processData() {
    return Stream.of(
        toDrive(0,
            "Control word, by default 0x2000. 0x0001 stops, 0x0012 runs forward, 0x0022 in reverse. 0 does not stop the motor. The run bits clear once that run has ended."),
        fromDrive(0, "Status word, by default 0x2101."),
        toDrive(1, "Setpoint, by default 0x2001, in 0.01 Hz."),
        fromDrive(1, "By default 0x2102, the frequency command in 0.01 Hz."),
        toDrive(2, "A further word to the drive. It needs DataInput3, and a DinLen of 3 or more."),
        fromDrive(2, "By default 0x2103, the output frequency in 0.01 Hz."),
        toDrive(3, "A further word to the drive. It needs DataInput4, and a DinLen of 4."),
        fromDrive(3, "By default 0x2104, the current, in 0.1 A on a VFD-E."));
  }

  private static Stream<Variable> statusWord() {
    return Stream.of(
        field("State", choice("DriveState", StatusWord.State.values()), StatusWord::state,
            "Standby is a run at 0 Hz. Stopping is slowing to a stop.").metric("drive_state"),
        field("Direction", choice("DriveDirection", StatusWord.Direction.values()), StatusWord::direction,
            "The direction of rotation, or the change that is under way."),
        bit("Jogging", StatusWord::jogging, "Whether the drive is jogging."),
        bit("FrequencyFromBus", StatusWord::frequencyFromBus,
            "Whether the drive takes its frequency from the bus."),
        bit("RunFromBus", StatusWord::runFromBus,
            "Whether the drive takes run and stop commands from the bus."),
        bit("ReservedParametersOpen", StatusWord::reservedParametersOpen,
            "Bit 5 of the status word. Only some drives of the PD-01 have it.")
            .onlyIf(has(ExtraBit.RESERVED_PARAMETERS_OPEN)),
        bit("ParametersLocked", StatusWord::parametersLocked,
            "Bit 11 of the status word. Only some families have it.")
            .onlyIf(has(ExtraBit.PARAMETERS_LOCKED)),
        bit("CopyEnabled", StatusWord::copyEnabled,
            "Bit 12 of the status word. The keypad may copy parameters. Only some drives of the PD-01 have it.")
            .onlyIf(has(ExtraBit.COPY_ENABLED)),
        field("HandAuto", choice("HandAutoMode", StatusWord.HandAuto.values()), StatusWord::handAuto,
            "Bits 13-15 of the status word. They say who has the drive. Only some families have them.")
            .onlyIf(has(ExtraBit.HAND_AUTO)));
  }

  private static Stream<Variable> faults() {
    return Stream.of(
        new Variable("Status.FaultCode", Plain.WORD, DriveSnapshot::faultNumber,
            "The drive's own fault number, the low byte of 0x2100; 0 for none.")
            .metric("drive_fault_code"),
        new Variable("Status.FaultText", Plain.FAULT_TEXT, DriveSnapshot::faultNumber,
            "Its keypad code and meaning. Empty without a fault."),
        new Variable("Status.WarningCode", Plain.WORD, DriveSnapshot::warning,
            "The drive's own warning number; 0 for none. A warning is no fault, and does not bar a start.")
            .metric("drive_warning_code"),
        new Variable("Status.WarningText", Plain.WARNING_TEXT, DriveSnapshot::warning,
            "Its keypad code and meaning. Empty without a warning."));
  }

  private static Stream<Variable> diagnosis() {
    var led = choice("LedState", Led.values());
    return Stream.of(
        new Variable("Diagnostics.SpStatus", choice("SpStatus", SpDiagnosis.SpStatus.values()),
            diagnosed(now -> now.module().diagnosis().spStatus()),
            "How the last cycle on the serial link went."),
        new Variable("Leds.SP", led, diagnosed(DriveSnapshot::spLed),
            "The serial link: green normal, flashing red damaged reply, flashing green refused by the drive, red no reply, orange starting."),
        new Variable("Leds.NET", led, known(now -> now.module().station().led().ordinal()),
            "The PROFIBUS side. Off while the drive has no station."),
        new Variable("Diagnostics.Identity", choice("DriveIdentity", IdentityStatus.Shown.values()),
            known(now -> now.identity().shown().ordinal()),
            "Whether it is the right drive. It must fit its family, and be the one that was here.")
            .unrecorded().metric("drive_identity"));
  }

  private static Stream<Variable> station() {
    return Stream.of(
        new Variable("Profibus.State", choice("ProfibusState", StationStatus.State.values()),
            known(now -> now.module().station().state().ordinal()),
            "The station's state.").unrecorded().metric("profibus_state"),
        margin("RetriesReceived", Plain.COUNT, StationMargin::retries,
            "Requests that the master has sent again.")
            .metric("profibus_retries_received_total").caption("Master's retries"),
        margin("AnswersWithheld", Plain.COUNT, StationMargin::withheld,
            "Answers that might have been late. They were not sent.")
            .metric("profibus_answers_withheld_total").caption("Answers withheld"),
        margin("BadFrames", Plain.COUNT, StationMargin::badFrames,
            "Damaged or cut-off frames on the whole bus.")
            .metric("profibus_bad_frames_total").caption("Bad frames on the bus"),
        margin("LongestTurnaround", Plain.MILLISECONDS, StationMargin::longestTurnaroundMs,
            "The longest that an answer can have taken.")
            .metric("profibus_longest_turnaround_seconds").caption("Longest turnaround"),
        margin("SlotTime", Plain.MILLISECONDS, StationMargin::slotTimeMs,
            "The master's assumed wait for an answer.")
            .metric("profibus_slot_time_seconds").caption("Slot time"));
  }
  // spotless:on

  private static Variable toDrive(int word, String description) {
    return new Variable(
        PROCESS_DATA + TO_DRIVE.get(word),
        Plain.WORD,
        now -> now.wordToDrive(word),
        description + " Reads back as last acknowledged.");
  }

  private static Variable fromDrive(int word, String description) {
    return new Variable(
        PROCESS_DATA + FROM_DRIVE.get(word),
        Plain.WORD,
        now -> now.wordFromDrive(word),
        description);
  }

  private static Variable field(
      String name, Variable.Type type, Function<StatusWord, Enum<?>> read, String description) {
    return new Variable(
        "Status." + name,
        type,
        now -> now.status().map(word -> read.apply(word).ordinal()),
        description);
  }

  private static Variable bit(String name, Predicate<StatusWord> set, String description) {
    return new Variable(
        "Status." + name,
        Plain.FLAG,
        now -> now.status().map(word -> set.test(word) ? 1 : 0),
        description);
  }

  private static Variable measured(Quantity quantity) {
    return new Variable(
            "Status." + quantity.label(),
            new Variable.Analog(quantity),
            now -> now.quantity(quantity),
            quantity.description())
        .onlyIf(
            quantity.required()
                ? Variable.Presence.ALWAYS
                : (family, onBus) -> family.measures(quantity))
        .metric(quantity.name().toLowerCase(Locale.ROOT) + "_" + quantity.unitInWords());
  }

  private static Variable counted(Counter counter) {
    String name = counter.name().toLowerCase(Locale.ROOT);
    String label =
        Stream.of(name.split("_"))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
    return new Variable(
            "Diagnostics." + label,
            Plain.COUNT,
            known(now -> now.module().counters().of(counter)),
            counter.description())
        .unrecorded()
        .metric(name + "_total")
        .caption(counter.caption());
  }

  private static Variable margin(
      String name, Plain type, Function<StationMargin, Number> read, String description) {
    return new Variable(
            "Profibus." + name,
            type,
            known(now -> read.apply(now.module().station().margin())),
            description)
        .unrecorded()
        .onlyIf((family, onBus) -> onBus);
  }

  /** The bridge knows such a value without the drive, so it is always good. */
  private static Function<DriveSnapshot, Reading<? extends Number>> known(
      Function<DriveSnapshot, Number> read) {
    return now -> Reading.good(read.apply(now), now.time());
  }

  private static Function<DriveSnapshot, Reading<? extends Number>> diagnosed(
      Function<DriveSnapshot, Enum<?>> read) {
    return now -> Reading.good(read.apply(now).ordinal(), now.module().diagnosedAt());
  }

  private static Variable.Presence has(ExtraBit bit) {
    return (family, onBus) -> family.has(bit);
  }

  private static Variable.Type choice(String name, Enum<?>[] values) {
    return new Variable.Enumeration(name, Stream.of(values).map(RegisterText::words).toList());
  }
}
