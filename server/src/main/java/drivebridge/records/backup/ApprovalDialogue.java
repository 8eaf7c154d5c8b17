package drivebridge.records.backup;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterVersion;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a drive whole, makes that its approved set, and says what has changed. */
public record ApprovalDialogue(GatewayDrive drive, Dialogue person) {
  /**
   * How to approve. Each list has codes or names, or "none"; null keeps the last approval's. The
   * flags are those of {@link ParameterSearch#whole}.
   */
  public record Terms(
      @Nullable List<String> leftToRecipes,
      @Nullable List<String> ignored,
      boolean everyAddress,
      boolean allowTrip) {
    static final Terms AS_BEFORE = new Terms(null, null, false, false);
  }

  public void run(Terms terms) throws IOException {
    Family family = drive.family();
    DriveRecord record = drive.record();
    Optional<ApprovedSet> before = record.wanted(family).filter(set -> set.isOf(family));
    Collection<Integer> left =
        addresses(terms.leftToRecipes(), before.map(ApprovedSet::leftToRecipes));
    Collection<Integer> unwatched = addresses(terms.ignored(), before.map(ApprovedSet::ignored));
    ParameterSearch.Found found =
        new BackupDialogue(drive, person).read(terms.everyAddress(), terms.allowTrip());
    if (!found.backup().gaps().isEmpty()) {
      throw new IOException(
          "Nothing is approved, since the drive could not be read whole. "
              + String.join(" ", found.backup().gaps()));
    }
    if (drive.record().versions().stream()
        .anyMatch(
            version ->
                version.number() >= record.nextNumber()
                    && version instanceof ParameterVersion.Change change
                    && change.throughBridge())) {
      throw new IOException(
          "Nothing is approved, since a parameter was written while the drive was being read. Try again.");
    }
    ApprovedSet set = ApprovedSet.of(family, found.words(), found.blockLength(), left, unwatched);
    int version = drive.approve(set);
    Map<Parameter, Double> settings = set.settings(family);
    for (Difference each :
        Difference.between(settings, before.map(old -> old.settings(family)).orElse(settings))) {
      Parameter row = each.parameter();
      person.tell(
          "%s: %s, where %s was approved"
              .formatted(
                  row.title(),
                  row.amount(each.wanted()),
                  each.held() == null ? "nothing" : row.amount(each.held())));
    }
    person.tell(
        "Approved %d parameters of %s as version %d."
            .formatted(set.words().size(), drive.name(), version));
    list("Left to recipes", set.leftToRecipes());
    list("Ignored", set.ignored());
  }

  private void list(String heading, Set<Integer> addresses) {
    if (!addresses.isEmpty()) {
      person.tell(
          addresses.stream().map(drive.family()::code).collect(joining(", ", heading + ": ", ".")));
    }
  }

  private Collection<Integer> addresses(
      @Nullable List<String> codes, Optional<? extends Collection<Integer>> before) {
    if (codes == null) {
      return before.isPresent() ? before.get() : List.of();
    }
    return codes.stream()
        .filter(code -> !code.equalsIgnoreCase("none"))
        .map(code -> Backup.typed(code, drive.family()).address())
        .toList();
  }
}
