package drivebridge.web;

import static java.util.Objects.requireNonNullElse;

import drivebridge.alarms.Alarm;
import drivebridge.alarms.Alarms;
import drivebridge.alarms.Condition;
import drivebridge.drive.Family;
import drivebridge.drive.Meaning;
import drivebridge.drive.Meaning.Field;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.Contact;
import drivebridge.gateway.Counters;
import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSettings;
import drivebridge.gateway.DriveSnapshot;
import drivebridge.gateway.Point;
import drivebridge.gateway.ProfidriveStatus;
import drivebridge.gateway.Reading;
import drivebridge.gateway.StationStatus;
import drivebridge.gateway.Status;
import drivebridge.gateway.TrafficLog;
import drivebridge.gateway.UserParameters;
import drivebridge.profidrive.Percent;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A drive as the page shows it. Texts are made here, so that the page knows nothing of registers.
 */
final class Views {
  /** {@code number} is null unless the value is good. */
  record Value(String key, String name, String unit, @Nullable Double number, String text) {}

  /** {@code tone} is ok, idle, warn or bad. */
  record Summary(
      String name,
      String line,
      String family,
      int unit,
      String state,
      String tone,
      boolean stale,
      String net,
      String sp,
      String controller,
      int alarms,
      List<Value> values) {}

  record Word(String name, String text, List<Field> fields) {}

  record Notice(
      String name, int severity, boolean active, boolean acknowledged, long time, String message) {}

  record Frame(long time, String bus, String request, String result, boolean failed) {}

  record Detail(
      List<Word> words,
      List<Notice> alarms,
      Map<String, String> facts,
      @Nullable Double cycleMs,
      List<Frame> traffic) {}

  private static final List<String> CW_BITS =
      List.of(
          "on",
          "no OFF2",
          "no OFF3",
          "enable operation",
          "enable ramp",
          "unfreeze ramp",
          "enable setpoint",
          "fault reset",
          "",
          "",
          "control by the PLC");
  private static final List<String> SW_BITS =
      List.of(
          "ready to switch on",
          "ready",
          "operation enabled",
          "fault",
          "no OFF2",
          "no OFF3",
          "switch-on inhibited",
          "warning",
          "at the reference",
          "controlled from the bus",
          "",
          "",
          "running");

  private Views() {}

  static Summary summary(Drive drive, Alarms alarms) {
    DriveSettings settings = drive.settings();
    DriveSnapshot now = drive.snapshot();
    boolean stale = drive.lineHangs();
    StatusWord status = now.status().status() == Status.GOOD ? now.status().value() : null;
    int fault = requireNonNullElse(now.fault().value(), 0);
    String state;
    String tone;
    if (stale || status == null) {
      state =
          stale
              ? "stale: its line hangs"
              : now.contact().state() == Contact.State.LOST
                  ? "link lost"
                  : Meaning.words(now.contact().state());
      tone = stale || now.contact().state() == Contact.State.LOST ? "bad" : "warn";
    } else if (Registers.faultNumber(fault) != 0) {
      state = "tripped, " + settings.family().faultText(fault);
      tone = "bad";
    } else {
      boolean atRest = status.state() == StatusWord.State.STOPPED;
      state =
          (status.jogging() ? "jogging" : Meaning.words(status.state()))
              + (atRest ? "" : " " + Meaning.words(status.direction()));
      tone = atRest ? "idle" : "ok";
    }
    return new Summary(
        settings.name(),
        drive.line().name(),
        settings.family().name(),
        settings.unit(),
        state,
        tone,
        stale,
        Meaning.words(now.module().station().led()),
        Meaning.words(now.spLed()),
        controller(now, status),
        notices(drive, alarms).size(),
        EnumSet.copyOf(settings.family().monitors().keySet()).stream()
            .map(quantity -> value(now, quantity, stale))
            .toList());
  }

  static Detail detail(Drive drive, Alarms alarms, boolean routineToo) {
    DriveSnapshot now = drive.snapshot();
    List<Frame> traffic =
        drive.traffic().frames(routineToo).stream()
            .map(
                frame -> {
                  TrafficLog.Text text = frame.text().get();
                  return new Frame(
                      frame.time().toEpochMilli(),
                      frame.bus(),
                      text.request(),
                      text.result(),
                      text.failed());
                })
            .toList();
    boolean cycling =
        now.contact().state() == Contact.State.ONLINE && now.module().cycleTimeMs() > 0;
    return new Detail(
        words(now),
        notices(drive, alarms),
        facts(drive, now, cycling),
        cycling ? now.module().cycleTimeMs() : null,
        traffic);
  }

