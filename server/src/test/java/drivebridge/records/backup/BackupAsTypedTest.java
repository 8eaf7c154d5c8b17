package drivebridge.records.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A backup is read as it was meant, or refused. P01.09 is in steps of 0.1 s, or of 0.01 s. */
class BackupAsTypedTest {
  private static final Parameter RAMP = Families.VFD_E.parameter(ParameterPurpose.RAMP_UP_1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      code,value/P01.09,12.0 s                         # 12
      code,value/P01.09,12.5sec.                       # 12.5
      code,value,unit/P01.09,12,sec                    # 12
      code,value,unit/P01.09,12,-                      # 12
      code,value/P01.09,"1,200.5"                      # 1200.5
      code;value/P01.09;1.200,5                        # 1200.5
      code;value/P01.09;1 200,5 s                      # 1200.5
      code,value/Group 1: Basic,/P01.09,12             # 12
      code,name,value/,Basic parameters,/P01.09,x,12   # 12
      Parameter,Setting/P01.09,12                      # 12
      Parameter,of Pump 3/Pr.,Parameter,Value (s)/01-09,Ramp,12 # 12
      code,value,Setting/P01.09,12,13.5                # 12
      code,value/01–09,12                              # 12
      code,value/Ｐ０１．０９，x/                        # refused
      code,value/Ｐ０１．０９,１２．５                    # 12.5
      code,value,comment/P01.09,12,5                   # ambiguous
      code,value,comment/P01.09,12,5 for the belt # ambiguous
      code,value/Pump 1 (50 Hz)/P01.09,12 # 12
      Parameter;Current value;New value/P01.09;11;25 # several numbers
      No.;Parameter;Setting;Factory Setting/1;P01.09;12;10 # 12
      Parameter,Value (Hz)/P01.07,50 # by its heading
      Parameter,Value,UoM/P01.09,5,min # not that of P01.09
      code,value,comment/P01.09,12,5 s                 # ambiguous
      code,value,comment/P01.09,1,200                  # ambiguous
      code,value,comment/P01.09,1,200.5                # ambiguous
      decimals,word,value,code/1,125,12.5,P01.09       # 12.5
      code,value,comment/P01.09,12.0,5                 # 12
      code,value,comment/P01.09,12, 5                  # 12
      code,value,comment/P01.09,12,2nd motor           # 12
      code;value;comment/P01.09;12;5                   # 12
      code,value/P01.09,12 ms                          # not a number in s
      code,value/P01.09,50Hz                           # not a number in s
      code,value,unit/P01.09,12,min                    # not that of P01.09
      code,Value (ms)/P01.09,1200                      # by its heading
      code,Value (raw)/P01.09,120                      # by its heading
      code,Setting,Set value/P01.09,12,13.5            # there twice
      code,value/P01.09 ramp 12                        # not a parameter
      code,value/P01.09;12                             # not a parameter
      """)
  void readsWhatIsMeantOrSaysWhyNot(String text, String result) throws IOException {
    byte[] bytes = text.replace('/', '\n').getBytes(UTF_8);
    if (Character.isDigit(result.charAt(0))) {
      assertThat(read(bytes)).containsExactly(Map.entry(RAMP, Double.valueOf(result)));
    } else {
      assertThatThrownBy(() -> read(bytes))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(result.replace("refused", ":2: "));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, 第一加速时间",
    "Big5, 第一加速時間許功蓋",
    "Shift_JIS, 加速時間",
    "windows-1250, Čas rozběhu",
    "windows-1251, Время разгона"
  })
  void anotherCodePageDoesNoHarmInCellsThatAreIgnored(String charset, String name)
      throws IOException {
    assertThat(
            read("code,name,value\n%s,,\nP01.09,%s,12.5\n".formatted(name, name).getBytes(charset)))
        .containsExactly(Map.entry(RAMP, 12.5));
    assertThatThrownBy(
            () -> read("code,value,unit\nP01.09,12.5,%s\n".formatted(name).getBytes(charset)))
        .hasMessageContainingAll("not UTF-8", "Save the file as UTF-8");
  }

  @Test
  void aWholeNumberCanOnlyHaveThousands() throws IOException {
    assertThat(read("```csv\ncode;value\nP07.11;1.200\n```".getBytes(UTF_8)).values())
        .containsExactly(1200.0);
    assertThatThrownBy(() -> read("code;value\nP07.11;1.000".getBytes(UTF_8)))
        .hasMessageContaining("decimals or thousands");
  }

  @Test
  void aWorkbookIsCalledOne() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
    }

    assertThatThrownBy(() -> read(bytes.toByteArray()))
        .hasMessageContainingAll("this is a workbook", "as CSV");
  }

  @Test
  void allFaultsAreNamedInOneRun() {
    assertThatThrownBy(
            () ->
                read("code,value\nP01.09,x\nP01.00,50Hz\nP99.99,1\nP01.10,1,2,3\n".getBytes(UTF_8)))
        .message()
        .hasLineCount(3)
        .containsSubsequence(":2: ", ":4: ", ":5: ");
  }

  @Property(seed = "20260101")
  void aNumberIsReadAsItWasMeantOrRefused(
      @ForAll @IntRange(max = 65535) int tenths,
      @ForAll("styles") String style,
      @ForAll("separators") String separator,
      @ForAll boolean quoted,
      @ForAll boolean shortest,
      @ForAll("units") String unit,
      @ForAll boolean comment)
      throws IOException {
    var symbols = new DecimalFormatSymbols(Locale.ROOT);
    symbols.setDecimalSeparator(style.charAt(0));
    symbols.setGroupingSeparator(style.charAt(style.length() - 1));
    String number =
        new DecimalFormat((style.length() > 1 ? "#,##0" : "0") + (shortest ? ".#" : ".0"), symbols)
                .format(tenths / 10.0)
            + unit;
    String cell = quoted ? '"' + number + '"' : number;
    byte[] file =
        String.join(
                separator,
                "code",
                "value" + (comment ? separator + "comment" : "") + "\nP01.09",
                cell)
            .getBytes(UTF_8);

    // In 1.000 or 1,000 alone, the file's separator says which mark is the decimal one.
    Assume.that(
        !number.matches(
            separator.equals(",")
                ? "\\d\\.\\d{3}\\D*"
                : separator.equals(";") ? "\\d,\\d{3}\\D*" : ""));
    boolean plain = style.equals(".");
    try {
      assertThat(read(file)).containsExactly(Map.entry(RAMP, tenths / 10.0));
    } catch (InputException refused) {
      assertThat(plain).as(refused.getMessage()).isFalse();
    }
  }

  @Property(seed = "20260101")
  void aCodeIsReadAsItWasMeant(
      @ForAll @IntRange(max = 285) int row,
      @ForAll("prefixes") String prefix,
      @ForAll("marks") String mark) {
    Parameter meant = Families.VFD_E.catalogue().all().get(row);
    String code = prefix + meant.code().replace(".", mark);

    assertThat(Backup.parameter(CsvRow.ofCommandLine(code, ""), Families.VFD_E)).isEqualTo(meant);
  }

  @Property(seed = "20260101", tries = 2000)
  void noSheetCrashesTheReader(
      @ForAll("pieces") @Size(max = 30) List<String> pieces, @ForAll @Size(max = 4) byte[] noise)
      throws IOException {
    byte[] file =
        Bytes.copyOf(("code,value" + String.join("", pieces)).getBytes(UTF_8))
            .plus(Bytes.copyOf(noise))
            .toArray();
    try {
      assertThat(read(file))
          .isNotEmpty()
          .allSatisfy((parameter, value) -> assertThat(parameter.scale().toRaw(value)).isPresent());
    } catch (InputException refused) {
      assertThat(refused.getMessage().lines())
          .allMatch(line -> line.contains(".csv") && line.endsWith("."));
    }
  }

  /** The decimal mark, and any mark of thousands. */
  @Provide
  Arbitrary<String> styles() {
    return Arbitraries.of(".", ",", ".,", ",.", ", ", ",\u00A0", ".'", ". ");
  }

  @Provide
  Arbitrary<String> separators() {
    return Arbitraries.of(",", ";", "\t", "|");
  }

  @Provide
  Arbitrary<String> units() {
    return Arbitraries.of("", "s", " s", " sec", " Seconds");
  }

  @Provide
  Arbitrary<String> prefixes() {
    return Arbitraries.of("", "P", "p", "Pr.", "Pr ", "PR. ", " P");
  }

  @Provide
  Arbitrary<String> marks() {
    return Arbitraries.of(".", "-", "_", "–", "—", "‑", "−", "．", ":");
  }

  @Provide
  Arbitrary<List<String>> pieces() {
    return Arbitraries.of(
            "\n",
            "\nP01.09,",
            "\nP01.00,",
            "\r",
            ",",
            ",",
            ";",
            "|",
            "\t",
            "\"",
            "12",
            "5",
            "000",
            ".",
            "-",
            "e99",
            " s",
            "Hz",
            "unit",
            " (ms)",
            "(",
            "#",
            "秒",
            "＄",
            "0x",
            "H",
            "=",
            "'",
            "\0")
        .list();
  }

  private static Map<Parameter, Double> read(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("backup", ".csv");
    try {
      return Backup.read(Files.write(file, bytes), Families.VFD_E).values();
    } finally {
      Files.delete(file);
    }
  }
}
