package drivebridge.tools.commissioning;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** An FTDI adapter's latency timer, which Linux shows in a folder such as {@link #DEVICES}. */
public record LatencyTimer(Path devices) {
  public static final Path DEVICES = Path.of("/sys/bus/usb-serial/devices");

  /** Ask after the port has been opened, since opening it asks for low latency. */
  public Optional<DoctorRemark> examine(String subject, String port, boolean profibus) {
    try {
      Path file =
          devices
              .resolve(String.valueOf(Path.of(port).toRealPath().getFileName()))
              .resolve("latency_timer");
      int milliseconds = Integer.parseInt(Files.readString(file).strip());
      return milliseconds <= 1
          ? Optional.empty()
          : Optional.of(
              new DoctorRemark(
                  profibus ? DoctorRemark.Level.PROBLEM : DoctorRemark.Level.NOTE,
                  subject,
                  "the adapter's USB latency timer is %d ms, which %s. Write 1 to %s, or install the udev rule of docs/wiring.md."
                      .formatted(
                          milliseconds,
                          profibus ? "is too slow for PROFIBUS" : "stretches every request",
                          file)));
    } catch (IOException | InvalidPathException | NumberFormatException e) {
      // Other adapters have none.
      return Optional.empty();
    }
  }
}
