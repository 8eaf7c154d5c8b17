package drivebridge.front.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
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
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import drivebridge.records.counters.OperationCounter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A drive as the page shows it. Texts are made here, so that the page knows nothing of registers.
 */
final class DriveViews {
  /** {@code number} is null unless the value is good. */
  record Value(String key, String name, String unit, @Nullable Double number, String text) {}

  /** {@code tone} is ok, idle, warn or bad. */
  record Summary(
      String name,
      String description,
      String line,
      String family,
      boolean simulated,
      boolean readOnly,
      int unit,
      String state,
      String tone,
      boolean stale,
      String net,
      String sp,
      String controller,
      int alarms,
      List<Value> values) {}

  record ShownAlarm(
      String name,
      int severity,
      boolean active,
      boolean acknowledged,
      long time,
      long raisedAt,
      String message) {}

  record Frame(long time, String bus, String request, String result, boolean failed) {}

  record Detail(
      List<DecodedWords.Word> words,
      List<ShownAlarm> alarms,
      Map<String, String> facts,
      @Nullable Double cycleMs,
      List<Frame> traffic) {}

  private DriveViews() {}

  static Summary summary(ServedDrive drive, Alarms alarms) {
    DriveSettings settings = drive.settings();
    DriveSnapshot now = drive.snapshot();
    boolean hung = now.link().state() == LinkStatus.State.HUNG;
    StatusWord status = now.status().status() == Status.GOOD ? now.status().value() : null;
    int fault = requireNonNullElse(now.fault().value(), 0);
    String state;
    String tone;
    if (now.identity().trust().doubted() && !now.link().lost()) {
      state = "doubted";
      tone = "bad";
    } else if (now.link().state() == LinkStatus.State.ONLINE && !now.identity().fits()) {
      state = "being checked";
      tone = "warn";
    } else if (status == null) {
      state =
          hung
              ? "stale: its line hangs"
              : now.link().lost() ? "link lost" : RegisterText.words(now.link().state());
      tone = now.link().lost() ? "bad" : "warn";
    } else if (Registers.faultNumber(fault) != 0) {
      state = "tripped, " + settings.family().faultText(Registers.faultNumber(fault));
      tone = "bad";
    } else {
      boolean atRest = status.atRest();
      state =
          (status.jogging() ? "jogging" : RegisterText.words(status.state()))
              + (atRest ? "" : " " + RegisterText.words(status.direction()));
      tone = atRest ? "idle" : "ok";
    }
    return new Summary(
        settings.name(),
        settings.description(),
        drive.line().name(),
        settings.family().name(),
        settings.simulated(),
        settings.readOnly(),
        settings.unit(),
        state,
        tone,
        hung,
        RegisterText.words(now.module().station().led()),
        RegisterText.words(now.spLed()),
        controller(now, status),
        alarms.retained(settings.name()).size(),
        EnumSet.copyOf(settings.family().monitors().keySet()).stream()
            .map(quantity -> value(now, quantity))
            .toList());
  }

  static Detail detail(
      ServedDrive drive, Alarms alarms, Reading<OperationTotals> totals, boolean routineToo) {
    DriveSnapshot now = drive.snapshot();
    List<Frame> traffic = new ArrayList<>();
    for (TrafficLog.Frame frame : drive.traffic().frames(routineToo)) {
      TrafficLog.Text text = frame.text().get();
      long time = frame.time().toEpochMilli();
      traffic.add(new Frame(time, frame.bus(), text.request(), text.result(), text.failed()));
    }
    boolean cycling =
        now.link().state() == LinkStatus.State.ONLINE && now.module().cycleTimeMs() > 0;
    return new Detail(
        DecodedWords.of(now),
        alarms.retained(drive.settings().name()).stream().map(DriveViews::shown).toList(),
        facts(drive, now, totals, cycling),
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

  private static Value value(DriveSnapshot now, Quantity quantity) {
    Reading<Double> reading = now.quantity(quantity);
    Double number = reading.status() == Status.GOOD ? reading.value() : null;
    int decimals = now.family().monitor(quantity).scale().decimals();
    String format = "%." + decimals + (number == null ? "f?" : "f");
    String text =
        number == null && reading.status() != Status.UNCONFIRMED
            ? "–"
            : String.format(Locale.ROOT, format, reading.value());
    return new Value(quantity.label(), quantity.words(), quantity.unit(), number, text);
  }

  private static ShownAlarm shown(Condition open) {
    // One that is over is listed only while unacknowledged, which it has been since it was raised.
    Condition.State raised = open.acknowledged().on() ? open.active() : open.acknowledged();
    return new ShownAlarm(
        open.alarm().label(),
        open.alarm().severity(),
        open.active().on(),
        open.acknowledged().on(),
        open.active().since().toEpochMilli(),
        raised.since().toEpochMilli(),
        open.message());
  }

  private static Map<String, String> facts(
      ServedDrive drive, DriveSnapshot now, Reading<OperationTotals> totals, boolean cycling) {

    StationStatus station = now.module().station();
    Map<String, String> facts = new LinkedHashMap<>();
    String cycle =
        cycling ? String.format(Locale.ROOT, "%.1f ms", now.module().cycleTimeMs()) : "–";
    facts.put("Cycle", cycle + ", set to " + drive.line().cycleMs() + " ms");
    facts.put("Identity", now.identity().evidence());
    StartObstacle obstacle = now.alarmCauses().startObstacle();
    facts.put("No start", drive.settings().readOnly() ? "" : obstacle.text(drive.settings()));
    String armed = now.module().watchdogArmed() ? "on" : "off";
    facts.put("Drive's time-out", now.alarmCauses().watchdogKnown() ? armed : "not read yet");
    String state = RegisterText.words(station.state());
    String onBus = ("station " + station.address() + ", " + state + " " + station.module()).strip();
    facts.put("PROFIBUS", drive.settings().station() == null ? "no station" : onBus);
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
