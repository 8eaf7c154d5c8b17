package drivebridge.app.site;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.config.BackupSettings;
import drivebridge.app.config.Config;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.files.DataFolder;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes an archive whenever the newest is too old, and deletes the oldest. The archives' names say
 * when they were written, so a restart neither skips one nor adds one. Thread-safe.
 */
public final class BackupSchedule {
  private static final Logger LOG = LoggerFactory.getLogger(BackupSchedule.class);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z.zip'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final long CHECK_SECONDS = 60;
  private static final long RETRY = millis(15 * 60_000);

  /** It has no thread until there is a schedule. */
  private final ScheduledExecutorService thread =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("backup", task), new ThreadPoolExecutor.DiscardPolicy());

  private final String version;
  private final Clock clock;
  private @Nullable Future<?> checks;
  private volatile List<String> notices = List.of();
  private volatile long retryAt;

  public BackupSchedule(String version, Clock clock) {
    this.version = version;
    this.clock = clock;
  }

  /** Follows the configuration that is in force, from now on. */
  public synchronized void use(Config config) {
    if (checks == null && config.backup() == null) {
      return;
    } else if (checks != null) {
      checks.cancel(false);
    }
    thread.execute(this::forgetFailure);
    checks =
        config.backup() == null
            ? null
            : thread.scheduleWithFixedDelay(
                () -> check(config), 0, CHECK_SECONDS, TimeUnit.SECONDS);
  }

  /** Why the latest archive has failed, or what it lacks. */
  public List<String> notices() {
    return notices;
  }

  /** An archive that is under way is given up, and keeps no stop waiting. */
  public void close() {
    var unused = thread.shutdownNow();
  }

  void check(Config config) {
    if (clock.nanos() < retryAt) {
      return;
    }
    try {
      writeIfDue(config, requireNonNull(config.backup()));
    } catch (IOException | RuntimeException e) {
      // An executor drops a repeated task for good if it throws once.
      notices = List.of("The scheduled backup has failed. " + e.getMessage());
      retryAt = clock.nanos() + RETRY;
    }
  }

  private void forgetFailure() {
    notices = List.of();
    retryAt = 0;
  }

  private void writeIfDue(Config config, BackupSettings settings) throws IOException {
    Instant now = clock.now();
    String prefix = prefix(config.opcua());
    NavigableMap<Instant, Path> archives = archives(settings.folder(), prefix, now);
    if (!archives.isEmpty() && now.isBefore(archives.lastKey().plus(settings.interval()))) {
      return;
    }
    Path archive = settings.folder().resolve(prefix + TIME.format(now));
    List<String> written = write(config, archive, settings, now);
    List<String> gaps =
        written.isEmpty() ? lostSince(archives.values(), archive, config, settings) : written;
    notices =
        Stream.concat(
                gaps.stream().map(gap -> gap + " Until that is mended, no old archive is deleted."),
                SiteBackup.exposure(archive).stream())
            .toList();
    LOG.info("The site is backed up in {}.", archive);
    // Only for a whole one, or a disk that has gone would cost the archives of what it held.
    while (gaps.isEmpty() && archives.size() >= settings.kept()) {
      Path oldest = archives.pollFirstEntry().getValue();
      if (!oldest.toFile().delete()) {
        notices =
            List.of(
                "Cannot delete the old archive %s. Delete it, or let this user do so."
                    .formatted(oldest));
      }
    }
  }

  /** Returns the gaps. A history that is damaged or too large must not cost the rest. */
  private List<String> write(Config config, Path archive, BackupSettings settings, Instant now)
      throws IOException {
    List<String> gaps = new ArrayList<>();
    if (settings.withHistory()) {
      try {
        return SiteBackup.write(config, archive, SiteBackup.Extent.WHOLE, version, now);
      } catch (IOException e) {
        gaps.add(
            "The archive has no history, since it could not be copied (%s)."
                .formatted(requireNonNullElse(e.getCause(), e).getMessage()));
      }
    }
    gaps.addAll(SiteBackup.write(config, archive, SiteBackup.Extent.WITHOUT_HISTORY, version, now));
    return gaps;
  }

  /** A site need not have users or a history, so only an earlier archive shows that it had. */
  private static List<String> lostSince(
      Collection<Path> earlier, Path archive, Config config, BackupSettings settings) {
    return (settings.withHistory() && config.history() != null
            ? Stream.of(DataFolder.USERS, DataFolder.HISTORY)
            : Stream.of(DataFolder.USERS))
        .map(store -> Manifest.DATA + "/" + store)
        .filter(name -> !SiteArchive.has(archive, name))
        .filter(name -> earlier.stream().anyMatch(old -> SiteArchive.has(old, name)))
        .map(
            name ->
                "The archive lacks %s, which earlier ones have. Put that back, or move them away."
                    .formatted(name))
        .toList();
  }

  /** Bridges may share a folder, and must not count or delete each other's archives. */
  private static String prefix(OpcUaSettings settings) {
    String identity =
        new OwnCertificate(settings).uri().replaceFirst("^urn:", "").replaceAll("\\W+", "-");
    return identity.substring(Math.max(0, identity.length() - 150)) + "-" + settings.port() + "-";
  }

  /** One from the future is left alone, since either clock may be the wrong one. */
  private static NavigableMap<Instant, Path> archives(Path folder, String prefix, Instant now) {
    NavigableMap<Instant, Path> archives = new TreeMap<>();
    for (String name : requireNonNullElse(folder.toFile().list(), new String[0])) {
      try {
        if (name.startsWith(prefix)) {
          archives.put(
              TIME.parse(name.substring(prefix.length()), Instant::from), folder.resolve(name));
        }
      } catch (DateTimeParseException e) {
        // A person has renamed it, to keep it.
      }
    }
    return archives.headMap(now, true);
  }
}
