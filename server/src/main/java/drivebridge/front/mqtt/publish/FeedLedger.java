package drivebridge.front.mqtt.publish;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the feed remembers across connections and restarts. A message at QoS 0 is never
 * acknowledged, so what was sent counts as delivered only once the connection has outlived the time
 * in which its loss would have been noticed.
 */
public final class FeedLedger {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_NAMES = 2000;

  /** An old place on the disk loses nothing. It only has more sent twice after a crash. */
  private static final int MARKS_PER_STORE = 60;

  private static final int MARKS_PER_STORE_IN_REPLAY = 5;

  /** While connections fail, one write of the file sets aside the numbers for so many more. */
  private static final int SPARE_BD_SEQS = 31;

  /** Its will comes after one and a half of its own keep-alive periods, which are often 30 s. */
  private static final int HOST_SECONDS = 60;

  /** A host takes some seconds to give a missing message up, and to ask for a rebirth. */
  private static final int MARKS_BEFORE_REBIRTH = 10;

  /** For a snapshot to reach the feed. */
  private static final long MARGIN = 2 * Ticks.SECOND;

  /**
   * What mqtt.json holds. The components' names are stored.
   *
   * @param drives all that have had retained topics
   */
  record Stored(int nextBdSeq, Backlog backlog, List<String> drives) {}

  /** The backlog as it stood at each of the last seconds. */
  private final Deque<Backlog> marks = new ArrayDeque<>();

  private final Set<String> names;
  private final AtomicReference<@Nullable Stored> unwritten = new AtomicReference<>();
  private final StoredJson file;
  private final Executor disk;
  private final Clock clock;
  private int nextBdSeq;
  private Backlog sent;
  private Backlog delivered;
  private int marksInDoubt;
  private long intervalTicks;
  private long markAt;
  private long marksSinceStore;
  private long historyGrewAt;
  private boolean bdSeqUnborn;
  private int spareBdSeqs;
  private int rebirthsInReplay;

  /** What the file holds, or is about to. Null after a write that has failed. */
  private volatile @Nullable Stored stored;

  /** An {@link IOException} has a message for the user. */
  public FeedLedger(Path data, Executor disk, Clock clock) throws IOException {
    this.disk = disk;
    this.clock = clock;
    file =
        new StoredJson(
            data.resolve(DataFolder.MQTT),
            FORMAT_VERSION,
            StoredJson.strictMapper(),
            "places of the MQTT feed");
    Stored found = file.read(Stored.class).orElse(new Stored(0, Backlog.NONE, List.of()));
    stored = found;
    nextBdSeq = Math.floorMod(found.nextBdSeq(), 256);
    delivered = found.backlog();
    sent = delivered;
    names = new LinkedHashSet<>(found.drives());
  }

  /** Replay reaches back no further than to when it was turned on. */
  public void use(@Nullable MqttSettings settings) {
    if (settings == null || !settings.replay()) {
      delivered = Backlog.NONE;
    } else {
      delivered = delivered.sentUntil() == 0 ? new Backlog(now() - MARGIN, Map.of()) : delivered;
      marksInDoubt =
          2 * settings.keepAliveSeconds()
              + 2
              + (settings.primaryHost().isEmpty() ? 0 : HOST_SECONDS);
      intervalTicks = settings.intervalMs() * Ticks.MILLISECOND;
    }
    connectionEnded();
  }

  /** It is stored, so that the late will of a crashed process cannot match a new birth. */
  public int takeBdSeq() {
    int taken = nextBdSeq;
    nextBdSeq = (taken + 1) % 256;
    spareBdSeqs = spareBdSeqs > 0 ? spareBdSeqs - 1 : bdSeqUnborn ? SPARE_BD_SEQS : 0;
    bdSeqUnborn = true;
    store();
    return taken;
  }

