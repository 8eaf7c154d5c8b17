package drivebridge.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** A process that a test has started, and ends. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  public Child(Path folder, List<String> command) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  /** Runs a main class from the tests' class path. */
  public static Child java(Path folder, Class<?> main, String... args) throws IOException {
    return java(folder, "512m", main, args);
  }

  /** The same, with the launchers' options and that much heap. */
  public static Child java(Path folder, String heap, Class<?> main, String... args)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../packaging/jvm.options").toAbsolutePath(),
                "-Xmx" + heap,
                "-D" + QuietLogs.AS_THE_PRODUCT + "=true",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(args));
    return new Child(folder, command);
  }

  /**
   * From below the ports that the system hands out by itself, which another test could be given
   * before this one is used.
   */
  public static int freePort() throws IOException {
    while (true) {
      try (var socket =
          new ServerSocket(
              ThreadLocalRandom.current().nextInt(10_000, 22_000),
              1,
              InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        // Another may be free.
      }
    }
  }

  /** Waits for the line "ready WHERE", and returns the place. */
  public String ready() throws IOException {
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(60))
        .until(() -> Files.readString(out).endsWith("\n") || !process.isAlive());
    assertThat(Files.readString(out)).as(errors()).startsWith("ready ");
    return Files.readString(out).substring(6).strip();
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** A figure of the process from a file in /proc, such as VmHWM in "status". */
  public long proc(String file, String key) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid(), file)).stream()
        .filter(line -> line.startsWith(key + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }

  public double residentMegabytes() throws IOException {
    return proc("status", "VmRSS") * 1024 / 1e6;
  }

  /** The bytes that are still in use after a full collection, which stops the process meanwhile. */
  public long liveHeap() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, String.valueOf(process.pid()), "GC.class_histogram").start();
    return Long.parseLong(
        new String(histogram.getInputStream().readAllBytes(), UTF_8)
            .strip()
            .replaceFirst("(?s).*\\s", ""));
  }

  public Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** Of the threads whose names begin so, and that are still there. */
  public Duration cpuOfThreads(String prefix) throws IOException {
    long nanos = 0;
    for (File task : new File("/proc/" + process.pid() + "/task").listFiles()) {
      try {
        if (Files.readString(task.toPath().resolve("comm")).startsWith(prefix)) {
          nanos +=
              Long.parseLong(Files.readString(task.toPath().resolve("schedstat")).split(" ")[0]);
        }
      } catch (NoSuchFileException e) {
        // It has just ended.
      }
    }
    return Duration.ofNanos(nanos);
  }

  public String errors() throws IOException {
    return Files.readString(err);
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() {
    process.destroy();
    return exitStatus();
  }

  public int exitStatus() {
    return process.onExit().orTimeout(60, TimeUnit.SECONDS).join().exitValue();
  }

  /** Holds the process still, or lets it go on. */
  public void freeze(boolean on) throws IOException {
    new ProcessBuilder("sh", "-c", "kill -" + (on ? "STOP " : "CONT ") + process.pid())
        .start()
        .onExit()
        .join();
    await()
        .until(
            () ->
                Files.readString(Path.of("/proc/" + process.pid(), "status")).contains("(stopped)")
                    == on);
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.destroyForcibly();
    exitStatus();
  }

  @Override
  public void close() {
    kill();
  }
}
