package drivebridge.app.site;

import static java.util.Objects.requireNonNull;

import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.journal.SpareJournal;
import drivebridge.records.audit.TrailFile;
import drivebridge.records.history.store.HistoryFile;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.DraftFolder;
import drivebridge.support.input.Shell;
import drivebridge.support.yaml.NamedPath;
import drivebridge.support.yaml.NamingFile;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the archive of a site. It changes nothing there, and never makes its bridge wait. */
public final class SiteBackup {
  /** The archive's folder for named files that were not below the configuration's. */
  private static final String ELSEWHERE = "files";

  /** Whether an archive has the history, which may be far larger than the rest. */
  public enum Extent {
    WHOLE,
    WITHOUT_HISTORY
  }

  private final Config config;
  private final Path configFile;
  private final SiteFolder data;
  private final SiteFolder certs;
  private final Extent extent;
  private final String version;
  private final Instant time;

  /** The name of each file that is in the archive by now. */
  private final Map<Path, String> names = new HashMap<>();

  private final Set<Path> families = new HashSet<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> gaps = new ArrayList<>();

  private SiteBackup(Config config, Extent extent, String version, Instant time) {
    this.config = config;
    this.extent = extent;
    this.version = version;
    this.time = time.truncatedTo(ChronoUnit.SECONDS);
    OpcUaSettings settings = config.opcua();
    configFile = requireNonNull(settings.file()).normalize();
    data = new SiteFolder(Manifest.DATA, settings.data(), settings.certs());
    certs = new SiteFolder(Manifest.CERTS, settings.certs(), settings.data());
  }

  /**
   * The archive appears whole or not at all, and belongs to this user alone, whoever has its
   * folder. An {@link IOException} has a message for the user.
   *
   * @param config one that was read from a file
   * @return a sentence on each thing that should be in the archive, and is not
   */
  public static List<String> write(
      Config config, Path archive, Extent extent, String version, Instant time) throws IOException {
    try {
      return new SiteBackup(config, extent, version, time).write(archive.toAbsolutePath());
    } catch (AccessDeniedException e) {
      throw new IOException(
          "Cannot write %s, since this user is denied %s. %s"
              .formatted(archive, e.getFile(), Shell.OWN.moreRights()),
          e);
    } catch (StoreFailure e) {
      throw new IOException(
          "Cannot write %s, since the history cannot be copied: %s. Leave the history out to save the rest."
              .formatted(archive, e.getMessage()),
          e);
    } catch (IOException e) {
      throw new IOException(
          "Cannot write %s (%s). Check the disk, or name another place."
              .formatted(archive, e.getMessage()),
          e);
    }
  }

  /** A warning if the archive's file system has ignored its rights, as FAT and some shares do. */
  public static Optional<String> exposure(Path archive) throws IOException {
    var posix = Files.getFileAttributeView(archive, PosixFileAttributeView.class);
    boolean guarded =
        posix == null
            ? Files.getFileStore(archive).supportsFileAttributeView(AclFileAttributeView.class)
            : PosixFilePermissions.toString(posix.readAttributes().permissions())
                .endsWith("------");
    return guarded
        ? Optional.empty()
        : Optional.of(
            "Others can read the keys and passwords in %s, since its file system ignores a file's rights. Lock that disk away, or use another."
                .formatted(archive));
  }

  private List<String> write(Path archive) throws IOException {
    Path folder = requireNonNull(archive.getParent());
    try (var draft = new DraftFolder(folder)) {
      requireRoom(folder);
      Path whole = draft.path().resolve("archive");
      List<String> result =
          AtomicFile.stream(whole, out -> fill(new ArchiveWriter(out), draft.path()));
      AtomicFile.move(whole, archive, StandardCopyOption.ATOMIC_MOVE);
      AtomicFile.syncFolder(folder);
      return result;
    }
  }

  /** The archive may be on the bridge's own disk, whose stores must not run out of room. */
  private void requireRoom(Path folder) throws IOException {
    long needed =
        DataFolder.ROOM_FOR_SMALL_STORES
            + data.files().stream().mapToLong(file -> file.toFile().length()).sum()
            + (takesHistory() ? 2 * data.path().resolve(DataFolder.HISTORY).toFile().length() : 0);
    if (Files.getFileStore(folder).getUsableSpace() < needed) {
      throw new IOException("it needs %d MB free".formatted(needed / 1_000_000 + 1));
    }
  }

