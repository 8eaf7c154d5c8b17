package drivebridge.app.cli;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.bridge.HeapWatch;
import drivebridge.app.bridge.Libraries;
import drivebridge.app.config.Config;
import drivebridge.app.service.ClassArchive;
import drivebridge.app.service.HangUpSignal;
import drivebridge.app.service.OldSecrets;
import drivebridge.app.service.Systemd;
import drivebridge.app.service.Watchdog;
import drivebridge.field.link.serial.SerialLibrary;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import drivebridge.support.windows.Windows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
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
    OldSecrets.restrict(config.opcua().data(), config.opcua().certs());
    var ending = new Ending(bridge, SYSTEMD);
    try {
      serve(bridge, ending, started);
    } finally {
      // Only a throwable leads here.
      ending.noteFailure();
    }
    return ExitCode.SOFTWARE;
  }

  /** Only a signal, a full heap or a lasting fault ends it, and with it the process. */
  private void serve(Bridge bridge, Ending ending, CompletableFuture<Bridge> started)
      throws IOException, InterruptedException {
    bridge.start(
        () -> {
          ending.onSignal();
          new HeapWatch(bridge::shedSubscriptions, ending::fail, Clock.system()).start();
        });
    started.complete(bridge);
    SYSTEMD.ready("Serving at " + bridge.url());
    // The threads that a shutdown ends are no fault.
    Supplier<Optional<String>> fault = () -> ending.hasBegun() ? Optional.empty() : bridge.fault();
    new Watchdog(fault, SYSTEMD, ending::fail, Clock.system()).start();
    spec.commandLine().getOut().println("ready " + bridge.url());
    ClassArchive.makeIfMissing();
    Thread.currentThread().join();
  }
}
