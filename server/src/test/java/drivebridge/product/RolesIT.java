package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.input.Spelling;
import drivebridge.testing.Client;
import drivebridge.testing.Hex;
import drivebridge.testing.Traffic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every role against every way of writing, judged by what reaches the wire. */
@EnabledOnOs(OS.LINUX)
class RolesIT {
  private static final String REMAPPED =
      "2000 2001 2002 0500 2101 2102 2103 2104 0001 0004 0002 0001 0000";
  private static final Map<Role, Client> CLIENTS = new EnumMap<>(Role.class);

  private static final Map<String, Rights> LIMITS =
      Map.of(
          "elsewhere", new Rights(Role.ENGINEER, List.of("Drive2"), List.of("P05.00")),
          "presets", new Rights(Role.ENGINEER, List.of("Drive1"), List.of("P05.00")),
          "ramps", new Rights(Role.ENGINEER, List.of(), List.of("RampUpTime", "MS300/P05.00")));
  private static final Map<String, Client> LIMITED = new HashMap<>();
  private static Client oneDrive;
  private static Served served;

  /**
   * {@code target} is a variable, or a method followed by its id in its type; {@code wire} is the
   * last write.
   */
  record Way(Role needs, String target, NodeId typeId, String wire, Object... values) {
    @Override
    public String toString() {
      return target + Arrays.toString(values);
    }
  }

  private static Way write(Role needs, String member, String wire, Object value) {
    return new Way(needs, member, null, wire, value);
  }

  private static Way call(Role needs, String member, String wire, Object... arguments) {
    return new Way(needs, member, new NodeId(3, member.replace(".", "Type.")), wire, arguments);
  }

