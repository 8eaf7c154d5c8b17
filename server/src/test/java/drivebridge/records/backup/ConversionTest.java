package drivebridge.records.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterName;
import drivebridge.drive.familyfile.Families;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Names and conversions keep a value's meaning, or leave it out. */
class ConversionTest {
  @TempDir Path folder;

  private Backup file(String family, String text) throws IOException {
    return Backup.read(Files.writeString(folder.resolve("old.csv"), text), Families.named(family));
  }

  private Conversion convert(String from, String to, String rows) throws IOException {
    return Conversion.of(
        file(from, "code,value\n" + rows.replace(' ', '\n')),
        Families.named(from),
        Families.named(to));
  }

  private static List<String> rows(Backup backup) {
    return backup.values().entrySet().stream()
        .map(each -> each.getKey().safeCode() + "=" + each.getValue())
        .toList();
  }

  private static List<String> left(Conversion conversion) {
    return conversion.left().stream().map(each -> each.parameter().safeCode()).toList();
  }

  @Test
  void aRampStaysARampAndPerCentBecomesHertz() throws IOException {
    Conversion done =
        convert(
            "VFD-E",
            "MS300",
            "P01.00,50 P01.07,90 P01.10,8 P02.01,3 P02.02,3 P02.12,30 P06.06,0 P09.00,7");

    assertThat(rows(done.backup()))
        .containsExactly("P00.21=2.0", "P01.00=50.0", "P01.10=45.0", "P01.13=8.0");
    assertThat(left(done)).containsExactly("P02.02", "P06.06", "P09.00");
  }

  @Test
  void nothingIsRoundedOrGuessed() throws IOException {
    assertThat(
            left(convert("MS300", "VFD-E", "P01.00,60 P01.10,50 P01.11,15 P05.01,4.25 P01.20,10")))
        .containsExactly("P01.10", "P05.01", "P01.20");
    assertThat(left(convert("VFD-E", "MS300", "P01.07,90"))).containsExactly("P01.07");
    assertThat(left(convert("MS300", "VFD-E", "P01.00,40 P01.11,20")))
        .containsExactly("P01.00", "P01.11");
  }

  @Test
  void theSameRowsCarryOverWhole() throws IOException {
    assertThat(rows(convert("MS300", "GS20", "P01.20,10 P04.00,25 P09.00,7").backup()))
        .containsExactly("P01.20=10.0", "P04.00=25.0");
  }

  @Test
  void theStepOfTheRampsChangesOnlyIfItMust() throws IOException {
    assertThat(rows(convert("MS300", "VFD-B", "P01.12,2.5").backup()))
        .containsExactly("P01.09=2.5");
    assertThat(rows(convert("MS300", "VFD-B", "P01.12,2.55").backup()))
        .containsExactly("P01.09=2.55", "P01.23=2.0");
    assertThat(rows(convert("VFD-B", "MS300", "P01.09,900").backup()))
        .containsExactly("P01.12=900.0", "P01.45=1.0");
  }

  @Test
  void aConvertedFileReadsBackAlikeForEveryPairOfFamilies() throws IOException {
    for (Family from : Families.all()) {
      Backup old =
          file(from.name(), "code,value\nRampUpTime,2.5\nrampdowntime,8\nTopFrequency,50\n");
      for (Family to : Families.all()) {
        Conversion.of(old, from, to).backup().writeWithoutWords(folder.resolve("new.csv"), to);

        assertThat(Backup.read(folder.resolve("new.csv"), to).values())
            .as("%s to %s", from, to)
            .hasSize(3)
            .containsEntry(ParameterName.RAMP_DOWN_TIME.in(to).orElseThrow(), 8.0);
      }
    }
  }

  @Test
  void aNamedRowGoesByItsValueAndNotByAnotherFamilysWord() throws IOException {
    assertThat(
            rows(
                file(
                    "MS300",
                    "# drivebridge backup format=3 family=MS300\ncode,name,value,unit,word,decimals\nRampUpTime,,8.0,s,80,1\n")))
        .containsExactly("P01.12=8.0");
  }

