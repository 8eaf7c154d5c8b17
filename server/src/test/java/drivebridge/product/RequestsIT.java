package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static drivebridge.testing.Client.method;
import static drivebridge.testing.Client.variable;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.field.sim.LineFault;
import drivebridge.testing.Client;
import drivebridge.testing.TcpDevice;
import drivebridge.testing.Traffic;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Requests as real clients send them: in batches, without waiting, and late. */
@EnabledOnOs(OS.LINUX)
class RequestsIT {
  private static final String SETPOINT = "Drive1.Control.Setpoint";
  private static final String COMMAND = "Drive1.Control.Command";
  private static final String ABANDONED = "Bad_OperationAbandoned";

  @TempDir Path folder;

  private static List<String> commands(Served served) {
    return served.serial.traffic.writes().stream()
        .filter(write -> write.startsWith("200"))
        .toList();
  }

  /** So many writes of preset speeds, each of which goes to the drive. */
  static List<WriteValue> recipe(int writes) {
    return IntStream.range(0, writes)
        .mapToObj(i -> variable("Drive1.Parameters.P05_%02d".formatted(i % 15), 1.0 + i))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A start with that timestamp, to be sent at will. */
  private static Supplier<String> start(Client client, DateTime stamp) throws UaException {
    RequestHeader usual = client.header();
    var request =
        new CallRequest(
            new RequestHeader(
                usual.getAuthenticationToken(),
                stamp,
                usual.getRequestHandle(),
                uint(0),
                null,
                usual.getTimeoutHint(),
                null),
            new CallMethodRequest[] {method("Drive1.Control.Start", 30.0, false)});
    return () ->
        Client.name(
            ((CallResponse) client.ua.sendRequestAsync(request).join())
                .getResults()[0].getStatusCode());
  }

  @Test
  void setpointsThatOverlapTakeEffectInTheOrderSent() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client client = served.connect()) {
      for (int round = 0; round < 15; round++) {
        served.serial.traffic.clear();
        var results =
            Stream.of(50.0, 30.0, 10.0)
                .map(hertz -> client.writeAll(List.of(variable(SETPOINT, hertz))))
                .toList();

        assertThat(results).allMatch(result -> result.join().equals(List.of("Good")));
        assertThat(commands(served)).containsExactly("2001=1388", "2001=0BB8", "2001=03E8");
      }
    }
  }

  @Test
  void aStopForAllWaitsForNoDriveOnADeadLine() throws Exception {
    String dead =
        IntStream.rangeClosed(1, 6)
            .mapToObj(unit -> "{name: Dead%d, unit: %d}".formatted(unit, unit))
            .collect(joining(", "));
    try (var mute = new TcpDevice(() -> (bytes, now) -> List.of());
        var served =
            new Served(
                folder,
                Served.OPEN,
                text ->
                    text
                        + "  - {name: Dead, port: 'rtu+tcp://127.0.0.1:%d', drives: [%s]}\n"
                            .formatted(mute.port(), dead));
        Client client = served.connect()) {
      assertThat(client.call("Drive1.Control.Start", 30.0, false)).isEqualTo("Good");
      Stream<String> drives =
          Stream.concat(
              IntStream.rangeClosed(1, 6).mapToObj(unit -> "Dead" + unit), Stream.of("Drive1"));
      var results =
          client
              .writeAll(drives.map(drive -> variable(drive + ".Control.Command", 1)).toList())
              .join();

      assertThat(results).containsOnlyOnce("Good").endsWith("Good");
      // The trail is in the order in which the stops ended.
      eventually(
          () ->
              served.audit().stream()
                      .filter(entry -> entry.toString().contains("Control.Stop"))
                      .count()
                  == 7);
      assertThat(served.audit())
          .filteredOn(entry -> entry.toString().contains("Control.Stop"))
          .last()
          .asString()
          .contains("Dead");
    }
  }

  @Test
  void aHungAdapterHoldsUpNoOtherStopAndIsAnsweredFor() throws Exception {
    try (var served =
            new Served(
                folder,
                Served.OPEN,
                text -> text + "  - {name: Sound, port: sim, drives: [{name: Drive2}]}\n");
        Client client = served.connect()) {
      eventually(() -> client.quality("Drive2.Status.State").equals("Good"));
      assertThat(
              client
                  .callAll(
                      List.of(
                          method("Drive1.Control.Start", 1.0, false),
                          method("Drive2.Control.Start", 1.0, false)))
                  .join())
          .containsOnly("Good");
      served.serial.hang(true);
      var stops = List.of(method("Drive1.Control.Stop"), method("Drive2.Control.Stop"));

      assertThat(client.callAll(stops).join()).containsExactly("Bad_NoCommunication", "Good");
      assertThat(client.quality("Drive1.Status.State")).isEqualTo("Bad_NoCommunication");
      assertThat(client.callAll(stops).join()).containsExactly("Bad_NoCommunication", "Good");
      assertThat(client.call("Drive1.Control.Start", 1.0, false)).isEqualTo("Bad_NoCommunication");

      served.serial.hang(false);
      eventually(
          () ->
              client.quality("Drive1.Status.State").equals("Good")
                  && !served.serial.drive.running());
      assertThat(commands(served)).containsOnlyOnce("2000=0012,0064");
    }
  }

  @Test
  void aRecipesSetpointDoesNotUndoAnOperatorsNewerOne() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client mes = served.connect();
        Client operator = served.connect()) {
      List<WriteValue> recipe = recipe(20);
      recipe.add(variable(SETPOINT, 55.0));
      var results = mes.writeAll(recipe);
      eventually(() -> served.serial.traffic.writes().size() > 1);

      assertThat(operator.write(SETPOINT, 10.0)).isEqualTo("Good");
      assertThat(results.join()).endsWith("Good", ABANDONED);
      assertThat(commands(served)).containsExactly("2001=03E8");
    }
  }

  @Test
  void aStartThatWasHeldUpLosesToAStopAndAnyClockStartsOnItsSecondTry() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client late = served.connect();
        Client other = served.connect()) {
      Supplier<String> held = start(late, DateTime.now());
      served.awaitPolls(5);
      assertThat(other.call("Drive1.Control.Stop")).isEqualTo("Good");

      assertThat(held.get()).isEqualTo(ABANDONED);
      assertThat(served.serial.drive.running()).isFalse();

      for (Duration step : List.of(Duration.ofDays(400), Duration.ofHours(-1))) {
        start(late, new DateTime(Instant.now().plus(step))).get();
        assertThat(start(late, new DateTime(Instant.now().plus(step))).get())
            .as("%s", step)
            .isEqualTo("Good");
      }
      assertThat(start(late, DateTime.NULL_VALUE).get()).isEqualTo("Good");
    }
  }

  @Test
  void aRunIsRefusedAfterASetpointThatFailedInAnyWay() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client client = served.connect()) {
      assertThat(client.write(SETPOINT, 55.0)).isEqualTo("Good");
      WriteValue run = variable(COMMAND, 2);

      assertThat(client.writeAll(List.of(variable(SETPOINT, "5"), run)).join())
          .containsExactly("Bad_TypeMismatch", ABANDONED);
      assertThat(client.writeAll(List.of(variable("Drive1.Control.SetPoint", 5.0), run)).join())
          .containsExactly("Bad_NodeIdUnknown", ABANDONED);
      served.serial.line.inject(
          message -> Traffic.isWrite(message) ? LineFault.LOST_REPLY : LineFault.NONE);
      assertThat(client.writeAll(List.of(variable(SETPOINT, 5.0), run)).join())
          .containsExactly("Bad_Timeout", ABANDONED);
      assertThat(commands(served)).containsExactly("2001=157C", "2001=01F4");
    }
  }

  @Test
  void aValueThatIsOlderThanWasAskedForIsUncertain() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        Client client = served.connect()) {
      assertThat(client.value("Drive1.Parameters.P05_00")).isEqualTo(0.0);
      served.serial.drive.setParameter(0x0500, 1234);
      List<NodeId> many =
          Stream.concat(
                  Stream.of("Drive1.Parameters.P05_00"),
                  IntStream.range(0, 20).mapToObj("Drive1.Parameters.P01_%02d"::formatted))
              .map(Client::id)
              .toList();

      assertThat(
              Client.name(
                  client.ua.readValues(0, TimestampsToReturn.Both, many).get(0).statusCode()))
          .isEqualTo("Uncertain_LastUsableValue");
      eventually(
          () ->
              Objects.equals(
                  client
                      .ua
                      .readValues(60_000, TimestampsToReturn.Both, many)
                      .get(0)
                      .value()
                      .value(),
                  12.34));
    }
  }
}
