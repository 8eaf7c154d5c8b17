package drivebridge.drive.family;

import static java.util.stream.Collectors.joining;

/** A setting that keeps a drive from being run safely over the bus. */
public enum SetupFault {
  WATCHDOG_OFF("its bus time-out is off, so the motor runs on if the bridge or the cable fails"),
  RUN_SOURCE("its run command does not come from the bus"),
  FREQUENCY_SOURCE("its frequency does not come from the bus");

  private final String text;

  SetupFault(String text) {
    this.text = text;
  }

  /** Stored with open alarms as their cause, so a new wording raises them again. */
  public String text() {
    return text;
  }

  /** Completes "Set …". */
  public String cure(Family family) {
    SetupParameters setup = family.setup();
    return switch (this) {
      case WATCHDOG_OFF ->
          "%s above 0 and %s to %s"
              .formatted(
                  family.code(setup.busTimeout()),
                  family.code(setup.onBusError()),
                  setup.stoppingReactions().stream().map(String::valueOf).collect(joining(" or ")));
      case RUN_SOURCE ->
          family.parameter(ParameterPurpose.RUN_SOURCE).code() + " to " + setup.runFromBus().get(0);
      case FREQUENCY_SOURCE ->
          family.parameter(ParameterPurpose.FREQUENCY_SOURCE).code()
              + " to "
              + setup.frequencyFromBus().get(0);
    };
  }
}
