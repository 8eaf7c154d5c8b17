package drivebridge.gateway.journal;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.control.Owed;
import drivebridge.gateway.model.Controller;
import drivebridge.support.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The journal in memory, which is what a reload's successor is handed. Another thread copies it to
 * the disk, so no caller ever waits for that. Thread-safe.
 */
public final class Journal {
  /** A disk that takes longer counts as failed, and starts go on without it. */
  private static final long STALL = millis(1000);

  private final Map<Place, JournalContents.Debt> debts = new LinkedHashMap<>();
  private final Map<String, JournalContents.ClientSetting> userParameters;
  private final Map<Integer, StationMemory> stations;
  private final Map<Place, KnownDrive> known = new LinkedHashMap<>();

  private final Set<String> beingReplaced;
  private final Set<String> heldRunBarred;

  /** These two stay in memory: no restart needs them, and a write may hold a password. */
  private final Map<String, Map.Entry<Place, Controller>> lockHolders = new HashMap<>();

  private final Map<Integer, List<StationMemory.Write>> latestWrites = new HashMap<>();

  /** The latest that was opened for each place, and for each name. */
  private final Map<Object, Page> pages = new HashMap<>();

  private final Set<Runnable> waiting = new HashSet<>();
  private final Runnable askForFlush;
  private final Clock clock;

  /** The places that the disk gives a put-back, or will once the write under way has ended. */
  private Set<Place> putBacksOnDisk;

  private long changes;
  private volatile long changesOnDisk;

  /** From when the disk counts as failed, unless it catches up. */
  private volatile long failedFrom = Clock.NEVER;

  /** {@code askForFlush} must not block. */
  public Journal(JournalContents stored, Runnable askForFlush, Clock clock) {
    this.askForFlush = askForFlush;
    this.clock = clock;
    stored.drives().forEach(debt -> debts.put(debt.place(), debt));
    userParameters = new TreeMap<>(stored.userParameters());
    stations = new TreeMap<>(stored.stations());
    beingReplaced = new TreeSet<>(stored.beingReplaced());
    heldRunBarred = new TreeSet<>(stored.heldRunBarred());
    stored.known().forEach(drive -> known.put(drive.place(), drive));
    putBacksOnDisk = putBacksIn(stored);
  }

  /**
   * Gives a drive the page of its place, from whichever drive had it.
   *
   * @param wake is told when the disk has taken what the drive has written
   */
  public synchronized Page open(Place place, String name, String family, Runnable wake) {
    JournalContents.Debt found = debts.get(place);
    String familyOfWords =
        found == null || found.owed().putBack().isEmpty() ? family : found.family();
    var page = new Page(place, name, family, familyOfWords, wake);
    pages.put(place, page);
    pages.put(name, page);
    return page;
  }

  /** Whether a drive has ever fitted there. */
  public synchronized boolean knows(Place place) {
    return known.containsKey(place);
  }

  /** The units at which a drive has ever fitted on that port. */
  public synchronized Set<Integer> unitsKnownOn(String port) {
    return known.keySet().stream()
        .filter(place -> place.port().equals(port))
        .map(Place::unit)
        .collect(Collectors.toSet());
  }

  /**
   * A file that gives the place another family, or the name of a drive from elsewhere, means
   * another drive.
   */
  public synchronized KnownDrive expected(Place place, String name, String family) {
    KnownDrive last = known.get(place);
    boolean same =
        last != null
            && last.family().equals(family)
            && (last.name().equals(name)
                || known.values().stream().noneMatch(other -> other.name().equals(name)));
    return same
        ? requireNonNull(last)
        : known.values().stream()
            .filter(other -> other.name().equals(name) && other.family().equals(family))
            .reduce((older, newer) -> newer)
            .map(other -> other.movedTo(place))
            .orElse(KnownDrive.blank(place, name, family));
  }

