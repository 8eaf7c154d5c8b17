package drivebridge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.cli.Main;
import drivebridge.drive.familyfile.Families;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** One of our families as a user has it after "family export". */
public final class ExportedFamily {
  /** An MS300 under another name. It lasts as long as the process. */
  public static final Path CAMPAIGNS = forThisProcess();

  private ExportedFamily() {}

  /** Returns the family's own file, which {@code edit} has changed. */
  public static Path of(String name, Path folder, UnaryOperator<String> edit) throws IOException {
    assertThat(
            Main.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .execute("family", "export", name, folder.toString()))
        .isZero();
    Path file = folder.resolve(name.toLowerCase(Locale.ROOT) + ".yaml");
    return Files.writeString(file, edit.apply(Files.readString(file)));
  }

  private static Path forThisProcess() {
    try {
      Path folder = Files.createTempDirectory("family");
      folder.toFile().deleteOnExit();
      for (var file : Families.files("MS300").entrySet()) {
        Files.writeString(
                folder.resolve(file.getKey()), file.getValue().replace("name: MS300", "name: GS20"))
            .toFile()
            .deleteOnExit();
      }
      return folder.resolve("ms300.yaml");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
