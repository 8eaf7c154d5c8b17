package drivebridge.records.trips;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.gateway.model.AuditKind;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.timeline.TimelineQuery;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.Losses;
import drivebridge.support.files.StoredJson;
import drivebridge.support.input.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The folder of the trip records, which has a file for each. A file's name has all that it takes to
 * make room, so the bridge never reads them.
 */
public final class TripFiles {
  /** Of one drive. */
  static final int MOST = 50;

  /** A change from outside is noticed only when its parameter is next read. */
  private static final Duration TIME_TO_NOTICE = Duration.ofMinutes(30);

  private static final int MOST_LATE_ENTRIES = 1000;

  /** Those that can be read, the oldest first, and a sentence on each of the others. */
  public record Listing(List<TripRecord> trips, List<String> damage) {}

  /** {@code owner} stands for the drive, whose own name may not suit a file system. */
  private record Name(long number, String owner, int fault) {
    private static final Pattern FORM =
        Pattern.compile("(\\d{1,18})-(\\p{XDigit}{8}[rs])-(\\d{1,3})\\.json(\\.copy)?");

    static Stream<Name> parse(String text) {
      Matcher parts = FORM.matcher(text);
      return parts.matches()
          ? Stream.of(
              new Name(
                  Long.parseLong(parts.group(1)), parts.group(2), Integer.parseInt(parts.group(3))))
          : Stream.empty();
    }
  }

  private final Path data;
  private final Path folder;

  public TripFiles(Path data) {
    this.data = data;
    folder = data.resolve(DataFolder.TRIPS);
  }

  /**
   * Changes nothing, and leaves the polls out unless a number is given. An {@link IOException} has
   * a message for the user.
   *
   * @param drive null for all
   * @param number null for all
   */
  public Listing read(@Nullable String drive, @Nullable Long number) throws IOException {
    return read(drive, number, Integer.MAX_VALUE);
  }

  /** The same for the newest few. */
  public Listing read(@Nullable String drive, @Nullable Long number, int most) throws IOException {
    if (!Files.notExists(folder) && !Files.isReadable(folder)) {
      throw new IOException("Cannot read %s. %s".formatted(folder, Shell.OWN.moreRights()));
    }
    var listing = new Listing(new ArrayList<>(), new ArrayList<>());
    List<String> owners =
        drive == null ? List.of() : List.of(owner(drive, true), owner(drive, false));
    List<Name> wanted =
        names().stream()
            .filter(name -> drive == null || owners.contains(name.owner()))
            .filter(name -> number == null || number == name.number())
            .toList();
    for (Name name : wanted.subList(Math.max(0, wanted.size() - most), wanted.size())) {
      try {
        store(name)
            .peek(TripRecord.class)
            .ifPresentOrElse(
                trip -> listing.trips().add(number == null ? trip.withPolls(List.of()) : trip),
                () ->
                    listing
                        .damage()
                        .add(
                            path(name)
                                + " is damaged, and so is its copy. Restore it, or delete both."));
      } catch (IOException e) {
        listing.damage().add(String.valueOf(e.getMessage()));
      }
    }
    return listing;
  }

  /** The changes from outside that were found only after the trip, and may have come before it. */
  public List<TripRecord.Note> noticedLater(TripRecord trip) throws IOException {
    var afterwards =
        new TimelineQuery(
            trip.time(),
            trip.time().plus(TIME_TO_NOTICE),
            trip.drive(),
            Set.of(AuditKind.PARAMETER),
            MOST_LATE_ENTRIES);
    return afterwards.in(data).lines().stream()
        .map(AuditLine::entry)
        .filter(AuditEntry::isObserved)
        .map(TripRecord.Note::of)
        .toList();
  }

  long lastNumber() {
    return names().stream().mapToLong(Name::number).max().orElse(0);
  }

  /** The fault of each drive's newest record, by its {@link #owner}. */
  Map<String, Integer> lastFaults() {
    return names().stream()
        .collect(Collectors.toMap(Name::owner, Name::fault, (older, newer) -> newer));
  }

  /** Returns whether the record is on the disk. */
  boolean write(TripRecord trip) {
    return store(new Name(trip.number(), owner(trip.drive(), trip.simulated()), trip.fault()))
        .write(trip);
  }

  /** The oldest of the drive's most frequent fault goes, so that no fault crowds the others out. */
  void makeRoom(TripRecord newest) {
    String owner = owner(newest.drive(), newest.simulated());
    List<Name> own =
        new ArrayList<>(names().stream().filter(name -> name.owner().equals(owner)).toList());
    while (own.size() > MOST) {
      Map<Integer, Long> counts =
          own.stream().collect(Collectors.groupingBy(Name::fault, Collectors.counting()));
      Name surplus =
          Collections.min(
              own,
              Comparator.comparing((Name name) -> -counts.getOrDefault(name.fault(), 0L))
                  .thenComparing(Name::number));
      own.remove(surplus);
      store(surplus).delete();
    }
  }

  void noteLoss(String sentences) {
    Losses.record(folder, sentences);
  }

  /** A simulated drive's trips are kept apart from a real one's of that name. */
  static String owner(String drive, boolean simulated) {
    var sum = new CRC32();
    sum.update(drive.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) sum.getValue()) + (simulated ? "s" : "r");
  }

  private List<Name> names() {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .flatMap(Name::parse)
        .distinct()
        .sorted(Comparator.comparingLong(Name::number))
        .toList();
  }

  private Path path(Name name) {
    return folder.resolve(name.number() + "-" + name.owner() + "-" + name.fault() + ".json");
  }

  private StoredJson store(Name name) {
    return new StoredJson(path(name), TripRecord.FORMAT_VERSION, Mapper.STRICT, "trip");
  }

  /** It is made at the first trip, and so costs a start nothing. */
  private static final class Mapper {
    static final JsonMapper STRICT = StoredJson.strictMapper();
  }
}