  /** The result gives null while the disk is being written, and then whether that succeeded. */
  public synchronized Supplier<@Nullable Boolean> remember(KnownDrive drive) {
    put(known, drive.place(), drive);
    long change = changes;
    return () ->
        change <= changesOnDisk ? Boolean.TRUE : clock.nanos() >= failedFrom ? Boolean.FALSE : null;
  }

  synchronized StationMemory station(int address) {
    StationMemory stored = stations.getOrDefault(address, StationMemory.BLANK);
    return stored.with(latestWrites.getOrDefault(address, stored.writes()));
  }

  synchronized void noteWrite(int address, StationMemory.Write write, boolean lasting) {
    UnaryOperator<List<StationMemory.Write>> others =
        all -> without(all, old -> old.place().equals(write.place()));
    UnaryOperator<List<StationMemory.Write>> added =
        all -> Stream.concat(others.apply(all).stream(), Stream.of(write)).toList();
    latestWrites.put(address, added.apply(station(address).writes()));
    changeStation(address, old -> old.with((lasting ? added : others).apply(old.writes())));
  }

  synchronized void forgetWrites(int address, Predicate<StationMemory.Write> over) {
    latestWrites.put(address, without(station(address).writes(), over));
    changeStation(address, old -> old.with(without(old.writes(), over)));
  }

  private static <T> List<T> without(List<T> all, Predicate<T> dropped) {
    return all.stream().filter(dropped.negate()).toList();
  }

  synchronized void changeStation(int address, UnaryOperator<StationMemory> change) {
    StationMemory next = change.apply(stations.getOrDefault(address, StationMemory.BLANK));
    put(stations, address, next.equals(StationMemory.BLANK) ? null : next);
  }

  /** A drive that gets one of the other names later is another drive. */
  public synchronized void keepNames(Set<String> names) {
    lockHolders.keySet().retainAll(names);
    for (Set<String> barred : List.of(beingReplaced, heldRunBarred)) {
      if (barred.retainAll(names)) {
        touch();
      }
    }
    Map.copyOf(userParameters)
        .forEach(
            (name, old) -> {
              if (!names.contains(name)) {
                put(userParameters, name, old.outdated());
              }
            });
  }

  /** The places that are owed a stop or a put-back, other than these. */
  public synchronized List<Place> owedElsewhereThan(Set<Place> served) {
    return debts.values().stream()
        .filter(JournalContents.Debt::sends)
        .map(JournalContents.Debt::place)
        .filter(place -> !served.contains(place))
        .toList();
  }

  /** Gives the disk what it lacks, which says whether it has taken it. For one thread at a time. */
  public void flush(Predicate<JournalContents> disk) {
    JournalContents contents;
    long upTo;
    Set<Place> putBacksBefore;
    long begunAt = clock.nanos();
    synchronized (this) {
      if (changesOnDisk == changes) {
        return;
      }
      upTo = changes;
      contents =
          new JournalContents(
              List.copyOf(debts.values()),
              new TreeMap<>(userParameters),
              new TreeMap<>(stations),
              List.copyOf(known.values()),
              List.copyOf(beingReplaced),
              List.copyOf(heldRunBarred));
      putBacksBefore = putBacksOnDisk;
      putBacksOnDisk = putBacksIn(contents);
      putBacksOnDisk.addAll(putBacksBefore);
    }
    boolean taken = disk.test(contents);
    List<Runnable> woken;
    synchronized (this) {
      changesOnDisk = taken ? upTo : changesOnDisk;
      putBacksOnDisk = taken ? putBacksIn(contents) : putBacksBefore;
      failedFrom = !taken ? begunAt : upTo == changes ? Clock.NEVER : clock.nanos() + STALL;
      woken = List.copyOf(waiting);
      waiting.clear();
    }
    woken.forEach(Runnable::run);
  }

