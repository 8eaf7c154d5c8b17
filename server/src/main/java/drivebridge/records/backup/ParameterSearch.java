package drivebridge.records.backup;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.BackupRules;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Registers;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.records.parameters.ApprovedSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds every parameter that a drive has by asking it, whatever its catalogue lists. */
public final class ParameterSearch {
  /** How far it goes. */
  enum Reach {
    /** The catalogue's rows alone, for a drive that a refused read may trip. */
    CATALOGUE,
    /** The family's groups and those that follow them, past gaps as long as the family's. */
    USUAL,
    /** Every address that a parameter can have. */
    EVERY_ADDRESS
  }

  /**
   * What was found.
   *
   * @param lacking the catalogue's rows that the drive does not have
   * @param words by address; empty if only the catalogue's rows were asked for
   * @param blockLength how many the drive has answered truly in one request
   */
  public record Found(
      Backup backup, List<Parameter> lacking, Map<Integer, Integer> words, int blockLength) {}

  /** After so many finds in a row, the next are asked for as a block. */
  private static final int RUN_FOR_BLOCKS = 3;

  /** A drive that ignores unknown addresses would cost three time-outs for each. */
  private static final int MOST_UNANSWERED = 10;

  private final RemoteDrive drive;
  private final Family family;
  private final Reach reach;
  private final BlockReader reader;

  ParameterSearch(RemoteDrive drive, Reach reach) {
    this.drive = drive;
    this.reach = reach;
    family = drive.family();
    reader = new BlockReader(drive, family.backup().mostParameters());
  }

  /**
   * Reads all of a drive. One whose addresses are known from its approved set needs no search, so
   * it may be running.
   *
   * @param allowTrip whether to search also a drive that a refused read may trip
   */
  public static Found whole(
      RemoteDrive drive, boolean everyAddress, boolean allowTrip, DoubleConsumer progress)
      throws IOException {
    ApprovedSet known = everyAddress ? null : drive.known().orElse(null);
    if (known != null) {
      var reader = new BlockReader(drive, known.blockLength());
      Map<Integer, Integer> firmware = known.firmware(drive.family());
      for (int address : firmware.keySet()) {
        reader.read(address, 1);
      }
      // Other firmware may have other parameters.
      if (reader.words().equals(firmware)) {
        reader.readAll(
            new TreeSet<>(known.words().keySet()),
            done -> progress.accept((double) done / known.words().size()));
        if (reader.without().isEmpty()) {
          return new Found(
              new Backup(ParameterValues.of(reader.words(), drive.family())),
              List.of(),
              reader.words(),
              known.blockLength());
        }
      }
    }
    Reach reach =
        !allowTrip && mayTrip(drive)
            ? Reach.CATALOGUE
            : everyAddress ? Reach.EVERY_ADDRESS : Reach.USUAL;
    return new ParameterSearch(drive, reach).run(progress);
  }

  /** Whether a read of a parameter that the drive lacks may trip it, as it is set now. */
  static boolean mayTrip(RemoteDrive drive) throws IOException {
    Family family = drive.family();
    Parameter reaction = family.parameter(ParameterPurpose.ON_BUS_ERROR);
    return family.tripsOnRefusal()
        && family
            .setup()
            .stopsOnError(drive.read(List.of(reaction)).getOrDefault(reaction, -1.0).intValue());
  }

  /** Throws if it finds nothing at all. {@code progress} is told a share from 0 to 1. */
  Found run(DoubleConsumer progress) throws IOException {
    List<String> gaps = new ArrayList<>();
    try {
      if (reach == Reach.CATALOGUE) {
        gaps.add(
            "Only the catalogue's rows were asked for, since a read of a parameter that the drive lacks may trip it. Add --allow-trip to search for the rest.");
        return catalogueOnly(gaps);
      }
      // First, so that a search which breaks off has the steps of what it has found.
      for (int stepSwitch : Set.copyOf(family.setup().stepSwitches().values())) {
        reader.read(stepSwitch, 1);
      }
      searchGroups(progress);
    } catch (IOException e) {
      if (reader.words().isEmpty()) {
        throw e;
      }
      gaps.add("The search broke off. " + e.getMessage());
    }
    return found(gaps);
  }

