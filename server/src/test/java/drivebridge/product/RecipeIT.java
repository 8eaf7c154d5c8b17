package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.testing.Client;
import drivebridge.testing.Traffic;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
