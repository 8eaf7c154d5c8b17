package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.PageClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/** The short commands, the OPC UA services and the routes, beside so many simulated drives. */
final class InterfacesBenchmark {
  private static final String PASSWORD = "only for the benchmark";
  private static final int REQUESTS = 30;
  private static final List<String> COMMANDS =
      List.of(
          "--version",
          "check plant.yaml",
          "params get P01.09 --drive Drive1 --url URL",
          "params set P01.09 3 --drive Drive1 --url URL",
          "drive show Drive1 --url URL",
          "reload plant.yaml",
          "history export --config plant.yaml --drive Drive1 --from 1h FILE",
          "events --config plant.yaml",
          "trips --config plant.yaml",
          "tags plant.yaml",
          "site backup --config plant.yaml FILE",
          "user list --config plant.yaml",
          "cert list --config plant.yaml",
          "family list");

  private InterfacesBenchmark() {}

  /** The launchers take turns with each command. Only the first gets the other requests. */
  static void run(List<String> launchers, Path folder, int drives) throws Exception {
    Figures.note("%d drives; each command's CPU and time in s, for %s", drives, launchers);
    int web = Child.freePort();
    List<Path> folders = new ArrayList<>();
    List<SimulatedPlant> plants = new ArrayList<>();
    try {
      for (String launcher : launchers) {
        Path own = Files.createTempDirectory(Files.createDirectories(folder), "plant");
        new UserFile(own.resolve("data"))
            .change(
                users ->
                    users.add(
                        new User("erika", Rights.of(Role.ENGINEER), Passwords.hash(PASSWORD))));
        folders.add(own);
        plants.add(
            new SimulatedPlant(
                launcher, own, lines(drives, plants.isEmpty() ? web : Child.freePort())));
      }
      // It makes the class archive, while the bridges settle.
      time(
          launchers.get(0),
          COMMANDS.get(2).replace("URL", plants.get(0).bridge.ready()),
          folders.get(0));
      Thread.sleep(20_000);
      for (String command : COMMANDS) {
        var rounds = launchers.stream().map(any -> new Rounds()).toList();
        for (int round = 0; round < Rounds.COUNT; round++) {
          for (int i = 0; i < launchers.size(); i++) {
            String words =
                command
                    .replace("URL", plants.get(i).bridge.ready())
                    .replace("FILE", System.nanoTime() + ".out");
            rounds.get(i).add(time(launchers.get(i), words, folders.get(i)));
          }
        }
        assertThat(rounds.get(0).figures()).as(command).isNotEmpty();
        Figures.note(
            "%-16s %s",
            command.replaceFirst(" (--|plant|P0|Drive).*", ""),
            rounds.stream()
                .map(each -> "%18s %18s".formatted(each.text("CPU"), each.text("time")))
                .collect(joining(" |")));
      }
      services(plants.get(0).client, drives);
      routes(new PageClient(web).logIn("erika", PASSWORD));
    } finally {
      for (SimulatedPlant plant : plants) {
        plant.close();
      }
    }
  }

  private static String lines(int drives, int web) {
    return IntStream.rangeClosed(1, drives)
            .mapToObj(
                n ->
                    "  - {name: L%1$d, port: sim, cycleMs: 500, drives: [{name: Drive%1$d}]}\n"
                        .formatted(n))
            .collect(joining())
        + "web: {port: %d}\n".formatted(web);
  }

  /** Nothing if it fails, as in a release that lacks the command. */
  private static Map<String, Double> time(String launcher, String words, Path folder)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(words.split(" ")));
    double cpu = Figures.cpuOfEndedChildren();
    long start = System.nanoTime();
    try (var child = new Child(folder, command)) {
      return child.exitStatus() != 0
          ? Map.of()
          : Map.of(
              "time", (System.nanoTime() - start) / 1e9, "CPU", Figures.cpuOfEndedChildren() - cpu);
    }
  }

  private static void services(Client client, int drives) throws Exception {
    List<NodeId> states =
        IntStream.rangeClosed(1, drives)
            .mapToObj(n -> Client.id("Drive" + n + ".Status.State"))
            .toList();
    repeat(
        "Read of each drive's state",
        () -> client.ua.readValues(0, TimestampsToReturn.Both, states));
    repeat("Read of a parameter", () -> client.read("Drive1.Parameters.P01_09"));
    repeat(
        "Browse of the parameters",
        () ->
            client.ua.browse(
                new BrowseDescription(
                    Client.id("Drive1.Parameters"),
                    BrowseDirection.Forward,
                    NodeIds.References,
                    true,
                    uint(0),
                    uint(63))));
    repeat("Call of Stop", () -> assertThat(client.call("Drive1.Control.Stop")).isEqualTo("Good"));
    var all =
        new ReadRawModifiedDetails(
            false, new DateTime(Instant.EPOCH), DateTime.now(), uint(0), false);
    repeat("HistoryRead", () -> client.history("Drive1.Status.State", all, null));
  }

  private static void routes(PageClient page) throws Exception {
    long now = System.currentTimeMillis();
    String span = "drive=Drive1&from=%d&to=%d".formatted(now - 3_600_000, now);
    for (String route :
        List.of(
            "/",
            "/healthz",
            "/metrics",
            "/page/timeline?most=200&" + span,
            "/page/trips",
            "/page/parameters?drive=Drive1",
            "/page/trend?quantity=OutputCurrent&" + span,
            "/page/export?" + span)) {
      repeat(
          route.replaceFirst("\\?.*", ""),
          () -> assertThat(page.get(route).join().statusCode()).as(route).isEqualTo(200));
    }
  }

  private static void repeat(String figure, Callable<?> request) throws Exception {
    LongStream.Builder times = LongStream.builder();
    for (int i = 0; i < REQUESTS; i++) {
      long start = System.nanoTime();
      request.call();
      times.add(System.nanoTime() - start);
    }
    Figures.print(figure, times.build());
  }
}
