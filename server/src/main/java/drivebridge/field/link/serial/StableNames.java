package drivebridge.field.link.serial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names that Linux gives a USB adapter beside ttyUSB0, which may be another adapter's after the
 * next boot. Other systems have no such folder.
 */
public record StableNames(Path folder) {
  public static final StableNames SYSTEM =
      new StableNames(Path.of(System.getProperty("drivebridge.serialNames", "/dev/serial")));

  /** Its maker, model and serial number; empty if the port has no such name. */
  String adapter(String port) {
    return find("by-id", port).map(name -> String.valueOf(name.getFileName())).orElse("");
  }

  /**
   * A name that stays with the port's cable, if the port is not one already. Adapters without
   * serial numbers share one name by id, so there the socket has to tell them apart.
   */
  public Optional<Path> insteadOf(String port) {
    return port.startsWith(folder.toString())
        ? Optional.empty()
        : find("by-id", port)
            .filter(any -> names("by-id").size() >= ports())
            .or(() -> find("by-path", port));
  }

  private long ports() {
    return names("by-path").stream().map(StableNames::real).distinct().count();
  }

  private Optional<Path> find(String kind, String port) {
    return names(kind).stream().filter(name -> real(name).equals(real(Path.of(port)))).findFirst();
  }

  private List<Path> names(String kind) {
    try (Stream<Path> names = Files.list(folder.resolve(kind))) {
      return names.sorted().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static Path real(Path name) {
    try {
      return name.toRealPath();
    } catch (IOException e) {
      return name;
    }
  }
}
