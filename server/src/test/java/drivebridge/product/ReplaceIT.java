package drivebridge.product;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.ExportedFamily;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as a user types it, on a simulated line whose drive has been reset. */
class ReplaceIT {

  @TempDir Path folder;

  private String url;

  private String run(String input, String command) {
    return Served.run(
        input, (command + " --certs " + folder.resolve("client") + " --url " + url).split(" "));
  }

  @Test
  void aPersonTakesEachStepAndNobodyElseDoes() throws Exception {
    // A search of whole groups would take most of the time, and so would a change of the baud rate.
    Path family =
        ExportedFamily.of("VFD-S", folder.resolve("family"), text -> text + "longestGap: 0\n");
    UnaryOperator<String> simulated =
        text ->
            text.substring(0, text.indexOf("lines:"))
                + "lines: [{name: L, port: sim, silenceMs: 0, timeoutMs: 50, drives: [{name: Pump, unit: 2, family: '%s'}]}]\n"
                    .formatted(family);
    try (var served = new Served(folder, Served.OPEN, simulated)) {
      url = served.bridge.url();
      Served.eventually(() -> run("", "drive show Pump").contains("Pump fits"));
      assertThat(run("Pump\n", "drive replace Pump")).startsWith("1 ").contains("no approved set");
      assertThat(run("", "params set 01.09 2.5 --drive Pump")).startsWith("0 ");
      assertThat(run("", "params approve --drive Pump")).startsWith("0 ");
      run("", "params set 00.02 9 --raw --drive Pump");
      Served.eventually(() -> run("", "drive show Pump").contains("is unchecked"));

      assertThat(run("y\ny\ny\n", "drive replace Pump"))
          .startsWith("1 ")
          .contains("Nothing was changed");
      assertThat(run("Pump\ny\nn\n", "drive replace Pump"))
          .startsWith("1 ")
          .contains("answers as unit 1 at 9600 ASCII 7N2", "takes no start until");
      assertThat(run("", "drive show Pump"))
          .startsWith("1 ")
          .contains("is being replaced", "this drive for 0.0 h");
      assertThat(run("Pump\ny\ny\ny\n", "drive replace Pump"))
          .startsWith("0 ")
          .contains("Pump is replaced", "Approved ");
      assertThat(run("", "params get 01.09 --drive Pump")).contains("2.5 s");
      assertThat(run("Pump\n", "drive replace Pump --give-up"))
          .contains("No replacement has begun");
    }
  }
}
