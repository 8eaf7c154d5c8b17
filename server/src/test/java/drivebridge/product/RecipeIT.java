package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.testing.Client;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What an MES does, through a real session. */
@EnabledOnOs(OS.LINUX)
class RecipeIT {
  private static final String[] CODES = {"P01.09", "P05.00"};

  @TempDir Path folder;

  private static String call(Client client, String method, Object... arguments) throws UaException {
    CallMethodResult result =
        client.ua.call(List.of(Client.method("Drive1.Parameters." + method, arguments)))
            .getResults()[0];
    return Client.name(result.getStatusCode())
        + Stream.ofNullable(result.getOutputArguments())
            .flatMap(Stream::of)
            .flatMap(output -> Stream.of((Object[]) output.value()))
            .map(each -> " " + (each instanceof StatusCode code ? Client.name(code) : each))
            .collect(joining());
  }

  @Test
  void aRecipeIsWholeOrSaysWhatHasBecomeOfEachParameter() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        var client = served.connect()) {
      assertThat(call(client, "WriteRecipe", CODES, new Float[] {2.3f, 12f}))
          .isEqualTo("Good Good Good");
      assertThat(call(client, "ReadRecipe", (Object) CODES)).isEqualTo("Good 2.3 12.0");
      assertThat(call(client, "WriteRecipe", CODES, new Double[] {3.0, 700.0}))
          .isEqualTo("Uncertain Bad_OperationAbandoned Bad_OutOfRange");
      assertThat(call(client, "WriteRecipe", CODES, new Double[] {3.0}))
          .isEqualTo("Bad_InvalidArgument");
      assertThat(call(client, "WriteRecipe", "P01.09", 3.0)).isEqualTo("Bad_InvalidArgument");
      assertThat(call(client, "ReadRecipe", (Object) new String[] {"P01.09", null}))
          .isEqualTo("Bad_NotFound");
      assertThat(served.serial.traffic.writes()).containsExactly("0109=0017", "0500=04B0");

      served.serial.line.inject(
          message ->
              Traffic.describe(message).matches("0500=.*|0109=0017")
                  ? LineFault.LOST_REQUEST
                  : LineFault.NONE);
      assertThat(call(client, "WriteRecipe", CODES, new Double[] {3.0, 20.0}))
          .isEqualTo("Uncertain_SubNormal Uncertain_SubstituteValue Bad_NoCommunication");
      eventually(
          () ->
              served.audit().stream()
                  .anyMatch(
                      entry ->
                          entry
                              .path("new")
                              .asString("")
                              .equals("2 parameters; failed at P05.00; not put back: P01.09")));
      assertThat(call(served.logIn("operator"), "WriteRecipe", CODES, new Double[] {3.0, 20.0}))
          .isEqualTo("Bad_UserAccessDenied");
    }
  }

  @Test
  void aLimitedUserWritesRecipesByNameAndFollowsTheFile() throws Exception {
    String[] ramps = {"RampUpTime", "VFD-E/P01.10"};
    UnaryOperator<String> second =
        text ->
            text.replace(
                "lines:", "lines:\n  - {name: Other, port: sim, drives: [{name: Drive2}]}");
    try (var served = new Served(folder, Served.OPEN, second);
        var engineer = served.connect()) {
      assertThat(
              served.command(
                  "top secret\n",
                  "user",
                  "add",
                  "mes",
                  "--role",
                  "engineer",
                  "--parameters",
                  "RampUpTime,RampDownTime",
                  "--password-stdin"))
          .startsWith("0 ");
      try (var mes = new Client(served.bridge.url(), "mes", "top secret")) {
        assertThat(
                call(
                    mes,
                    "WriteRecipe",
                    new String[] {"RampUpTime", "MS300/RampDownTime"},
                    new Double[] {3.0, 8.0}))
            .isEqualTo("Bad_ConfigurationError");
        assertThat(
                call(
                    mes,
                    "WriteRecipe",
                    new String[] {"RampUpTime", "MotorPower"},
                    new Double[] {3.0, 8.0}))
            .isEqualTo("Uncertain Bad_OperationAbandoned Bad_NotFound");
        for (String method : List.of("WriteRecipe", "Restore")) {
          assertThat(call(mes, method, CODES, new Double[] {3.0, 20.0}))
              .isEqualTo("Bad_UserAccessDenied");
        }
        assertThat(call(mes, "GiveUpPutBack")).isEqualTo("Bad_UserAccessDenied");
        assertThat(mes.call("Drive1.Diagnostics.Confirm", false)).isEqualTo("Bad_UserAccessDenied");
        assertThat(mes.call("Drive1.Alarms.SetupWarning.Disable"))
            .isEqualTo("Bad_UserAccessDenied");
        assertThat(served.serial.traffic.writes()).isEmpty();
        eventually(() -> served.audit().toString().contains("2 parameters; not allowed: P05.00"));

        assertThat(call(mes, "WriteRecipe", ramps, new Double[] {3.0, 8.0}))
            .isEqualTo("Good Good Good");
        assertThat(call(mes, "ReadRecipe", (Object) ramps)).isEqualTo("Good 3.0 8.0");
        assertThat(mes.call("Drive1.Control.Start", 10.0, false)).isEqualTo("Good");

        assertThat(served.command("", "user", "limit", "mes", "--drive", "Drive2"))
            .startsWith(
                "0 mes is now engineer, only on Drive2, only for RampUpTime and RampDownTime.");
        eventually(() -> served.serial.traffic.writes().contains("2000=0001"));
        assertThat(call(mes, "WriteRecipe", ramps, new Double[] {4.0, 8.0}))
            .isEqualTo("Bad_UserAccessDenied");
        assertThat(
                mes.attribute(
                    Client.id("Drive1.Parameters.WriteRecipe"), AttributeId.UserExecutable))
            .isEqualTo(false);
        assertThat(
                mes.attribute(
                    Client.id("Drive2.Parameters.WriteRecipe"), AttributeId.UserExecutable))
            .isEqualTo(true);
        assertThat(engineer.value("Drive1.Parameters.P01_09")).isEqualTo(3.0);
      }
    }
  }

  @Test
  void aCodeInALimitCountsForOneFamily() throws Exception {
    UnaryOperator<String> second =
        text ->
            text.replace(
                "lines:",
                "lines:\n  - {name: Other, port: sim, drives: [{name: Drive2, family: MS300}]}");
    try (var served = new Served(folder, Served.OPEN, second)) {
      assertThat(
              served.command(
                  "top secret\n", "user", "add", "mes", "--role", "engineer", "--password-stdin"))
          .startsWith("0 ");
      assertThat(served.command("", "user", "limit", "mes", "--parameters", "P01.10"))
          .doesNotStartWith("0 ")
          .contains("several families", "VFD-E/P01.10", "MS300/P01.10");
      assertThat(
              served.command(
                  "", "user", "limit", "mes", "--drive", "Drive1", "--parameters", "01-10"))
          .startsWith("0 mes is now engineer, only on Drive1, only for VFD-E/P01.10.");
      assertThat(served.command("", "user", "limit", "mes", "--drive", "Drive2"))
          .startsWith("0 mes is now engineer, only on Drive2, only for VFD-E/P01.10.");
      assertThat(
              served.command("", "user", "limit", "mes", "--clear", "--parameters", "ms300/P01.13"))
          .startsWith("0 mes is now engineer, only for MS300/P01.13.");
    }
  }

  @Test
  void convertWritesANewFileAndNeverTheOldOne() throws Exception {
    String old =
        Files.writeString(
                folder.resolve("old.csv"),
                "# drivebridge backup format=2 family=VFD-E\ncode,value\nP01.10,8\nP06.06,0\n")
            .toString();
    Path converted = folder.resolve("new.csv");

    assertThat(Served.run("", "params", "convert", old, "--to", "ms300", converted.toString()))
        .startsWith("0 ")
        .contains("P06.06 Motor thermal model, 0: nothing in the MS300");
    assertThat(converted).content().contains("family=MS300", "P01.13,Ramp-down time 1,8.00,s,,\n");
    assertThat(Served.run("", "params", "convert", old, "--to", "MS300", old))
        .contains("would replace the old backup");
  }

  @Test
  void theBuildingBlocksOfMachineryShowStateCountersAndIdentity() throws Exception {
    UnaryOperator<String> keys =
        text ->
            text.replace(
                "Drive1",
                "Drive1, serialNumber: 007E21A, assetId: P-101, counters: {operationHours: 1, starts: 4}");
    try (var served = new Served(folder, Served.OPEN, keys);
        var client = served.connect()) {
      var starts = client.watch("Drive1.OperationCounters.OperationCycleCounter", item -> {});
      assertThat(client.ua.getNamespaceTable().get(5))
          .isEqualTo("http://opcfoundation.org/UA/Machinery/");
      assertThat(
              List.of(
                  client.value("Drive1.SerialNumber"),
                  client.value("Drive1.Identification.SerialNumber"),
                  client.value("Drive1.Identification.AssetId")))
          .containsExactly("007E21A", "007E21A", "P-101");
      assertThat(client.value("Drive1.MachineryItemState.CurrentState"))
          .isEqualTo(LocalizedText.english("NotExecuting"));

      client.call("Drive1.Control.Start", 30.0, false);

      eventually(() -> starts.values().contains(ULong.valueOf(5)));
      assertThat(client.value("Drive1.MachineryItemState.CurrentState.Id"))
          .isEqualTo(new NodeId(5, 5006));
      assertThat((Double) client.value("Drive1.OperationCounters.OperationDuration"))
          .isGreaterThanOrEqualTo(3_600_000);
    }
  }
}
