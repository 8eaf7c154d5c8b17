package drivebridge.testing;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.UaException;

/** A bridge in a process of its own, with a motor running, and then with every limit in use. */
public final class OverloadedBridge implements AutoCloseable {
  public final SerialDrive serial;
  public final Child process;
  public final GreedyClients greedy;
  private final String url;
  private final Client starter;
  private final int loggedBefore;

  /** Starts the product with the arguments that it is given. */
  public interface Launcher {
    Child start(String... arguments) throws IOException;
  }

  /** {@code others} is the number of simulated lines beside the one on a pseudo-terminal. */
  public OverloadedBridge(Path folder, int others, int timeoutMs, Launcher launcher)
      throws Exception {
    serial = new SerialDrive(folder);
    Path config = serial.configure(Child.freePort(), "allowInsecure: true, anonymous: observer");
    Files.writeString(
        config,
        Files.readString(config).replace("timeoutMs: 500", "timeoutMs: " + timeoutMs)
            + IntStream.range(0, others)
                .mapToObj(
                    n ->
                        "  - {name: Sim%d, port: sim, drives: [{name: Other%d}]}\n".formatted(n, n))
                .collect(joining()));
    new UserFile(folder.resolve("data"))
        .change(users -> users.add(new User("operator", Role.OPERATOR, Passwords.hash("secret"))));
    process = launcher.start("run", config.toString());
    try {
      url = process.ready();
      starter = logIn();
      starter.watch("Drive1.Diagnostics.Polls", 250, item -> {});
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> starter.call("Drive1.Control.Start", 30.0, false).equals("Good"));
      loggedBefore = process.errors().length();
      greedy = new GreedyClients(url);
    } catch (Exception | AssertionError e) {
      process.close();
      throw new AssertionError(process.errors(), e);
    }
  }

  public Client logIn() throws UaException {
    return new Client(url, "operator", "secret");
  }

  /**
   * Whether the log, since the motor began to run, speaks of a drive or a controller that was lost,
   * or of a heap that was full.
   */
  public boolean suffered() throws IOException {
    return Pattern.compile("is lost|has lost|hangs|The heap of|Internal error")
        .matcher(process.errors().substring(loggedBefore))
        .find();
  }

  @Override
  public void close() {
    greedy.close();
    starter.ua.getTransport().disconnect();
    process.close();
    serial.close();
  }
}