  private static String controller(DriveSnapshot now, @Nullable StatusWord status) {
    String known = now.module().controller();
    if (status != null && !status.runFromBus()) {
      return "its keypad or terminals" + (known.isEmpty() ? "" : ", and not by " + known);
    }
    return known.isEmpty() ? "nobody" : known;
  }

  private static Value value(DriveSnapshot now, Quantity quantity, boolean stale) {
    Reading<Double> reading = now.quantity(quantity);
    Double number = reading.status() == Status.GOOD && !stale ? reading.value() : null;
    int decimals = now.family().monitor(quantity).scale().decimals();
    return new Value(
        quantity.label(),
        quantity.words(),
        quantity.unit(),
        number,
        number == null ? "–" : String.format(Locale.ROOT, "%." + decimals + "f", number));
  }

  private static List<Notice> notices(Drive drive, Alarms alarms) {
    return Stream.of(Alarm.values())
        .map(alarm -> alarms.condition(drive.settings().name(), alarm))
        .filter(Condition::retained)
        .map(
            open ->
                new Notice(
                    open.alarm().label(),
                    open.alarm().severity(),
                    open.active().on(),
                    open.acknowledged().on(),
                    open.active().since().toEpochMilli(),
                    open.message()))
        .toList();
  }

  private static List<Word> words(DriveSnapshot now) {
    List<Word> words = new ArrayList<>();
    ProfidriveStatus profile = now.module().profidrive();
    if (profile != null) {
      words.add(flags("CW", profile.control().bits(), CW_BITS));
      words.add(flags("SW", profile.status().bits(), SW_BITS));
      words.add(
          new Word(
              "REF",
              Registers.hex(profile.reference()),
              List.of(
                  new Field(
                      "0-15", "reference", Percent.ofWord(profile.reference()).toString(), true))));
      words.add(
          new Word(
              "ACT",
              requireNonNullElse(
                  profile.actual(profile.control(), now).map(Registers::hex).value(), "–"),
              profile.speed() == null
                  ? List.of()
                  : List.of(new Field("", "speed", profile.speed().toString(), true))));
    }
    UserParameters mapped = now.module().userParameters();
    for (int word = 0; word < UserParameters.WORDS; word++) {
      OptionalInt target = mapped.target(word);
      if (target.isPresent()) {
        words.add(
            word(Point.TO_DRIVE.get(word), target.getAsInt(), now.wordToDrive(word), now.family()));
      }
      words.add(
          word(
              Point.FROM_DRIVE.get(word),
              mapped.dataOutput().get(word),
              now.wordFromDrive(word),
              now.family()));
    }
    return words;
  }

  private static Word word(String name, int register, Reading<Integer> reading, Family family) {
    Integer word = reading.value();
    if (family.setup().isPassword(register)) {
      return new Word(name, TrafficLog.MASK, List.of());
    }
    return word == null || reading.status() != Status.GOOD
        ? new Word(name, "– " + Meaning.words(reading.status()), List.of())
        : new Word(name, Registers.hex(word), Meaning.fields(family, register, word));
  }

  private static Word flags(String name, int word, List<String> bits) {
    return new Word(
        name,
        Registers.hex(word),
        IntStream.range(0, bits.size())
            .filter(bit -> !bits.get(bit).isEmpty())
            .mapToObj(bit -> Field.flag(word, bit, bits.get(bit)))
            .toList());
  }

  private static Map<String, String> facts(Drive drive, DriveSnapshot now, boolean cycling) {
    Counters counters = now.module().counters();
    StationStatus station = now.module().station();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Cycle",
        (cycling ? String.format(Locale.ROOT, "%.1f ms", now.module().cycleTimeMs()) : "–")
            + ", set to "
            + drive.line().cycleMs()
            + " ms");
    facts.put("Polls", counters.polls() + ", of which " + counters.overruns() + " a cycle late");
    facts.put("No reply", String.valueOf(counters.timeouts()));
    facts.put("Damaged replies", String.valueOf(counters.crcErrors()));
    facts.put("Refused requests", String.valueOf(counters.exceptions()));
    facts.put("Parameter writes", String.valueOf(counters.parameterWrites()));
    facts.put(
        "Drive's time-out",
        !now.concerns().watchdogKnown()
            ? "not read yet"
            : now.module().watchdogArmed() ? "on" : "off");
    facts.put(
        "PROFIBUS",
        drive.settings().station() == null
            ? "no station"
            : ("station "
                    + station.address()
                    + ", "
                    + Meaning.words(station.state())
                    + " "
                    + station.module())
                .strip());
    return facts;
  }
}
