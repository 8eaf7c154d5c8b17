package drivebridge.benchmark;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.cli.Main;
import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/**
 * Clients that browse the whole tree, read history and reload, over and over. They have a process
 * of their own, so that its collections do not hold up the measuring one.
 */
public final class Observers {
  static final int DRIVES = 16;
  private static final String GUEST = "  - {name: Guest, port: sim, drives: [{name: Guest}]}\n";

  private static final Map<String, LongAdder> DONE = new ConcurrentSkipListMap<>();

  private Observers() {}

  /**
   * The arguments are the bridge's URL and its configuration. On SIGTERM it says what it has done.
   */
  public static void main(String[] args) throws Exception {
    var browser = new Client(args[0]);
    var historian = new Client(args[0]);
    Path config = Path.of(args[1]);
    String plain = Files.readString(config);
    repeat("walks of the whole tree", 1000, () -> walk(browser));
    repeat("reads of every drive's history", 1000, () -> readHistory(historian));
    repeat(
        "reloads",
        5000,
        () -> {
          Files.writeString(config, Files.readString(config).equals(plain) ? plain + GUEST : plain);
          assertThat(
                  Main.commandLine()
                      .setOut(new PrintWriter(new StringWriter()))
                      .setErr(new PrintWriter(new StringWriter()))
                      .execute("reload", args[1]))
              .isZero();
        });
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> System.err.println("meanwhile: " + DONE)));
    System.out.println("ready observers");
  }

  private static void repeat(String what, long pauseMs, ThrowingCallable work) {
    new Thread(
            () -> {
              while (true) {
                Clock.system().sleepUntil(Clock.system().nanos() + Clock.millis(pauseMs));
                DONE.computeIfAbsent(
                        catchThrowable(work) == null ? what : "failed " + what,
                        any -> new LongAdder())
                    .increment();
              }
            })
        .start();
  }

  private static void walk(Client client) throws UaException {
    Set<NodeId> seen = new HashSet<>();
    Deque<NodeId> open = new ArrayDeque<>(List.of(NodeIds.RootFolder));
    while (!open.isEmpty()) {
      List<BrowseDescription> batch = new ArrayList<>();
      while (!open.isEmpty() && batch.size() < 100) {
        batch.add(
            new BrowseDescription(
                open.remove(),
                BrowseDirection.Forward,
                NodeIds.HierarchicalReferences,
                true,
                uint(0),
                uint(63)));
      }
      for (BrowseResult result : client.ua.browse(batch)) {
        for (ReferenceDescription child :
            requireNonNullElse(result.getReferences(), new ReferenceDescription[0])) {
          child
              .getNodeId()
              .toNodeId(client.ua.getNamespaceTable())
              .filter(seen::add)
              .ifPresent(open::add);
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(900 * DRIVES);
  }

  private static void readHistory(Client client) throws UaException {
    Instant now = Instant.now();
    var lastHour =
        new ReadRawModifiedDetails(
            false, new DateTime(now.minusSeconds(3600)), new DateTime(now), uint(0), true);
    for (int n = 1; n <= DRIVES; n++) {
      for (Variable variable : Variables.recorded(Families.VFD_E)) {
        assertThat(
                client
                    .history("Drive" + n + "." + variable.path(), lastHour, null)
                    .getStatusCode()
                    .isGood())
            .isTrue();
      }
    }
  }
}