  private List<String> fill(ArchiveWriter zip, Path scratch) throws IOException {
    String name = zip.claim(String.valueOf(configFile.getFileName()));
    // Each store comes before those that it refers to. So the audit trail has the changes that
    // setup.json knows of, and the history reaches the place of the MQTT feed.
    addSmallStores(zip, scratch);
    OpenFile.useTogether(this::trail, file -> add(zip, data.nameOf(file.path()), file));
    if (takesHistory()) {
      HistoryFile.copy(data.path(), scratch);
      addFromScratch(zip, scratch, DataFolder.HISTORY);
    } else if (extent == Extent.WITHOUT_HISTORY) {
      remarks.add("The archive has no history, so a new one begins.");
    }
    OpenFile.useTogether(certs::files, file -> add(zip, certs.nameOf(file.path()), file));
    noteGapsInAccess();
    names.put(certs.path(), certs.name());
    names.put(data.path(), data.name());
    addNaming(zip, name, config.source());
    remarks.addAll(gaps);
    zip.finish(
        files ->
            new Manifest(
                Manifest.FORMAT_VERSION,
                version,
                time.toString(),
                Hosts.machine(),
                name,
                remarks,
                files));
    return gaps;
  }

  /** A copy of what no bridge can start from is no backup. */
  private void noteGapsInAccess() {
    var own = new OwnCertificate(config.opcua());
    try {
      if (own.exists()) {
        var unused = own.load();
      } else {
        gaps.add(
            "The archive has no identity, since there was none in %s.".formatted(certs.path()));
      }
    } catch (IOException e) {
      gaps.add("The archive has no identity that works. " + e.getMessage());
    }
    try {
      if (Files.isDirectory(data.path())) {
        var unused = new UserFile(data.path()).read();
      } else {
        gaps.add(
            "The archive has no users and no records, since there was no %s."
                .formatted(data.path()));
      }
    } catch (IOException e) {
      gaps.add("The archive has no users that can log in. " + e.getMessage());
    }
  }

  /** Each is replaced whole or only extended, so any moment will do. */
  private void addSmallStores(ArchiveWriter zip, Path scratch) throws IOException {
    List<Path> journal =
        Stream.of("", ".copy")
            .map(ending -> data.path().resolve(DataFolder.JOURNAL + ending))
            .toList();
    for (Path path : data.files()) {
      if (journal.contains(path)) {
        var unused =
            OpenFile.use(
                path,
                file ->
                    AtomicFile.stream(
                        scratch.resolve(data.path().relativize(path)),
                        Channels.newInputStream(file.channel())::transferTo));
      } else if (!TrailFile.isPart(data.path(), path)) {
        var unused = OpenFile.use(path, file -> add(zip, data.nameOf(path), file));
      }
    }
    // Now and not at the restore, so that an archive which is unpacked by hand is as safe.
    remarks.addAll(SpareJournal.rewriteIn(scratch, config.drives()));
    addFromScratch(zip, scratch, DataFolder.JOURNAL);
  }

  private List<Path> trail() {
    return TrailFile.allIn(data.path()).stream()
        .map(TrailFile::path)
        .filter(Files::exists)
        .toList();
  }

  private boolean takesHistory() {
    return extent == Extent.WHOLE && Files.exists(data.path().resolve(DataFolder.HISTORY));
  }

  private void addFromScratch(ArchiveWriter zip, Path scratch, String store) throws IOException {
    var unused =
        OpenFile.use(scratch.resolve(store), file -> add(zip, Manifest.DATA + "/" + store, file));
  }

  private void add(ArchiveWriter zip, String wanted, OpenFile file) throws IOException {
    String name = zip.claim(wanted);
    zip.add(name, file);
    names.put(file.path(), name);
  }

  /** Adds a YAML file with all that it names, and has it name them as they lie in the archive. */
  private void addNaming(ArchiveWriter zip, String name, NamingFile source) throws IOException {
    for (NamedPath named : source.paths()) {
      Path path = named.path();
      if (Config.namesMore(named) && families.add(path)) {
        String family = zip.claim(placeOf(path));
        names.put(path, family);
        addNaming(zip, family, Families.source(path));
      } else if (!names.containsKey(path) && !addNamed(zip, path)) {
        gaps.add(
            "%s names %s, which was not there, and is not in the archive.".formatted(name, path));
      }
    }
    zip.add(name, source.with(named -> relocated(named, name)), time);
  }

  private boolean addNamed(ArchiveWriter zip, Path path) throws IOException {
    return !Files.isDirectory(path) && OpenFile.use(path, file -> add(zip, placeOf(path), file));
  }

  /** A file below the configuration's folder keeps its place, unless that is one of ours. */
  private String placeOf(Path named) {
    Path file = named.normalize();
    Path home = requireNonNull(configFile.getParent());
    String below = file.startsWith(home) ? SiteFolder.slashed(home.relativize(file)) : "";
    return below.matches(
            "(?is)|%s|(%s|%s)(/.*)?".formatted(ELSEWHERE, Manifest.DATA, Manifest.CERTS))
        ? ELSEWHERE + "/" + file.getFileName()
        : below;
  }

  /** A new path starts with a dot, so that it is not taken for a word such as {@code delta}. */
  private Optional<String> relocated(NamedPath named, String namer) {
    return Optional.ofNullable(names.get(named.path()))
        .map(
            name -> SiteFolder.slashed(Path.of(namer).resolveSibling("").relativize(Path.of(name))))
        .filter(path -> !path.equals(named.value().scalar()))
        .map(path -> path.startsWith("../") ? path : "./" + path);
  }
}
