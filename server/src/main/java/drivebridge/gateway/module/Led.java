package drivebridge.gateway.module;

/** What one of the module's two LEDs shows, in the order of the published values. */
public enum Led {
  OFF,
  GREEN,
  FLASHING_GREEN,
  RED,
  FLASHING_RED,
  RAPID_FLASHING_RED,
  ORANGE
}
