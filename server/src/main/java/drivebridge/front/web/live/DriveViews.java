package drivebridge.front.web.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.StatusWord;
import drivebridge.front.web.work.PageWords;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.gateway.traffic.Wording;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Condition;
import drivebridge.records.counters.OperationCounter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A drive as the page shows it. Texts are made here, so that the page knows nothing of registers.
 */
final class DriveViews {
  /**
   * @param number null unless the value is good
   * @param age in seconds, if it lags far behind the drive's status, as voltages do on a crowded
   *     line; otherwise 0
   */
  record Value(
      String key, String name, String unit, @Nullable Double number, String text, long age) {}

  /** What stays as it is until a reload. */
  record Label(
      String description,
      String line,
      String family,
      int unit,
      boolean simulated,
      boolean readOnly) {}

  /** {@code net} and {@code sp} are the module's LEDs; null for a drive without a station. */
  record Card(Standing standing, List<Value> values, @Nullable String net, @Nullable String sp) {}

  /**
   * @param overAt null while it is active
   */
  record ShownAlarm(
      Alarm alarm,
      String name,
      boolean fault,
      boolean acknowledged,
      long raisedAt,
      @Nullable Long overAt,
      String message,
      String event,
      String comment,
      String remarkBy) {}

  record Frame(long time, String bus, String request, String result, boolean failed) {}

  /** What the buttons depend on. */
  record Needs(
      boolean tripped,
      boolean doubted,
      boolean stepsAssumed,
      boolean halfRecipe,
      boolean inReplacement) {}

  static final Set<Quantity> AT_A_GLANCE =
      Set.of(Quantity.OUTPUT_FREQUENCY, Quantity.OUTPUT_CURRENT);

  private static final long LAG_SECONDS = 3;

  private DriveViews() {}

  static Label label(ServedDrive drive) {
    DriveSettings settings = drive.settings();
    return new Label(
        settings.description(),
        drive.line().name(),
        settings.family().name(),
        settings.unit(),
        settings.simulated(),
        settings.readOnly());
  }

  static Card card(ServedDrive drive, Standing standing, Predicate<Quantity> wanted) {
    DriveSnapshot now = drive.snapshot();
    boolean station = drive.settings().station() != null;
    return new Card(
        standing,
        now.family().monitors().keySet().stream()
            .filter(wanted)
            .sorted()
            .map(quantity -> value(now, quantity, standing))
            .toList(),
        station ? RegisterText.words(now.module().station().led()) : null,
        station ? RegisterText.words(now.spLed()) : null);
  }

  static Needs needs(DriveSnapshot now) {
    return new Needs(
        requireNonNullElse(now.faultNumber().value(), 0) != 0,
        now.identity().trust().doubted(),
        !now.identity().stepsConfirmed()
            && now.family().monitors().values().stream().anyMatch(Monitor::assumed),
        !now.alarmCauses().toPutBack().isEmpty(),
        now.alarmCauses().startObstacle() == StartObstacle.REPLACEMENT);
  }

  /** A sentence; empty if nothing is known. The bridge cannot see another master's commands. */
  static String controller(ServedDrive drive) {
    DriveSnapshot now = drive.snapshot();
    StatusWord status = now.status().status() == Status.GOOD ? now.status().value() : null;
    String known = now.module().controller();
    if (status != null && !status.runFromBus()) {
      return "Controlled by its keypad or terminals"
          + (known.isEmpty() ? "." : ", and not by " + known + ".");
    } else if (!known.isEmpty()) {
      return "Controlled by " + known + ".";
    } else if (status == null) {
      return "";
    }
    return drive.settings().readOnly()
        ? "It takes its run command from the bus. This bridge only watches it."
        : "Nobody controls it through this bridge.";
  }

  static Frame frame(TrafficLog.Frame frame, Wording wording) {
    TrafficLog.Text text = frame.text().apply(wording);
    return new Frame(
        frame.time().toEpochMilli(), frame.bus(), text.request(), text.result(), text.failed());
  }