  @Test
  void aRampThatWasSavedRawKeepsItsWord() throws IOException {
    assertThat(
            rows(
                file(
                    "VFD-B",
                    "# drivebridge backup format=3 family=VFD-B\ncode,name,value,unit,word,decimals\nP01.09,,255,raw,255,0\nP01.23,,2,raw,2,0\n")))
        .containsExactly("P01.09=2.55", "P01.23=2.0");
  }

  @Test
  void aNameThatTheFamilyLacksAndAnotherFamilysCodeAreRefused() {
    assertThatThrownBy(() -> file("VFD-E", "code,value\nFrequencyCeiling,50\n"))
        .hasMessageContaining("is not a name that a VFD-E has")
        .hasMessageContaining("FrequencyCeilingPercent");
    assertThatThrownBy(() -> file("MS300", "code,value\nVFD-E/P01.10,8\n"))
        .hasMessageContaining("is for another family");
  }

  @Test
  void aRowThatWasSavedWithOtherDecimalsIsLeftWithItsSavedValue() throws IOException {
    Backup old =
        file(
            "VFD-E",
            "# drivebridge backup format=3 family=VFD-E\ncode,name,value,unit,word,decimals\nP01.10,,8.0,s,80,1\nP07.00,,2.50,A,250,2\n");
    for (String to : List.of("MS300", "VFD-E")) {
      Conversion done = Conversion.of(old, Families.VFD_E, Families.named(to));

      assertThat(done.backup().values().values()).containsExactly(8.0);
      assertThat(done.backup().notes()).isEmpty();
      assertThat(done.left()).singleElement().asString().contains("P07.00", " 2.5 A", "decimals");
    }
  }

  @Test
  void theTargetsCorrectedCatalogueTakesTheValue() throws IOException {
    Path converted = folder.resolve("new.csv");
    convert("MS300", "VFD-E", "P05.01,2.5").backup().writeWithoutWords(converted, Families.VFD_E);
    Path catalogue = Files.writeString(folder.resolve("own.csv"), "code,decimals\nP07.00,2\n");
    Family corrected =
        Configs.read(
                "lines: [{name: L, port: sim, drives: [{name: D, catalogue: '%s'}]}]"
                    .formatted(catalogue))
            .drives()
            .get(0)
            .family();

    assertThat(rows(Backup.read(converted, corrected))).containsExactly("P07.00=2.5");
  }

  @Test
  void aTopFrequencyInDoubtConvertsNoLimit() throws IOException {
    for (String to : List.of("MS300", "VFD-EL")) {
      assertThat(left(convert("VFD-E", to, "P01.00,6 P01.07,90 P01.08,10")))
          .containsExactly("P01.00", "P01.07", "P01.08");
    }
    assertThat(left(convert("MS300", "VFD-E", "P01.00,600 P01.10,300 P01.11,60")))
        .containsExactly("P01.00", "P01.10", "P01.11");
    Backup misread =
        file(
            "VFD-E",
            "# drivebridge backup format=3 family=VFD-E\ncode,name,value,unit,word,decimals\nP01.00,,500.0,Hz,5000,1\nP01.07,,90.0,%,900,1\n");
    assertThat(left(Conversion.of(misread, Families.VFD_E, Families.named("MS300"))))
        .containsExactly("P01.00", "P01.07");
  }

  @Test
  void aNewStepIsWarnedOfEvenIfTheFileHasEveryRampOfTheCatalogue() throws IOException {
    Family to = Families.named("VFD-B");
    Backup file = convert("MS300", "VFD-B", "P01.12,2.55 P01.13,5 P01.14,5 P01.15,5").backup();
    String held = "code,value\nP01.09,9\nP01.10,9\nP01.11,9\nP01.12,9\nP02.01,3\nP01.23,";

    assertThat(file.values()).hasSize(5);
    assertThat(RestorePlan.of(file, file("VFD-B", held + 1).values(), to, false, false).warnings())
        .anyMatch(text -> text.contains("tenfold or more: those that the catalogue lacks"));
    assertThat(RestorePlan.of(file, file("VFD-B", held + 2).values(), to, false, false).warnings())
        .noneMatch(text -> text.contains("tenfold"));
  }
}
