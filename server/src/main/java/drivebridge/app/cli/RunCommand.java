package drivebridge.app.cli;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.bridge.HeapWatch;
import drivebridge.app.bridge.Libraries;
import drivebridge.app.config.Config;
import drivebridge.app.service.ClassArchive;
import drivebridge.app.service.HangUpSignal;
import drivebridge.app.service.Systemd;
import drivebridge.field.link.serial.SerialLibrary;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description =
        "Serves the drives over OPC UA and PROFIBUS until Ctrl-C. On Linux, SIGTERM ends it too, and SIGHUP reloads the file. With no file, runs a demo with two simulated drives.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Callable<Integer> {
  private static final Systemd SYSTEMD = new Systemd(System.getenv());

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", arity = "0..1", description = "The YAML file.")
  private @Nullable Path file;

  @Override
  public Integer call() throws IOException, InterruptedException {
    // First of all, so that the signal never ends the bridge. One that comes early waits for the
    // start.
    var started = new CompletableFuture<Bridge>();
    ExecutorService reloads = Threads.queue("reload", 1, () -> {});
    Runnable onHangUp = () -> reloads.execute(() -> started.join().reloadOnSignal());
    HangUpSignal.handle(onHangUp);
    SerialLibrary.afterLoading(() -> HangUpSignal.handle(onHangUp));

    Windows.askForFineTimer();
    Libraries.await();
    Config config = file == null ? Config.demo() : Config.read(file);
    Bridge.requireHeap(config);
    Bridge bridge = Bridge.of(config, Clock.system());
    bridge.start(
        () -> {
          shutDownOnSignal(bridge);
          new HeapWatch(bridge::shedSubscriptions, () -> end(bridge, false), Clock.system())
              .start();
        });
    started.complete(bridge);
    SYSTEMD.ready("Serving at " + bridge.url());
    SYSTEMD.feedWatchdog(bridge::fault, Clock.system());
    spec.commandLine().getOut().println("ready " + bridge.url());
    ClassArchive.makeIfMissing();
    // From here on only a signal or a full heap ends the process.
    Thread.currentThread().join();
    return 0;
  }

  /** The first to call it ends the process. */
  private static synchronized void end(Bridge bridge, boolean asked) {
    boolean clean = false;
    try {
      // Beside the stops, which nothing may hold up.
      Threads.daemon("notify", SYSTEMD::stopping).start();
      clean = bridge.shutDown();
      Logs.flush();
    } finally {
      // Otherwise the status would be the signal's, whether or not the motors were stopped.
      Runtime.getRuntime().halt((clean && asked) ? 0 : 1);
    }
  }

  private static void shutDownOnSignal(Bridge bridge) {
    Runnable shutDown = () -> end(bridge, true);
    SerialLibrary.beforePortsClose(shutDown);
    Runtime.getRuntime().addShutdownHook(new Thread(shutDown, "shutdown"));
  }
}
