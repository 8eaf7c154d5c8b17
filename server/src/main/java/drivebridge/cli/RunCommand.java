package drivebridge.cli;

import drivebridge.bridge.Bridge;
import drivebridge.bridge.HeapWatch;
import drivebridge.config.Config;
import drivebridge.config.Port;
import drivebridge.link.SerialLink;
import drivebridge.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description =
        "Serves the drives over OPC UA and PROFIBUS until Ctrl-C or SIGTERM. With no file, runs a demo with two simulated drives.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", arity = "0..1", description = "The YAML file.")
  private @Nullable Path file;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Config config = file == null ? Config.demo() : Config.read(file);
    Bridge.requireHeap(config);
    Bridge bridge = new Bridge(config, Clock.system());
    bridge.start(
        () -> {
          shutDownOnSignal(bridge, config);
          new HeapWatch(bridge::shedSubscriptions, () -> end(bridge, false), Clock.system())
              .start();
        });
    spec.commandLine().getOut().println("ready " + bridge.url());
    // From here on only a signal or a full heap ends the process.
    Thread.currentThread().join();
    return 0;
  }

  /** The first to call it ends the process. */
  private static synchronized void end(Bridge bridge, boolean asked) {
    boolean clean = false;
    try {
      clean = bridge.shutDown();
      Logs.flush();
    } finally {
      // Otherwise the status would be the signal's, whether or not the motors were stopped.
      Runtime.getRuntime().halt((clean && asked) ? 0 : 1);
    }
  }

  private static void shutDownOnSignal(Bridge bridge, Config config) {
    Runnable shutDown = () -> end(bridge, true);
    if ((config.profibus() == null
            && config.lines().stream().noneMatch(line -> line.port() instanceof Port.Serial))
        || !SerialLink.beforePortsClose(shutDown)) {
      Runtime.getRuntime().addShutdownHook(new Thread(shutDown, "shutdown"));
    }
  }
}
