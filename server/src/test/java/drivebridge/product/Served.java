package drivebridge.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.cli.Main;
import drivebridge.app.config.Config;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The whole bridge in this JVM, on a serial drive, for tests that connect as a client. */
final class Served implements AutoCloseable {
  static final String OPEN = "allowInsecure: true, anonymous: engineer";

  final SerialDrive serial;
  final Bridge bridge;
  final Path config;

  Served(Path folder, String opcua) throws IOException {
    this(folder, opcua, text -> text);
  }

  Served(Path folder, String opcua, UnaryOperator<String> change) throws IOException {
    this(folder, opcua, change, true);
  }

  private Served(Path folder, String opcua, UnaryOperator<String> change, boolean sharesKey)
      throws IOException {
    serial = new SerialDrive(folder);
    config = serial.configure(Child.freePort(), opcua);
    Files.writeString(config, change.apply(Files.readString(config)));
    Config read = Config.read(config);
    bridge = Bridge.of(sharesKey ? SharedKey.install(read) : read, Clock.system());
    bridge.start(() -> {});
  }

  /** One that makes its own key, as at a user's first start. */
  static Served withOwnKey(Path folder) throws IOException {
    return new Served(folder, "", text -> text, false);
  }

  /** A client that has seen the drive answer. */
  Client connect() throws UaException {
    Client client = new Client(bridge.url());
    eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
    return client;
  }

  /** Has the drive lose its own time-out, which raises its SetupWarning. */
  void raiseSetupWarning(Client engineer) throws UaException {
    eventually(() -> engineer.write("Drive1.Parameters.P09_03", 0.0).equals("Good"));
    eventually(() -> engineer.value("Drive1.Alarms.SetupWarning.Retain").equals(true));
  }

  /** Runs a command for this server, with the given standard input. Returns status and output. */
  String command(String input, String... args) {
    return command(config, input, args);
  }

  static String command(Path config, String input, String... args) {
    return run(
        input,
        Stream.concat(Stream.of(args), Stream.of("--config", config.toString()))
            .toArray(String[]::new));
  }

  static String run(String input, String... all) {
    StringWriter out = new StringWriter();
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    try {
      return Main.commandLine()
              .setOut(new PrintWriter(out, true))
              .setErr(new PrintWriter(out, true))
              .execute(all)
          + " "
          + out;
    } finally {
      System.setIn(before);
    }
  }

  /** Adds a user who is named after the role, and logs in. */
  Client logIn(String role) throws UaException {
    command("top secret\n", "user", "add", role, "--role", role, "--password-stdin");
    return new Client(bridge.url(), role, "top secret");
  }

  /** Lets time pass, by the line's own count. */
  void awaitPolls(int polls) {
    int before = serial.traffic.matching(Traffic::isPoll).size();
    eventually(() -> serial.traffic.matching(Traffic::isPoll).size() >= before + polls);
  }

  /** What has been asked of the bridge, without what it has observed. */
  List<JsonNode> audit() throws IOException {
    String text = Files.readString(config.resolveSibling("data/audit.jsonl"));
    return text.substring(0, text.lastIndexOf('\n') + 1)
        .lines()
        .map(new ObjectMapper()::readTree)
        .filter(entry -> !entry.has("text"))
        .toList();
  }

  static void eventually(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(30))
        .until(condition);
  }

  @Override
  public void close() {
    bridge.shutDown();
    serial.close();
  }
}
