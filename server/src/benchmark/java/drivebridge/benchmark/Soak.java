package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import drivebridge.testing.PageClient;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.TcpDevice;
import java.io.IOException;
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
 * broker that fail. Recipes are written, the parameter record watches, the feed replays, and an
 * engineer uses the page.
 */
final class Soak {
  private static final int MINUTES = Integer.getInteger("benchmark.minutes", 30);
  private static final String GUEST =
      "  - {name: G, port: sim, drives: [{name: Guest, family: MS300}]}\n";

  private static final String PASSWORD = "only for the soak";

  private final Random random = new Random(1);
  private final AtomicLong sessions = new AtomicLong();
  private final AtomicLong recipes = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();

  private Soak() {}

  static void run(String launcher, Path folder) throws Exception {
    new Soak().soak(launcher, Files.createDirectories(folder));
  }

  private void soak(String launcher, Path folder) throws Exception {
    var remote = SerialDrive.setUp(Families.VFD_E, 1, SerialDrive.WIRE);
    int web = Child.freePort();
    ScheduledExecutorService work = Executors.newScheduledThreadPool(6);
    new UserFile(folder.resolve("data"))
        .change(
            users ->
                users.add(new User("night", Rights.of(Role.ENGINEER), Passwords.hash(PASSWORD))));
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
              - {name: D, port: sim, drives: [{name: Drive4}]}
            web: {port: %d}
            mqtt: {broker: '%s', node: Soak, replay: true}
            """
                    .formatted(server.port(), web, broker.address))) {
      faulty(serial.line).observe(exchange -> {});
      String url = plant.bridge.ready();
      command(folder, launcher, "params", "approve", "--drive", "Drive4", "--url", url);
      PageClient engineer = new PageClient(web).logIn("night", PASSWORD);
      repeat(work, 1000, () -> visit(url));
      repeat(work, 2000, () -> recipe(plant.client));
      repeat(work, 500, () -> browse(engineer));
      // Looking alone does not keep a login.
      repeat(work, 60_000, () -> engineer.post("/page/active", Map.of()).join());
      repeat(work, 7000, () -> outage(serial, server, remote));
      repeat(work, 10_000, () -> reload(launcher, folder));
      repeat(work, 45_000, () -> brokerOutage(broker));
      for (int minute = 1; minute <= MINUTES; minute++) {
        Thread.sleep(60_000);
        try (Stream<Path> handles =
            Files.list(Path.of("/proc/" + plant.bridge.handle().pid(), "fd"))) {
          Figures.note(
              "minute %2d: live heap %.1f MB, %d threads, %d file handles, %d sessions and %d whole recipes so far, %d visits or reloads failed",
              minute,
              plant.bridge.liveHeap() / 1e6,
              plant.bridge.proc("status", "Threads"),
              handles.count(),
              sessions.get(),
              recipes.get(),
              failures.get());
        }
      }
      work.shutdown();
      assertThat(work.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
      assertThat(plant.bridge.errors()).doesNotContain("Internal error", "Exception");
      assertThat(recipes).hasPositiveValue();
      assertThat(plant.client.value("Drive4.Alarms.ParameterDrift.ActiveState.Id")).isEqualTo(true);
      assertThat(engineer.get("/metrics").join().body())
          .containsPattern("mqtt_connections_total [1-9]");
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

  /** On a faulty line, or to the drive whose ramps then differ from the approved ones. */
  private Object recipe(Client mes) {
    String drive = List.of("Drive1", "Drive2", "Drive4").get(random.nextInt(3));
    var call =
        Client.method(
            drive + ".Parameters.WriteRecipe",
            new String[] {"RampUpTime", "RampDownTime"},
            new Double[] {1.0 + random.nextInt(5), 1.0 + random.nextInt(5)});
    return recipes.addAndGet(mes.callAll(List.of(call)).join().contains("Good") ? 1 : 0);
  }

  private Object browse(PageClient page) throws IOException {
    if (random.nextInt(3) == 0) {
      return page.see(Map.of("search", "", "drive", "Drive1", "part", "allFrames"), "groups");
    }
    long now = System.currentTimeMillis();
    List<String> paths =
        List.of(
            "/metrics",
            "/page/last-trips?drive=Drive1",
            "/page/timeline?most=200&from=0&to=" + now,
            "/page/parameters?drive=Drive4",
            "/page/trend?drive=Drive3&quantity=OutputCurrent&from=%d&to=%d"
                .formatted(now - 600_000, now));
    HttpResponse<String> answer = page.get(paths.get(random.nextInt(paths.size()))).join();
    if (answer.statusCode() != 200) {
      throw new IOException(answer.uri() + ": " + answer.body());
    }
    return answer;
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
            Figures.note("%s", e);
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
    command(folder, launcher, "reload", config.toString());
    return config;
  }

  private static void command(Path folder, String... words) throws IOException {
    try (var command = new Child(folder, List.of(words))) {
      if (command.exitStatus() != 0) {
        throw new IOException(command.errors());
      }
    }
  }

  private Object brokerOutage(Mosquitto broker) throws Exception {
    broker.close();
    Thread.sleep(random.nextInt(10_000));
    broker.start();
    return broker;
  }
}
