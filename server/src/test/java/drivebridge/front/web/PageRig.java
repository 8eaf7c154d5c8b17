package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import drivebridge.app.config.Config;
import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.front.users.Accounts;
import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.front.web.admin.Reloads;
import drivebridge.front.web.live.PageSources;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.trips.TripRecorder;
import drivebridge.support.input.Spelling;
import drivebridge.support.notice.Notice;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import drivebridge.testing.Child;
import drivebridge.testing.PageClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import tools.jackson.databind.JsonNode;

/** The page's server on a {@link Rig}, whose time passes only as the test says. */
final class PageRig implements AutoCloseable {
  static final String PASSWORD = "top secret";
  private static final String HASH = Passwords.hash(PASSWORD);

  final Rig rig;
  final WebServer server;
  final PageSources sources;
  final PageClient anonymous;
  final List<DriveAction> audited = new CopyOnWriteArrayList<>();
  final Path data;
  final Accounts accounts;
  private final AuditWriter trail;

  PageRig(Rig rig, Path folder) throws IOException {
    this(rig, folder, new WebSettings("127.0.0.1", Child.freePort(), null, null, null));
  }

  PageRig(Rig rig, Path folder, WebSettings settings) throws IOException {
    this.rig = rig;
    Config config =
        Config.read(
            Files.writeString(
                folder.resolve("plant.yaml"),
                "lines: [{name: L, port: sim, drives: [{name: D}]}]"));
    data = Files.createDirectories(config.opcua().data());
    DriveRegistry drives = Rig.registry(rig.drives);
    drives.all().forEach(drive -> drive.audit(audited::add));
    var alarms = new Alarms(drives, StoredAlarms.NONE, rig.clock);
    var counters = new OperationCounters(data, drives, rig.clock);
    trail = new AuditWriter(config.audit(), rig.clock);
    sources =
        new PageSources(
            drives,
            alarms,
            counters,
            new ParameterRecord(
                data,
                drives,
                alarms,
                (drive, code, values, text) -> {},
                Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("record", task)),
                rig.clock),
            new TripRecorder(data, drives, trail, rig.clock),
            null,
            new Feed(new FeedSources(drives, alarms, counters, null, "0"), data, rig.clock),
            () -> List.of(new Notice(Notice.Kind.DISK, "The disk is full.")));
    accounts = new Accounts(new UserFile(data), Clock.system());
    Reloads reloads = (who, dryRun) -> new Reloads.Result(true, List.of("Pump: added."), List.of());
    server =
        new WebServer(
            settings,
            sources,
            new Administration(config.opcua(), accounts, trail, audited::add, reloads),
            rig.clock);
    server.start();
    anonymous = new PageClient(settings.port());
  }

  PageClient logIn(String name, Rights rights) throws IOException {
    new UserFile(data)
        .change(
            users -> {
              users.removeIf(user -> user.name().equals(name));
              users.add(new User(name, rights, HASH));
            });
    return anonymous.logIn(name, PASSWORD);
  }

  PageClient logIn(Role role) throws IOException {
    return logIn(Spelling.of(role), Rights.of(role));
  }

  /** Lets the line work until the answer is there. */
  HttpResponse<String> answer(CompletableFuture<HttpResponse<String>> request) {
    runUntil(request::isDone);
    return request.join();
  }

  /** Returns what the user's job has said before it asks. */
  String awaitQuestion(PageClient user) {
    try (PageClient.Viewer viewer = user.look(Map.of())) {
      runUntil(() -> viewer.until(any -> true).at("/job/state").asString().equals("ASKING"));
      return viewer.until(any -> true).get("jobLines").toString();
    }
  }

  void runUntil(Callable<Boolean> condition) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(2))
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              rig.run(50);
              return condition.call();
            });
  }

  /**
   * Says yes to each question of the user's job, and returns its state and its lines once it has
   * ended.
   */
  String finishJob(PageClient user) {
    try (PageClient.Viewer viewer = user.look(Map.of())) {
      while (true) {
        runUntil(
            () ->
                !viewer
                    .until(shown -> shown.has("job"))
                    .at("/job/state")
                    .asString()
                    .equals("RUNNING"));
        JsonNode shown = viewer.until(any -> true);
        String step = shown.at("/job/step").asString();
        if (shown.at("/job/state").asString().matches("DONE|FAILED")) {
          return shown.at("/job/state").asString() + shown.get("jobLines");
        }
        user.post("/page/job/answer", Map.of("step", step, "yes", true)).join();
      }
    }
  }

  /** By hand, since Java's client would not send another Host. */
  String raw(String request, String host, String more) throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), anonymous.port())) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n" + more + "\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Override
  public void close() {
    server.stop();
    sources.trips().close();
    sources.parameters().close();
    trail.close();
  }
}