  static Stream<Arguments> table() {
    Role operator = Role.OPERATOR;
    Role engineer = Role.ENGINEER;
    UShort zero = ushort(0);
    return Stream.of(
            write(operator, "ProcessData.STW", "2000=0012", ushort(0x12)),
            write(operator, "ProcessData.HSW", "2001=0064", ushort(100)),
            write(operator, "ProcessData.PZD3Out", "2002=0000", zero),
            write(engineer, "ProcessData.PZD4Out", "0500=0007", ushort(7)),
            write(operator, "Control.Setpoint", "2001=03E8", 10.0),
            write(operator, "Control.Command", "2000=0001", 1),
            write(engineer, "Parameters.P05_00", "0500=0064", 1.0),
            write(
                engineer,
                "UserParameters.Raw",
                null,
                ByteString.of(Hex.bytes(REMAPPED.replace("0001 0000", "0000 0000")).toArray())),
            call(operator, "Control.Start", "2000=0012,03E8", 10.0, false),
            call(operator, "Control.Stop", "2000=0001"),
            call(operator, "Control.Jog", "2000=0023", true),
            call(operator, "Control.TripExternalFault", "2002=0001"),
            call(operator, "Control.ResetFault", "2002=0002"),
            call(operator, "Pkw.WriteParameter", "2000=0012", ushort(0x2000), ushort(0x12)),
            call(engineer, "Pkw.WriteParameter", "0500=0008", ushort(0x0500), ushort(8)),
            call(
                operator,
                "Pkw.Exchange",
                "2000=0012",
                ushort(0x20C0),
                ushort(0x2000),
                zero,
                ushort(0x12)),
            call(engineer, "Pkw.Exchange", "0500=0009", ushort(0x2500), zero, zero, ushort(9)),
            call(Role.OBSERVER, "Pkw.Exchange", null, ushort(0x1500), zero, zero, zero),
            call(Role.OBSERVER, "Pkw.ReadParameter", null, ushort(0x0500)),
            new Way(operator, "Lock.InitLock", new NodeId(2, 6393), null, "why"),
            new Way(operator, "Lock.RenewLock", new NodeId(2, 6396), null),
            new Way(operator, "Lock.ExitLock", new NodeId(2, 6398), null),
            new Way(engineer, "Lock.BreakLock", new NodeId(2, 6400), null))
        .flatMap(
            way ->
                Stream.of(Role.values())
                    .flatMap(
                        role ->
                            Stream.of(false, true)
                                .limit(way.typeId() == null ? 1 : 2)
                                .map(byType -> Arguments.of(way, role, byType))));
  }

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    served = new Served(folder, "allowInsecure: true, controlTimeoutMs: 3600000");
    for (Role role : Role.values()) {
      CLIENTS.put(role, served.logIn(Spelling.of(role)));
    }
    String hash = Passwords.hash("top secret");
    new UserFile(folder.resolve("data"))
        .change(
            users -> {
              LIMITS.forEach((name, rights) -> users.add(new User(name, rights, hash)));
              users.add(
                  new User(
                      "onedrive", new Rights(Role.ENGINEER, List.of("Drive1"), List.of()), hash));
            });
    oneDrive = new Client(served.bridge.url(), "onedrive", "top secret");
    for (String name : LIMITS.keySet()) {
      LIMITED.put(name, new Client(served.bridge.url(), name, "top secret"));
    }
  }

  @AfterAll
  static void stop() throws Exception {
    for (Client client : CLIENTS.values()) {
      client.close();
    }
    for (Client client : LIMITED.values()) {
      client.close();
    }
    oneDrive.close();
    served.close();
  }

  @BeforeEach
  void startAfresh() throws Exception {
    Client engineer = CLIENTS.get(Role.ENGINEER);
    // Clears a fault without a reset's quiet second.
    served.serial.drive.power(false);
    served.serial.drive.power(true);
    served.serial.drive.setParameter(0x0500, 0);
    engineer.call("Drive1.Lock.BreakLock");
    assertThat(
            engineer.write(
                "Drive1.UserParameters.Raw", ByteString.of(Hex.bytes(REMAPPED).toArray())))
        .isEqualTo("Good");
    served.serial.traffic.clear();
    eventually(
        () ->
            served.serial.traffic.matching(Traffic::isPoll).size() > 1
                && engineer.quality("Drive1.Status.State").equals("Good"));
  }

  static Stream<Arguments> limitedTable() {
    return table()
        .map(Arguments::get)
        .filter(row -> row[1] == Role.ENGINEER && row[2].equals(false))
        .flatMap(row -> LIMITS.keySet().stream().map(user -> Arguments.of(row[0], user)));
  }

  @ParameterizedTest(name = "{0} as {1}")
  @MethodSource("limitedTable")
  void aLimitedEngineerGetsOnlyWhereTheLimitsAllow(Way way, String user) throws Exception {
    boolean writesPreset = way.wire() != null && way.wire().startsWith("0500=");
    boolean allowed =
        switch (user) {
          case "elsewhere" -> way.needs() == Role.OBSERVER;
          case "presets" -> way.needs() != Role.ENGINEER || writesPreset;
          default -> way.needs() != Role.ENGINEER;
        };
    check(way, LIMITED.get(user), allowed, false);
  }

  @ParameterizedTest(name = "{0} as {1}, by the type id: {2}")
  @MethodSource("table")
  void onlyARoleThatSufficesGetsThrough(Way way, Role role, boolean byType) throws Exception {
    check(way, CLIENTS.get(role), role.includes(way.needs()), byType);
  }

  @Test
  void anEngineerOfOneDriveMayNotReplaceIt() throws Exception {
    String path = "Drive1.Replacement.Begin";
    assertThat(oneDrive.attribute(Client.id(path), AttributeId.UserExecutable)).isEqualTo(false);
    assertThat(oneDrive.call(path)).startsWith("Bad_UserAccessDenied");
  }

  private static void check(Way way, Client client, boolean allowed, boolean byType)
      throws Exception {
    String path = "Drive1." + way.target();

    String result =
        way.typeId() == null
            ? client.write(path, way.values()[0])
            : client.callAsync(path, byType ? way.typeId() : Client.id(path), way.values()).join();

    assertThat(result).startsWith(allowed ? "Good" : "Bad_UserAccessDenied");
    if (allowed && way.wire() != null) {
      assertThat(served.serial.traffic.writes()).endsWith(way.wire());
    } else {
      assertThat(served.serial.traffic.writes()).isEmpty();
    }
    assertThat(client.value("Drive1.Lock.Locked")).isEqualTo(allowed && path.endsWith("InitLock"));
    assertThat(client.value("Drive1.UserParameters.LossDPComTreat"))
        .isEqualTo(ushort(allowed && path.endsWith("Raw") ? 0 : 1));
    if (way.typeId() == null) {
      assertThat(client.attribute(Client.id(path), AttributeId.UserAccessLevel))
          .isEqualTo(ubyte((allowed ? 3 : 1) | (path.contains("ProcessData") ? 4 : 0)));
    } else if (!path.contains("Pkw") || allowed) {
      assertThat(client.attribute(Client.id(path), AttributeId.UserExecutable)).isEqualTo(allowed);
    }
  }
}