  private static Set<Place> putBacksIn(JournalContents contents) {
    return contents.drives().stream()
        .filter(debt -> !debt.owed().putBack().isEmpty())
        .map(JournalContents.Debt::place)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** Returns whether that is a change. Null takes the key out. */
  private <K, V> boolean put(Map<K, V> map, K key, @Nullable V value) {
    if (Objects.equals(value, value == null ? map.remove(key) : map.put(key, value))) {
      return false;
    }
    touch();
    return true;
  }

  /** Has the journal written even without a change, which tests the disk. */
  synchronized void touch() {
    changes++;
    failedFrom = Math.min(failedFrom, clock.nanos() + STALL);
    askForFlush.run();
  }

  /** One drive's part of the journal. */
  public final class Page {
    private final Place place;
    private final String name;
    private final String family;
    private final Runnable wake;

    /** The family whose words were found to be put back, while any of them is left. */
    private String familyOfWords;

    /** A predecessor's last change may not be on the disk either. */
    private volatile long lastChange = changes;

    private Page(Place place, String name, String family, String familyOfWords, Runnable wake) {
      this.place = place;
      this.name = name;
      this.family = family;
      this.familyOfWords = familyOfWords;
      this.wake = wake;
    }

    /** What its place is owed. The bars on starts also follow its name. */
    public Owed owed() {
      synchronized (Journal.this) {
        JournalContents.Debt debt = debts.get(place);
        Owed owed = debt == null ? Owed.NOTHING : debt.owed();
        owed = heldRunBarred.contains(name) ? owed.withHeldRunBarred() : owed;
        return beingReplaced.contains(name) ? owed.withReplacement() : owed;
      }
    }

    /**
     * Whether the words to put back are from a drive of another family, and must not be written.
     */
    public boolean hasForeignWords() {
      synchronized (Journal.this) {
        return !familyOfWords.equals(family);
      }
    }

    public void owe(UnaryOperator<Owed> change) {
      synchronized (Journal.this) {
        if (equals(pages.get(place))) {
          Owed next = change.apply(owed());
          familyOfWords = next.putBack().isEmpty() ? family : familyOfWords;
          var debt = new JournalContents.Debt(place, familyOfWords, next);
          note(put(debts, place, next.equals(Owed.NOTHING) ? null : debt));
          list(beingReplaced, next.replacing());
          list(heldRunBarred, next.heldRunBarred());
        }
      }
    }

    /** Null unless a client has set some. */
    public JournalContents.@Nullable ClientSetting userParameters() {
      synchronized (Journal.this) {
        return userParameters.get(name);
      }
    }

    public void userParameters(JournalContents.@Nullable ClientSetting set) {
      synchronized (Journal.this) {
        note(isCurrent() && put(userParameters, name, set));
      }
    }

    /**
     * Who held the lock of the last drive of this name, if that was here. Elsewhere the holder's
     * loss could stop a motor that it had never locked.
     */
    public @Nullable Controller lockHolder() {
      synchronized (Journal.this) {
        var held = lockHolders.get(name);
        return held != null && held.getKey().equals(place) ? held.getValue() : null;
      }
    }

    public void lockHolder(@Nullable Controller holder) {
      synchronized (Journal.this) {
        if (isCurrent()) {
          lockHolders.compute(
              name, (any, before) -> holder == null ? null : Map.entry(place, holder));
        }
      }
    }

    /** Whether there is no point in waiting for the disk: it has the page, or has failed. */
    public boolean settled() {
      return lastChange <= changesOnDisk || clock.nanos() >= failedFrom;
    }

    /** Whether a crash would lose what is on the page now, or comes onto it next. */
    public boolean failing() {
      return clock.nanos() >= failedFrom;
    }

    /** Whether a restart would find words to put back, whatever the page says by now. */
    public boolean putBackOnDisk() {
      synchronized (Journal.this) {
        return putBacksOnDisk.contains(place);
      }
    }

    /** A line that has hung may come back after its drive has been replaced. */
    private boolean isCurrent() {
      return equals(pages.get(name));
    }

    private void list(Set<String> names, boolean listed) {
      if (isCurrent() && (listed ? names.add(name) : names.remove(name))) {
        touch();
        note(true);
      }
    }

    private void note(boolean changed) {
      if (changed) {
        lastChange = changes;
        waiting.add(wake);
      }
    }
  }
}