  /**
   * Notes the drives that are published now, and returns those that once were and no longer are.
   */
  public List<String> otherDrives(List<String> present) {
    if (names.addAll(present)) {
      names.stream()
          .filter(name -> !present.contains(name))
          .limit(Math.max(0, names.size() - MOST_NAMES))
          .toList()
          .forEach(names::remove);
      store();
    }
    return names.stream().filter(name -> !present.contains(name)).toList();
  }

  public Map<String, TimeSpan> owed() {
    return sent.owed();
  }

  /** What will be owed once that page has been replayed. */
  Map<String, TimeSpan> owedAfter(String drive, TimeSpan page) {
    return sent.withReplayed(drive, page).owed();
  }

  /** Null if none of the drives is owed anything. */
  public @Nullable Instant oldestOwed(List<ServedDrive> drives) {
    return drives.stream()
        .flatMap(drive -> Stream.ofNullable(sent.owed().get(drive.settings().name())))
        .map(span -> Ticks.toInstant(span.start()))
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Live data goes on after an interruption. */
  void gapEnded(List<String> drives) {
    sent = sent.sentUntil() == 0 ? sent : sent.withGap(drives, now() + Ticks.SECOND);
    bdSeqUnborn = false;
    spareBdSeqs = 0;
    historyGrew();
    store();
  }

  /** The host may have missed the last messages, although the connection has held. */
  void rebirthAsked() {
    for (int left = MARKS_BEFORE_REBIRTH; left > 0; left--) {
      marks.pollLast();
    }
    sent = requireNonNullElse(marks.peekLast(), delivered);
    rebirthsInReplay += sent.owed().isEmpty() ? 0 : 1;
  }

  /** Since nothing was last owed. */
  int rebirthsInReplay() {
    return rebirthsInReplay;
  }

  /** Something has happened that a replay would send. */
  void historyGrew() {
    historyGrewAt = now();
  }

  void replayed(String drive, TimeSpan page) {
    sent = sent.withReplayed(drive, page);
  }

  /**
   * All that is due has left. Marks are counted and not timed, since a frozen process notices no
   * loss.
   */
  void allSent() {
    if (sent.sentUntil() == 0 || clock.nanos() < markAt) {
      return;
    }
    markAt = clock.nanos() + millis(1000);
    sent =
        new Backlog(
            Math.max(Math.min(sent.sentUntil(), now()), now() - intervalTicks - MARGIN),
            sent.owed());
    marks.add(sent);
    if (marks.size() > marksInDoubt) {
      delivered = marks.remove();
      if (delivered.owed().isEmpty() && marks.stream().allMatch(mark -> mark.owed().isEmpty())) {
        rebirthsInReplay = 0;
      }
      if (++marksSinceStore >= marksUntilStore()) {
        store();
      }
    }
  }

  /** While nothing is recorded, the stored place is as good as any later one. */
  private long marksUntilStore() {
    Stored last = stored;
    boolean clockSetBack = last != null && delivered.sentUntil() < last.backlog().sentUntil();
    if (last == null || clockSetBack || !delivered.owed().equals(last.backlog().owed())) {
      return MARKS_PER_STORE_IN_REPLAY;
    }
    return historyGrewAt >= last.backlog().sentUntil() ? MARKS_PER_STORE : Long.MAX_VALUE;
  }

  public void connectionEnded() {
    sent = delivered;
    marks.clear();
    store();
  }

  private long now() {
    return Ticks.of(clock.now());
  }

  /** A disk that hangs holds up nothing, and only the newest contents wait for it. */
  private void store() {
    var next = new Stored((nextBdSeq + spareBdSeqs) % 256, delivered, List.copyOf(names));
    if (next.equals(stored)) {
      return;
    }
    stored = next;
    marksSinceStore = 0;
    if (unwritten.getAndSet(next) == null) {
      disk.execute(this::write);
    }
  }

  private void write() {
    if (!file.write(requireNonNull(unwritten.getAndSet(null)))) {
      stored = null;
    }
  }
}
