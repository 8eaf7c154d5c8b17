package drivebridge.gateway.snapshot;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.UserParameters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A variable that follows a drive's cycle. What is served and what is recorded both derive from
 * these.
 *
 * @param path below the drive, such as Status.State. The history knows the variable by it
 * @param unit of an analog value; otherwise empty
 * @param names of an enumeration's values, in plain words; otherwise empty
 */
public record CyclicVariable(
    String path,
    Type type,
    String unit,
    List<String> names,
    Function<DriveSnapshot, Reading<? extends Number>> read) {
  private CyclicVariable(
      String path, Type type, Function<DriveSnapshot, Reading<? extends Number>> read) {
    this(path, type, "", List.of(), read);
  }

  /** What the number stands for. */
  public enum Type {
    WORD,
    ENUMERATION,
    /** 0 or 1. */
    FLAG,
    ANALOG,
    /** A fault's number, which is shown as the family's text for it. */
    FAULT_TEXT,
    /** A warning's number, likewise. */
    WARNING_TEXT;

    public boolean isText() {
      return this == FAULT_TEXT || this == WARNING_TEXT;
    }
  }

  public static final List<String> TO_DRIVE = List.of("STW", "HSW", "PZD3Out", "PZD4Out");
  public static final List<String> FROM_DRIVE = List.of("ZSW", "HIW", "PZD3In", "PZD4In");

  /**
   * What the number stands for, in a drive of the family: an Integer, a Boolean, a Double or a
   * String.
   */
  public Object value(double number, Family family) {
    return switch (type) {
      case WORD, ENUMERATION -> Integer.valueOf((int) number);
      case FLAG -> Boolean.valueOf(number != 0);
      case ANALOG -> Double.valueOf(number);
      case WARNING_TEXT -> family.faults().warningText((int) number);
      case FAULT_TEXT -> family.faultText((int) number);
    };
  }

  /** Those that a drive of the family has. */
  public static List<CyclicVariable> of(Family family) {
    List<CyclicVariable> variables = new ArrayList<>();
    IntStream.range(0, UserParameters.WORDS)
        .forEach(
            word -> {
              variables.add(
                  new CyclicVariable(
                      "ProcessData." + TO_DRIVE.get(word),
                      Type.WORD,
                      now -> now.wordToDrive(word)));
              variables.add(
                  new CyclicVariable(
                      "ProcessData." + FROM_DRIVE.get(word),
                      Type.WORD,
                      now -> now.wordFromDrive(word)));
            });
    variables.add(status("State", StatusWord.State.values(), StatusWord::state));
    variables.add(status("Direction", StatusWord.Direction.values(), StatusWord::direction));
    variables.add(flag("Jogging", StatusWord::jogging));
    variables.add(flag("FrequencyFromBus", StatusWord::frequencyFromBus));
    variables.add(flag("RunFromBus", StatusWord::runFromBus));
    if (family.has(ExtraBit.RESERVED_PARAMETERS_OPEN)) {
      variables.add(flag("ReservedParametersOpen", StatusWord::reservedParametersOpen));
    }
    if (family.has(ExtraBit.PARAMETERS_LOCKED)) {
      variables.add(flag("ParametersLocked", StatusWord::parametersLocked));
    }
    if (family.has(ExtraBit.COPY_ENABLED)) {
      variables.add(flag("CopyEnabled", StatusWord::copyEnabled));
    }
    if (family.has(ExtraBit.HAND_AUTO)) {
      variables.add(status("HandAuto", StatusWord.HandAuto.values(), StatusWord::handAuto));
    }
    for (Quantity quantity : EnumSet.copyOf(family.monitors().keySet())) {
      variables.add(
          new CyclicVariable(
              "Status." + quantity.label(),
              Type.ANALOG,
              quantity.unit(),
              List.of(),
              now -> now.quantity(quantity)));
    }
    variables.add(new CyclicVariable("Status.FaultCode", Type.WORD, DriveSnapshot::faultNumber));
    variables.add(
        new CyclicVariable("Status.FaultText", Type.FAULT_TEXT, DriveSnapshot::faultNumber));
    variables.add(new CyclicVariable("Status.WarningCode", Type.WORD, DriveSnapshot::warning));
    variables.add(
        new CyclicVariable("Status.WarningText", Type.WARNING_TEXT, DriveSnapshot::warning));
    variables.add(
        diagnosis(
            "Diagnostics.SpStatus",
            SpDiagnosis.SpStatus.values(),
            now -> now.module().diagnosis().spStatus()));
    variables.add(diagnosis("Leds.SP", Led.values(), DriveSnapshot::spLed));
    variables.add(
        enumeration(
            "Leds.NET",
            Led.values(),
            now -> Reading.good(now.module().station().led().ordinal(), now.time())));
    return List.copyOf(variables);
  }

  private static CyclicVariable status(
      String name, Enum<?>[] values, Function<StatusWord, Enum<?>> read) {
    return enumeration(
        "Status." + name, values, now -> now.status().map(word -> read.apply(word).ordinal()));
  }

  private static CyclicVariable flag(String name, Predicate<StatusWord> set) {
    return new CyclicVariable(
        "Status." + name, Type.FLAG, now -> now.status().map(word -> set.test(word) ? 1 : 0));
  }

  private static CyclicVariable diagnosis(
      String path, Enum<?>[] values, Function<DriveSnapshot, Enum<?>> read) {
    return enumeration(
        path, values, now -> Reading.good(read.apply(now).ordinal(), now.module().diagnosedAt()));
  }

  private static CyclicVariable enumeration(
      String path, Enum<?>[] values, Function<DriveSnapshot, Reading<? extends Number>> read) {
    return new CyclicVariable(
        path, Type.ENUMERATION, "", Stream.of(values).map(RegisterText::words).toList(), read);
  }
}
