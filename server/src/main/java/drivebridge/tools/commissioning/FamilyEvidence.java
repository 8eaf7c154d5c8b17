package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.Survey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Tells which families a drive fits, by the reads that the bridge itself would send. */
public final class FamilyEvidence {
  private final Map<Integer, OptionalInt> words = new HashMap<>();
  private final ReadOnlyMaster reader;
  private final int unit;
  private final boolean atRest;

  public FamilyEvidence(ReadOnlyMaster reader, int unit, StatusWord status) {
    this.reader = reader;
    this.unit = unit;
    atRest = status.atRest() && status.runFromBus();
  }

  /** Those of ours, the likeliest first. */
  List<Family> candidates() throws IOException {
    List<Family> fitting = new ArrayList<>();
    for (Family family : Families.all()) {
      if (survey(family).fitsButForItsUnit()) {
        fitting.add(family);
      }
    }
    // A drive that has what marks one family is hardly of a sibling without such a mark.
    int marks =
        fitting.stream().mapToInt(each -> each.evidence().parameters().size()).max().orElse(0);
    return fitting.stream().filter(each -> each.evidence().parameters().size() == marks).toList();
  }

  /** With all that can be read without harm. */
  public Survey survey(Family family) throws IOException {
    var survey = new Survey(family, unit, reader.timing(), any -> false);
    words.forEach(survey::learn);
    for (OptionalInt next = survey.next(atRest); next.isPresent(); next = survey.next(atRest)) {
      OptionalInt word = reader.value(unit, next.getAsInt());
      words.put(next.getAsInt(), word);
      survey.learn(next.getAsInt(), word);
    }
    return survey;
  }
}
