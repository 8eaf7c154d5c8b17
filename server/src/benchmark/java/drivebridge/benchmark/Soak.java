package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import drivebridge.testing.PageClient;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.TcpDevice;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/**
 * The packaged bridge for half an hour, with clients and drives that come and go, and lines and a
 * broker that fail.
 */
final class Soak {
  private static final int MINUTES = Integer.getInteger("benchmark.minutes", 30);
  private static final String GUEST =
      "  - {name: G, port: sim, drives: [{name: Guest, family: MS300}]}\n";

  private final Random random = new Random(1);
  private final AtomicLong sessions = new AtomicLong();
  private final HttpClient browser =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final AtomicLong failures = new AtomicLong();

  private Soak() {}

  static void run(String launcher, Path folder) throws Exception {
    new Soak().soak(launcher, Files.createDirectories(folder));
  }

  private void soak(String launcher, Path folder) throws Exception {
    var remote = SerialDrive.setUp(Families.VFD_E, 1, SerialDrive.WIRE);
    int web = Child.freePort();
    ScheduledExecutorService work = Executors.newScheduledThreadPool(5);
    try (var serial = new SerialDrive(folder);
        var server =
            new TcpDevice(() -> faulty(new SimulatedLine(List.of(remote), Framing.RTU, 0)));
        var broker = new Mosquitto(folder);
        var plant =
            new SimulatedPlant(
                launcher,
                folder,
                """
              - {name: A, port: port, drives: [{name: Drive1}]}
              - {name: B, port: 'rtu+tcp://127.0.0.1:%d', drives: [{name: Drive2}, {name: Dead, unit: 2}]}
              - {name: C, port: sim, drives: [{name: Drive3, simulation: terminals}]}
            web: {port: %d}
            mqtt: {broker: '%s', node: Soak}
            """
                    .formatted(server.port(), web, broker.address))) {
      faulty(serial.line).observe(exchange -> {});
      String url = plant.bridge.ready();
      repeat(work, 1000, () -> visit(url));
      repeat(work, 500, () -> browse(web));
      repeat(work, 7000, () -> outage(serial, server, remote));
      repeat(work, 10_000, () -> reload(launcher, folder));
      repeat(work, 45_000, () -> brokerOutage(broker));
      for (int minute = 1; minute <= MINUTES; minute++) {
        Thread.sleep(60_000);
        try (Stream<Path> handles =
            Files.list(Path.of("/proc/" + plant.bridge.handle().pid(), "fd"))) {
          Figures.note(
              "minute %2d: live heap %.1f MB, %d threads, %d file handles, %d sessions so far, %d visits or reloads failed",
              minute,
              plant.bridge.liveHeap() / 1e6,
              plant.bridge.proc("status", "Threads"),
              handles.count(),
              sessions.get(),
              failures.get());
        }
      }
      work.shutdown();
      assertThat(work.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
      assertThat(plant.bridge.errors()).doesNotContain("Internal error", "Exception");
    }
  }

  private SimulatedLine faulty(SimulatedLine line) {
    line.inject(
        message ->
            random.nextInt(30) > 0
                ? LineFault.NONE
                : LineFault.values()[random.nextInt(LineFault.TWICE.ordinal())]);
    return line;
  }

  private Object visit(String url) throws UaException {
    var client = new Client(url);
    String drive = "Drive" + (1 + random.nextInt(2));
    client.watch(drive + ".Status.OutputFrequency", item -> {});
    client.watch(drive + ".Parameters.P01_09", item -> {});
    new EventWatch(client, NodeIds.Server, EventWatch.filter(null, "Message"));
    // It leaves its continuation point open.
    client.history(
        "Drive3.Status.OutputCurrent",
        new ReadRawModifiedDetails(
            false, new DateTime(Instant.EPOCH), DateTime.now(), uint(500), true),
        null);
    client.call(drive + ".Control.Start", 10.0 + random.nextInt(40), false);
    client.write(drive + ".Parameters.P01_10", 1.0 + random.nextInt(5));
    // One in five drops its connection without a word.
    if (sessions.incrementAndGet() % 5 == 0) {
      client.ua.getTransport().disconnect().join();
    }
    client.ua.disconnectAsync();
    return client;
  }

  private Object browse(int port) throws Exception {
    if (random.nextInt(3) == 0) {
      return new PageClient(port)
          .see(Map.of("search", "", "drive", "Drive1", "part", "allFrames"), "groups");
    }
    long now = System.currentTimeMillis();
    String path =
        List.of(
                "metrics",
                "page/last-trips?drive=Drive1",
                "page/trend?drive=Drive3&quantity=OutputCurrent&from="
                    + (now - 600_000)
                    + "&to="
                    + now)
            .get(random.nextInt(3));
    return browser.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/" + path)).build(),
        HttpResponse.BodyHandlers.discarding());
  }

  private Object outage(SerialDrive serial, TcpDevice server, SimulatedDrive remote)
      throws Exception {
    serial.unplug();
    server.hangUp();
    remote.power(false);
    Thread.sleep(random.nextInt(2000));
    serial.plugIn();
    remote.power(true);
    return serial;
  }

  private void repeat(ScheduledExecutorService work, long pauseMs, Callable<Object> task) {
    work.scheduleWithFixedDelay(
        () -> {
          try {
            task.call();
          } catch (Exception e) {
            failures.incrementAndGet();
          }
        },
        pauseMs,
        pauseMs,
        TimeUnit.MILLISECONDS);
  }

  private static Object reload(String launcher, Path folder) throws IOException {
    Path config = folder.resolve("plant.yaml");
    String before = Files.readString(config);
    Files.writeString(
        config,
        before.contains(GUEST)
            ? before.replace(GUEST, "")
            : before.replace("lines:\n", "lines:\n" + GUEST));
    try (var reload = new Child(folder, List.of(launcher, "reload", config.toString()))) {
      if (reload.exitStatus() != 0) {
        throw new IOException(reload.errors());
      }
    }
    return config;
  }

  private Object brokerOutage(Mosquitto broker) throws Exception {
    broker.close();
    Thread.sleep(random.nextInt(10_000));
    broker.start();
    return broker;
  }
}
