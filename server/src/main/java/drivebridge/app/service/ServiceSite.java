package drivebridge.app.service;

import static java.util.Objects.requireNonNull;

import drivebridge.support.files.CertsFolder;
import drivebridge.support.files.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a service's configuration, which are absolute, and whose rights may be changed.
 *
 * @param named the files that the configuration names
 * @param backups null if the bridge writes no archives
 */
public record ServiceSite(
    Path config, Path data, Path certs, List<Path> named, @Nullable Path backups) {
  /** Drafts, the service's log and Java's report of a crash. */
  private static final Pattern BESIDE_STORES =
      Pattern.compile("\\.(draft|drivebridge).*|log|hs_err_pid\\d+\\.\\w+");

  public Path log() {
    return data.resolve("log").resolve("drivebridge.log");
  }

  public Path folder() {
    return requireNonNull(config.getParent());
  }

  /** Whether the configuration's folder holds only this site, so that nobody else needs it. */
  public boolean hasOwnFolder() throws IOException {
    return !isRoot(folder())
        && !folder().equals(backups)
        && stranger(folder(), name -> name.matches("before-restore-.*|.*\\.gsd")).isEmpty();
  }

  /** The folders that the service gets whole. */
  List<Path> handedOver() {
    return List.of(data, certs);
  }

  /** The files that the service only reads. */
  List<Path> inputs() {
    return Stream.concat(Stream.of(config), named.stream())
        .filter(file -> Files.isRegularFile(file) && !isHandedOver(file))
        .distinct()
        .toList();
  }

  /** Such a folder would lose the right to write together with the configuration's. */
  Optional<Path> backupsBesideConfig() {
    return Optional.ofNullable(backups)
        .filter(path -> path.startsWith(folder()) && !isHandedOver(path));
  }

  /** Throws if a folder has more than the bridge's files, whose users would lose them. */
  void requireFoldersOfTheirOwn(Path program) throws IOException {
    for (Path folder : handedOver()) {
      if (isRoot(folder)) {
        throw shared(folder, "is the root of a drive");
      } else if (config.startsWith(folder) || program.startsWith(folder)) {
        throw shared(folder, "also holds the configuration or the program");
      }
      Optional<Path> stranger =
          stranger(
              folder,
              BESIDE_STORES
                  .asMatchPredicate()
                  .or(DataFolder::isOwnEntry)
                  .or(CertsFolder::isOwnEntry));
      if (stranger.isPresent()) {
        throw shared(folder, "also holds " + stranger.get().getFileName());
      }
    }
  }

  private boolean isHandedOver(Path path) {
    return handedOver().stream().anyMatch(path::startsWith);
  }

  /** An entry that has no such name, and that the configuration does not lead to. */
  private Optional<Path> stranger(Path folder, Predicate<String> isOwn) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Optional.empty();
    }
    List<Path> known =
        Stream.of(Stream.of(config, data, certs), named.stream(), Stream.ofNullable(backups))
            .flatMap(paths -> paths)
            .toList();
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !isOwn.test(String.valueOf(entry.getFileName())))
          .filter(entry -> !(folder.equals(backups) && entry.toString().endsWith(".zip")))
          .filter(entry -> known.stream().noneMatch(path -> path.startsWith(entry)))
          .sorted()
          .findFirst();
    }
  }

  private static boolean isRoot(Path folder) throws IOException {
    return (Files.exists(folder) ? folder.toRealPath() : folder).getParent() == null;
  }

  private static IOException shared(Path folder, String why) {
    return new IOException(
        "%s %s, and would be handed to the service whole. Give 'data' and 'certs' folders of their own."
            .formatted(folder, why));
  }
}
