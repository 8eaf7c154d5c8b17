package drivebridge.app.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.config.Config;
import drivebridge.gateway.journal.ReplacedJournal;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.DraftFolder;
import drivebridge.support.input.InputException;
import drivebridge.support.input.Shell;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Unpacks an archive into a folder, from which a bridge then runs as the one that wrote it. */
public final class SiteRestore {
  /** What becomes of files that are in the way. */
  public enum Existing {
    REFUSED,
    MOVED_ASIDE
  }

  /** {@code remarks} say what a person should look at before the start. */
  public record Restored(Path configuration, Instant time, String machine, List<String> remarks) {}

  private SiteRestore() {}

  /** {@code version} is this program's. An {@link IOException} has a message for the user. */
  public static Restored restore(Path file, Path to, Existing existing, String version)
      throws IOException {
    Path folder = to.toAbsolutePath().normalize();
    try (SiteArchive archive = SiteArchive.open(file, version)) {
      Manifest manifest = archive.manifest();
      // Both folders count although the archive may have neither, or two sites would be mixed.
      List<String> names =
          Stream.concat(
                  Stream.of(Manifest.DATA, Manifest.CERTS),
                  manifest.files().stream().map(item -> item.name().split("/", 2)[0]))
              .distinct()
              .toList();
      var swap = new SiteSwap(folder, names, manifest.configuration(), AtomicFile::move);
      List<String> inTheWay = swap.inTheWay();
      List<Path> replaced =
          inTheWay.isEmpty() ? List.of() : dataFolders(folder, manifest.configuration());
      for (Path data : replaced) {
        requireUnused(data);
      }
      if (!inTheWay.isEmpty() && existing == Existing.REFUSED) {
        throw new IOException(
            "Nothing was restored, since %s already has %s. Name another folder, or add --replace, which moves them aside."
                .formatted(folder, String.join(", ", inTheWay)));
      }
      List<String> remarks = new ArrayList<>(manifest.remarks());
      try (var draft = new DraftFolder(folder)) {
        AtomicFile.giveToOwnerOf(folder, draft.path());
        long size = manifest.files().stream().mapToLong(Manifest.Item::size).sum();
        if (Files.getFileStore(folder).getUsableSpace() < size) {
          throw new IOException("it needs %d MB free".formatted(size / 1_000_000 + 1));
        }
        archive.unpack(draft.path());
        for (Path data : replaced) {
          remarks.addAll(ReplacedJournal.carry(data, draft.path().resolve(Manifest.DATA)));
        }
        swap.bringIn(draft.path())
            .ifPresent(aside -> remarks.add("What was in the way is now in %s.".formatted(aside)));
      } catch (SiteSwap.HalfDone e) {
        throw e;
      } catch (IOException e) {
        throw new IOException(
            "Cannot restore into %s (%s). Name a folder with room, which this user may write."
                .formatted(folder, UserText.oneLine(String.valueOf(e.getMessage()))),
            e);
      }
      return new Restored(
          folder.resolve(manifest.configuration()),
          Instant.parse(manifest.time()),
          manifest.machine(),
          remarks);
    }
  }

  /** Has a restored configuration name its files in full, so that a copy of it works anywhere. */
  public static void usePathsInFull(Config config) throws IOException {
    String text = config.source().with(named -> Optional.of(named.path().toString()));
    AtomicFile.write(requireNonNull(config.opcua().file()), text.getBytes(UTF_8));
  }

  /** The folder's own, and any that a configuration in it has elsewhere. */
  private static List<Path> dataFolders(Path folder, String configuration) {
    return Stream.concat(
            Stream.of(folder.resolve(Manifest.DATA)),
            Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.equals(configuration) || name.matches("(?i).*\\.ya?ml"))
                .sorted()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .flatMap(file -> dataOf(file).stream()))
        .map(Path::normalize)
        .distinct()
        .toList();
  }

  /** A bridge goes on with its last good configuration, so one with faults counts too. */
  private static Optional<Path> dataOf(Path file) {
    try {
      return Optional.of(Config.read(file).opcua().data());
    } catch (InputException faulty) {
      try {
        return Optional.of(Config.dataOfFaulty(file));
      } catch (InputException unreadable) {
        return Optional.empty();
      }
    }
  }

  private static void requireUnused(Path data) throws IOException {
    if (DataFolder.isInUse(data)) {
      throw new IOException(
          "Nothing was restored, since a bridge is running with %s. Stop it, or name another folder."
              .formatted(data));
    } else if (DataFolder.hidesItsUse(data)) {
      throw new IOException(
          "Nothing was restored, since this user may not look into %s. %s"
              .formatted(data, Shell.OWN.moreRights()));
    }
  }
}
