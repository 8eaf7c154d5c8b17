package drivebridge.app.bridge;

import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.RemovalObstacle;

/** What a reload says of the drives that it would take out of service. */
final class ReloadText {
  private ReloadText() {}

  /** Before anything has been tried. */
  static String obstacle(ServedDrive drive, RemovalObstacle obstacle) {
    String name = drive.settings().name();
    String controller = drive.snapshot().module().controller();
    return switch (obstacle) {
      case RUNNING ->
          "%s is running%s, and this change would take it out of service. Stop it first, or add --stop."
              .formatted(
                  name,
                  controller.isEmpty() ? " on a command from the bus" : " under " + controller);
      case MAY_BE_RUNNING ->
          name + " does not answer, and its motor may be running. Add --stop to try a stop.";
      case KEPT_STOP ->
          name
              + " has not obeyed a stop that is kept for it, so its motor may be running. Add --stop to try again.";
      case WOULD_TIME_OUT ->
          name
              + " runs without the bridge, but its bus time-out would stop it once it is no longer polled. Stop it first, turn that time-out off, or add --stop.";
      case NO_ANSWER, MAY_RESTART, NONE ->
          "%s is out of reach, since %s hangs in its port. Unplug the adapter. Or see that its motors are at rest, remove the line or change its port, and add --force."
              .formatted(name, drive.line().name());
    };
  }

  static String unconfirmedStop(ServedDrive drive) {
    return drive.settings().name()
        + " has not confirmed its stop, which is kept. Once you have seen that its motor is at rest, add --force.";
  }

  static String forced(ServedDrive drive) {
    return "%s has not confirmed its stop, so its motor may be running. The stop is kept for whichever drive is %s."
        .formatted(drive.settings().name(), drive.place());
  }

  static String timesOut(ServedDrive drive) {
    return drive.settings().name()
        + " runs without the bridge. Its bus time-out stops it once it is no longer polled.";
  }

  static String halfRecipe(ServedDrive drive) {
    return drive.settings().name()
        + " holds a part of a recipe that could no longer be put back. Let that be done first, give it up with 'params give-up', or add --force.";
  }

  static String forcedHalfRecipe(ServedDrive drive) {
    return "%s holds a part of a recipe. Its put-back is kept for whichever drive is %s."
        .formatted(drive.settings().name(), drive.place());
  }
}
