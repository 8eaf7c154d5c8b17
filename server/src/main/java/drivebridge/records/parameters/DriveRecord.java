package drivebridge.records.parameters;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Family;
import drivebridge.gateway.model.Sighting;
import drivebridge.records.parameters.ParameterVersion.Approval;
import drivebridge.records.parameters.ParameterVersion.Change;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The versions of one drive's parameters, oldest first, and how they stand now. For one thread. */
public final class DriveRecord {
  /** Beyond this, the older half of the changes goes. Approvals always stay. */
  static final int MOST_CHANGES = 20_000;

  private final List<ParameterVersion> versions = new ArrayList<>();

  /** Since the approval in force, by address. */
  private final SortedMap<Integer, Change> latest = new TreeMap<>();

  private final Map<Integer, Change> latestWritten = new HashMap<>();
  private @Nullable Approval approval;
  private int changes;

  public List<ParameterVersion> versions() {
    return Collections.unmodifiableList(versions);
  }

  /** For another thread, or for later. */
  public DriveRecord copy() {
    var copy = new DriveRecord();
    versions.forEach(copy::add);
    return copy;
  }

  /** The one in force. */
  public Optional<Approval> approval() {
    return Optional.ofNullable(approval);
  }

  /** The set in force, unless it is of another family, whose numbers mean other things. */
  public Optional<ApprovedSet> approved(Family family) {
    return approval().map(Approval::set).filter(set -> set.isOf(family));
  }

  public int nextNumber() {
    return versions.isEmpty() ? 1 : versions.get(versions.size() - 1).number() + 1;
  }

  /** Whether it can follow. One that cannot comes from a damaged file. */
  public boolean takes(ParameterVersion version) {
    return version.number() >= nextNumber()
        && (!(version instanceof Change change)
            || (approval != null && approval.set().words().containsKey(change.address())));
  }

  public void add(ParameterVersion version) {
    versions.add(version);
    if (version instanceof Change change) {
      changes++;
      latest.put(change.address(), change);
      if (change.throughBridge() && !change.inReplacement()) {
        latestWritten.put(change.address(), change);
      }
    } else {
      approval = (Approval) version;
      latest.clear();
      latestWritten.clear();
    }
  }

  /** Returns whether it had too many changes. Those that say how the drive stands now stay. */
  boolean shorten() {
    if (changes <= MOST_CHANGES) {
      return false;
    }
    int cut =
        versions.stream()
            .filter(Change.class::isInstance)
            .skip(changes - MOST_CHANGES / 2)
            .findFirst()
            .orElseThrow()
            .number();
    versions.removeIf(
        version ->
            version instanceof Change change
                && change.number() < cut
                && !change.equals(latest.get(change.address()))
                && !change.equals(latestWritten.get(change.address())));
    changes = (int) versions.stream().filter(Change.class::isInstance).count();
    return true;
  }

  /** The word that an approved parameter was last seen to hold. */
  int word(int address) {
    Change change = latest.get(address);
    return change != null ? change.to() : requireNonNull(set().words().get(address));
  }

  /** The number of the parameter's last change since the approval, or 0. */
  int changedIn(int address) {
    Change change = latest.get(address);
    return change == null ? 0 : change.number();
  }

  /** When the record first had that word. */
  Instant since(int address) {
    Change change = latest.get(address);
    return change != null ? change.time() : requireNonNull(approval).time();
  }

  /** The approved parameters as they were last seen, without those that have gone. */
  public SortedMap<Integer, Integer> words() {
    var words = new TreeMap<>(set().words());
    latest.values().forEach(change -> apply(words, change.address(), change.to()));
    return words;
  }

  /** The last change of each parameter that does not hold what it should. */
  public List<Change> drift() {
    return latest.values().stream()
        .filter(change -> change.to() != expected(change.address()))
        .toList();
  }

  /**
   * As approved, or as last written through the bridge if it is left to recipes. A write during a
   * replacement does not count.
   */
  public int expected(int address) {
    Change written = set().leftToRecipes().contains(address) ? latestWritten.get(address) : null;
    return written != null ? written.to() : requireNonNull(set().words().get(address));
  }

  /**
   * What the drive should hold: the set in force, with what recipes have last written. A word that
   * was written in other steps than the approved ones would mean another value, so there the
   * approved word stays.
   */
  public Optional<ApprovedSet> wanted(Family family) {
    if (approval == null) {
      return Optional.empty();
    }
    Set<Integer> drifted = drift().stream().map(Change::address).collect(Collectors.toSet());
    var words = new TreeMap<>(set().words());
    // In a set of another family, any parameter may be a step switch.
    IntPredicate rescaled =
        address ->
            set().isOf(family)
                ? drifted.contains(family.setup().stepSwitches().get(address))
                : !drifted.isEmpty();
    words.replaceAll((address, approved) -> rescaled.test(address) ? approved : expected(address));
    return Optional.of(set().with(words));
  }

  /**
   * The set as it stood in that version; nothing if there is none, or what led to it is no longer
   * known.
   */
  public Optional<ApprovedSet> at(int number) {
    int index = versions.stream().map(ParameterVersion::number).toList().indexOf(number);
    if (index < 0) {
      return Optional.empty();
    }
    int start = index;
    while (!(versions.get(start) instanceof Approval)) {
      start--;
    }
    int end = index + 1;
    while (end < versions.size() && versions.get(end) instanceof Change) {
      end++;
    }
    // Where the older changes have made room, the later ones tell the rest. Any other gap is
    // damage.
    boolean gapBefore = number - versions.get(start).number() != index - start;
    if (gapBefore
        && (changes < MOST_CHANGES / 2
            || end < versions.size()
            || nextNumber() - number != end - index)) {
      return Optional.empty();
    }
    ApprovedSet set = ((Approval) versions.get(start)).set();
    var words = new TreeMap<>(set.words());
    for (int i = start + 1; i < (gapBefore ? end : index + 1); i++) {
      Change change = (Change) versions.get(i);
      apply(words, change.address(), change.to());
    }
    for (int i = end - 1; gapBefore && i > index; i--) {
      Change change = (Change) versions.get(i);
      apply(words, change.address(), change.from());
    }
    return Optional.of(set.with(words));
  }

  /** Gives each version with the set as it has left it, which is good until the next. */
  public void replay(BiConsumer<ParameterVersion, ApprovedSet> visitor) {
    ApprovedSet set = null;
    for (ParameterVersion version : versions) {
      if (version instanceof Change change) {
        apply(requireNonNull(set).words(), change.address(), change.to());
      } else {
        ApprovedSet approved = ((Approval) version).set();
        set = approved.with(new TreeMap<>(approved.words()));
      }
      visitor.accept(version, requireNonNull(set));
    }
  }

  private ApprovedSet set() {
    return requireNonNull(approval).set();
  }

  private static void apply(Map<Integer, Integer> words, int address, int word) {
    words.compute(address, (any, old) -> word == Sighting.MISSING ? null : word);
  }
}
