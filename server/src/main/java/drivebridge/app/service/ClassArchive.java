package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.launch.ArchiveCache;
import drivebridge.support.files.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the class-data archive with which later starts are quicker. The launchers say where it
 * belongs, and have Java list the classes that a start without it loads. Whatever fails here costs
 * only that time.
 */
public final class ClassArchive {
  private static final Logger LOG = LoggerFactory.getLogger(ClassArchive.class);

  /** A bridge's and a client's, for two installations of one user. Each takes up to 75 MB. */
  private static final int KEPT = 4;

  private ClassArchive() {}

  /**
   * To be called once the bridge is ready, or a client has found its drive. The work is done by
   * another process, which may outlast this one.
   */
  public static void makeIfMissing() {
    String archive = System.getProperty(ArchiveCache.ARCHIVE);
    String list = System.getProperty(ArchiveCache.LIST);
    try {
      if (archive != null && list != null) {
        startMaker(archive, list);
      } else if (archive != null && !System.getProperty("java.vm.info", "").contains("sharing")) {
        // Java has refused it, so the next start makes a new one.
        discard(Path.of(archive));
      }
    } catch (IOException | InvalidPathException e) {
      LOG.debug("No class archive is made.", e);
    }
  }

  /** Java makes an archive read-only, which on Windows keeps it from being deleted. */
  private static void discard(Path file) throws IOException {
    var unused = file.toFile().setWritable(true);
    Files.deleteIfExists(file);
  }

  private static void startMaker(String archive, String list) throws IOException {
    Process maker =
        java(
            Path.of(archive),
            List.of("-Xmx32m", ClassArchive.Maker.class.getName(), archive, list));
    Path score = Path.of("/proc/" + maker.pid() + "/oom_score_adj");
    // If memory runs out, Linux must end it and not the bridge.
    if (Files.exists(score)) {
      Files.writeString(score, "1000");
    }
  }

  /** In the archive's folder, since the user's may be gone before it has ended. */
  private static Process java(Path archive, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    if (Files.isExecutable(Path.of("/usr/bin/nice"))) {
      command.addAll(List.of("/usr/bin/nice", "-n", "19"));
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .directory(archive.toFile().getParentFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** The other process. */
  public static final class Maker {
    private Maker() {}

    /** The arguments are the archive and the list of classes. */
    public static void main(String[] args) throws IOException, InterruptedException {
      Path archive = Path.of(args[0]);
      Path folder = requireNonNull(archive.getParent());
      try (var lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (lock.tryLock() != null && !Files.exists(archive)) {
          make(archive, Files.readString(Path.of(args[1])));
          prune(folder);
        }
      } finally {
        Files.deleteIfExists(Path.of(args[1]));
      }
    }

    private static void make(Path archive, String classes)
        throws IOException, InterruptedException {
      // The bridge may be in the middle of a line.
      Path list =
          Files.writeString(
              archive.resolveSibling("draft.list"),
              classes.substring(0, classes.lastIndexOf('\n') + 1));
      Path draft = archive.resolveSibling("draft");
      try {
        String from = "-XX:SharedClassListFile=" + list;
        String to = "-XX:SharedArchiveFile=" + draft;
        if (java(archive, List.of("-Xmx256m", "-Xshare:dump", from, to)).waitFor() == 0) {
          var unused = draft.toFile().setWritable(true);
          try (var written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
          }
          AtomicFile.write(sizeOf(archive), String.valueOf(Files.size(draft)).getBytes(UTF_8));
          AtomicFile.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
        } else {
          Files.writeString(ArchiveCache.failureOf(archive.toFile()).toPath(), "");
        }
      } finally {
        Files.deleteIfExists(list);
        discard(draft);
      }
    }

    private static void prune(Path folder) throws IOException {
      File[] archives =
          requireNonNullElse(
              folder.toFile().listFiles((any, name) -> name.contains(".jsa")), new File[0]);
      for (File old :
          Stream.of(archives)
              .sorted(Comparator.comparingLong(File::lastModified).reversed())
              .skip(KEPT)
              .toList()) {
        discard(old.toPath());
        discard(sizeOf(old.toPath()));
      }
    }

    private static Path sizeOf(Path archive) {
      return ArchiveCache.sizeOf(archive.toFile()).toPath();
    }
  }
}
