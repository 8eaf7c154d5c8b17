package drivebridge.gateway;

import drivebridge.drive.Family;
import drivebridge.drive.Quantity;
import drivebridge.drive.StatusWord;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A variable that follows a drive's cycle. What is served and what is recorded both derive from
 * these.
 *
 * @param path below the drive, such as Status.State. The history knows the variable by it
 */
public record Point(
    String path, Type type, Function<DriveSnapshot, Reading<? extends Number>> read) {
  /** What the number stands for. */
  public enum Type {
    WORD,
    ENUMERATION,
    /** 0 or 1. */
    FLAG,
    ANALOG,
    /** The word from 0x2100, which is shown as the family's text for it. */
    FAULT_TEXT
  }

  public static final List<String> TO_DRIVE = List.of("STW", "HSW", "PZD3Out", "PZD4Out");
  public static final List<String> FROM_DRIVE = List.of("ZSW", "HIW", "PZD3In", "PZD4In");

  /** Those that a drive of the family has. */
  public static List<Point> of(Family family) {
    List<Point> points = new ArrayList<>();
    IntStream.range(0, UserParameters.WORDS)
        .forEach(
            word -> {
              points.add(
                  new Point(
                      "ProcessData." + TO_DRIVE.get(word),
                      Type.WORD,
                      now -> now.wordToDrive(word)));
              points.add(
                  new Point(
                      "ProcessData." + FROM_DRIVE.get(word),
                      Type.WORD,
                      now -> now.wordFromDrive(word)));
            });
    points.add(status("State", StatusWord::state));
    points.add(status("Direction", StatusWord::direction));
    points.add(flag("Jogging", StatusWord::jogging));
    points.add(flag("FrequencyFromBus", StatusWord::frequencyFromBus));
    points.add(flag("RunFromBus", StatusWord::runFromBus));
    if (family.abilities().extraBits()) {
      points.add(flag("ReservedParametersOpen", StatusWord::reservedParametersOpen));
      points.add(flag("ParametersLocked", StatusWord::parametersLocked));
      points.add(flag("CopyEnabled", StatusWord::copyEnabled));
    }
    for (Quantity quantity : EnumSet.copyOf(family.monitors().keySet())) {
      points.add(
          new Point("Status." + quantity.label(), Type.ANALOG, now -> now.quantity(quantity)));
    }
    points.add(new Point("Status.FaultCode", Type.WORD, DriveSnapshot::fault));
    points.add(new Point("Status.FaultText", Type.FAULT_TEXT, DriveSnapshot::fault));
    points.add(diagnosis("Diagnostics.SpStatus", now -> now.module().diagnosis().spStatus()));
    points.add(diagnosis("Leds.SP", DriveSnapshot::spLed));
    points.add(
        new Point(
            "Leds.NET",
            Type.ENUMERATION,
            now -> Reading.good(now.module().station().led().ordinal(), now.time())));
    return List.copyOf(points);
  }

  private static Point status(String name, Function<StatusWord, Enum<?>> read) {
    return new Point(
        "Status." + name,
        Type.ENUMERATION,
        now -> now.status().map(word -> read.apply(word).ordinal()));
  }

  private static Point flag(String name, Predicate<StatusWord> set) {
    return new Point(
        "Status." + name, Type.FLAG, now -> now.status().map(word -> set.test(word) ? 1 : 0));
  }

  private static Point diagnosis(String path, Function<DriveSnapshot, Enum<?>> read) {
    return new Point(
        path,
        Type.ENUMERATION,
        now -> Reading.good(read.apply(now).ordinal(), now.module().diagnosedAt()));
  }
}
