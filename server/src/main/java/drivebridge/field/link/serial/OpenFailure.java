package drivebridge.field.link.serial;

import drivebridge.field.link.Wire;

/**
 * Why a serial port did not open, from the system's error number. Each text gives the cause and the
 * fix.
 */
final class OpenFailure {
  static final String MISSING =
      "it does not exist. Plug the adapter in, or correct the port's name";
  private static final String BUSY =
      "it is busy or has just gone. Close the other program that uses it, which may be a bridge";
  private static final String FAULTY =
      "its hardware does not answer. Check that this is the right port, since a ttyS may have nothing behind it, or plug the adapter in again";

  private OpenFailure() {}

  static String explain(int error, boolean windows, Wire wire) {
    String unsuitable = "it does not accept " + wire + ". Choose another baud rate or format";
    String unknown = "opening it failed with system error " + error + ". Check the adapter";
    if (windows) {
      return switch (error) {
        // FILE_NOT_FOUND, PATH_NOT_FOUND, NO_SUCH_DEVICE, DEVICE_NOT_CONNECTED
        case 2, 3, 433, 1167 -> MISSING;
        // ACCESS_DENIED, SHARING_VIOLATION
        case 5, 32 -> BUSY;
        // GEN_FAILURE, SEM_TIMEOUT
        case 31, 121 -> FAULTY;
        // INVALID_PARAMETER
        case 87 -> unsuitable;
        default -> unknown;
      };
    }
    return switch (error) {
      // The port was there just now, and 2 is what a second open in this process gets.
      case 2, 11, 16 -> BUSY;
      // EIO, ENXIO, ENODEV
      case 5, 6, 19 -> FAULTY;
      case 1, 13 -> "permission denied. Add this user to the port's group, usually dialout";
      case 21, 25 -> "it is not a serial port. Correct the port's name";
      case 22 -> unsuitable;
      default -> unknown;
    };
  }
}