  static ShownAlarm alarm(Condition open) {
    boolean active = open.active().on();
    // One that is over is listed only while unacknowledged, which it has been since it was raised.
    Condition.State raised = active ? open.active() : open.acknowledged();
    return new ShownAlarm(
        open.alarm(),
        open.alarm().label(),
        Standing.isFault(open.alarm()),
        open.acknowledged().on(),
        raised.since().toEpochMilli(),
        active ? null : open.active().since().toEpochMilli(),
        PageWords.of(open.message()),
        Base64.getEncoder().encodeToString(open.eventId()),
        open.remark().text(),
        open.remark().user());
  }

  /** Null while it is not polled. */
  static @Nullable Double cycleMs(DriveSnapshot now) {
    double cycle = now.module().cycleTimeMs();
    return now.link().state() == LinkStatus.State.ONLINE && cycle > 0
        ? Math.round(cycle * 10) / 10.0
        : null;
  }

  private static Value value(DriveSnapshot now, Quantity quantity, Standing standing) {
    Reading<Double> reading = now.quantity(quantity);
    Double number = reading.status() == Status.GOOD ? reading.value() : null;
    String text =
        reading.value() == null || (number == null && reading.status() != Status.UNCONFIRMED)
            ? "–"
            : BigDecimal.valueOf(reading.value())
                    .setScale(
                        now.family().monitor(quantity).scale().decimals(), RoundingMode.HALF_UP)
                + (number == null ? "?" : "");
    long lag =
        reading.value() == null
            ? 0
            : Duration.between(reading.time(), now.status().time()).toSeconds();
    return new Value(
        quantity.label(),
        quantity.words(),
        quantity.unit(),
        number,
        text,
        lag < LAG_SECONDS ? 0 : lag + standing.age());
  }

  static Map<String, String> facts(ServedDrive drive, Reading<OperationTotals> totals) {
    DriveSnapshot now = drive.snapshot();

    StationStatus station = now.module().station();
    Map<String, String> facts = new LinkedHashMap<>();
    Double cycle = cycleMs(now);
    facts.put(
        "Cycle",
        (cycle == null ? "–" : cycle + " ms") + ", set to " + drive.line().cycleMs() + " ms");
    facts.put("Identity", now.identity().evidence());
    StartObstacle obstacle = now.alarmCauses().startObstacle();
    facts.put("No start", drive.settings().readOnly() ? "" : obstacle.text(drive.settings()));
    String armed = now.module().watchdogArmed() ? "on" : "off";
    facts.put("Drive's time-out", now.alarmCauses().watchdogKnown() ? armed : "not read yet");
    String state = RegisterText.words(station.state());
    String onBus = ("station " + station.address() + ", " + state + " " + station.module()).strip();
    facts.put("PROFIBUS", drive.settings().station() == null ? "" : onBus);
    for (Variable variable : Variables.ALL) {
      if (!variable.caption().isEmpty() && variable.isOn(drive.settings())) {
        Number value = requireNonNull(variable.read().apply(now).value());
        facts.put(
            variable.caption(),
            variable.type() == Variable.Plain.MILLISECONDS
                ? String.format(Locale.ROOT, "%.1f ms", value.doubleValue())
                : String.valueOf(value));
      }
    }
    String doubt =
        totals.status() == Status.GOOD ? "" : " (out of date, since it cannot be stored)";
    for (OperationCounter counter : OperationCounter.values()) {
      long seen = counter.of(requireNonNull(totals.value()));
      facts.put(counter.caption, (counter.isDuration() ? hours(seen) : seen) + doubt);
    }
    facts.put("Serial number", drive.settings().serialNumber());
    facts.put("Asset id", drive.settings().asset().assetId());
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static String hours(long milliseconds) {
    Duration time = Duration.ofMillis(milliseconds);
    return time.toHours() + " h " + time.toMinutesPart() + " min";
  }
}