  /** By the rows' own nodes, which an observer may read too. */
  private Found catalogueOnly(List<String> gaps) throws IOException {
    Map<Parameter, Double> values = drive.read(family.catalogue().all());
    return new Found(
        new Backup(values, gaps),
        family.catalogue().all().stream().filter(row -> !values.containsKey(row)).toList(),
        Map.of(),
        1);
  }

  private void searchGroups(DoubleConsumer progress) throws IOException {
    int known =
        Math.max(
            family.groups().size(),
            family.catalogue().all().stream().mapToInt(Parameter::group).max().orElse(0) + 1);
    int all =
        (int)
            IntStream.iterate(
                    0, group -> family.addressing().group(group).count() > 0, group -> group + 1)
                .count();
    double expected = reach == Reach.EVERY_ADDRESS ? all : Math.min(all, known + 1);
    boolean lastHadAny = true;
    for (int group = 0;
        group < all && (group <= known || lastHadAny || reach == Reach.EVERY_ADDRESS);
        group++) {
      int done = group;
      lastHadAny =
          search(
              family.addressing().group(group),
              share -> progress.accept(Math.min(1, (done + share) / expected)));
    }
    // Without groups, a catalogue may go on beyond the usual addresses.
    for (Parameter row : family.catalogue().all()) {
      reader.read(row.address(), 1);
    }
    for (int address = 0;
        reach == Reach.EVERY_ADDRESS && address < Registers.CONTROL_WORD;
        address++) {
      if (family.addressing().holds(address)) {
        reader.read(address, 1);
      }
    }
  }

  private boolean search(Registers.Block group, DoubleConsumer progress) throws IOException {
    int longestGap =
        reach == Reach.EVERY_ADDRESS ? BackupRules.ANY_GAP : family.backup().longestGap();
    int end = group.address() + group.count();
    int lastKnown =
        family.catalogue().all().stream()
            .mapToInt(Parameter::address)
            .filter(group::contains)
            .max()
            .orElse(-1);
    int lastFound = group.address() - 1;
    int run = 0;
    for (int address = group.address();
        address < end && address <= Math.max(lastKnown, lastFound) + longestGap + 1;
        address++) {
      int listed =
          (int)
              IntStream.iterate(
                      address, next -> family.catalogue().at(next).isPresent(), next -> next + 1)
                  .count();
      boolean has =
          reader.read(
              address,
              Math.min(end - address, listed > 0 ? listed : run >= RUN_FOR_BLOCKS ? run : 1));
      lastFound = has ? address : lastFound;
      // Listed rows say nothing of what follows them.
      run = has && listed == 0 ? run + 1 : 0;
      if (Collections.frequency(reader.without().values(), RemoteDrive.Block.Result.UNANSWERED)
          >= MOST_UNANSWERED) {
        throw new IOException("The drive leaves too many reads unanswered.");
      }
      progress.accept((address - group.address() + 1.0) / group.count());
    }
    return lastFound >= group.address();
  }

  /**
   * A drive that never says that it lacks an address says so with some other refusal. A password
   * need not be readable.
   */
  private List<Integer> unread() {
    boolean saysWhatItLacks = reader.without().containsValue(RemoteDrive.Block.Result.MISSING);
    return reader.without().entrySet().stream()
        .filter(
            each ->
                each.getValue() == RemoteDrive.Block.Result.UNANSWERED
                    || (each.getValue() == RemoteDrive.Block.Result.REFUSED
                        && saysWhatItLacks
                        && !family.setup().triggersAction(each.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Found found(List<String> gaps) {
    List<Integer> unread = unread();
    Map<Integer, Integer> words = new TreeMap<>(reader.words());
    // Without its switch, such a word could mean ten times as much.
    List<Integer> unscaled =
        words.keySet().stream()
            .filter(
                address -> unread.contains(family.setup().stepSwitches().getOrDefault(address, -1)))
            .toList();
    unscaled.forEach(words::remove);
    if (!unread.isEmpty()) {
      gaps.add(
          "These could not be read: "
              + Stream.concat(unread.stream(), unscaled.stream())
                  .map(address -> ParameterValues.at(address, family).safeCode())
                  .collect(joining(" "))
              + ".");
    }
    return new Found(
        new Backup(ParameterValues.of(words, family), gaps),
        family.catalogue().all().stream()
            .filter(
                row ->
                    reader.without().containsKey(row.address()) && !unread.contains(row.address()))
            .toList(),
        words,
        reader.provenLength());
  }
}
