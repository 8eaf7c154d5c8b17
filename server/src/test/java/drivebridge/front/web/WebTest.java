package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.counters.OperationCounters;
import drivebridge.support.notice.Notice;
import drivebridge.testing.Child;
import drivebridge.testing.Generated;
import drivebridge.testing.LogCapture;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server's answers, for a drive in virtual time. The page itself is tested in a browser. */
class WebTest {
  @TempDir Path data;
  private static final String NAME = "<b>\"Süd\\</b>";

  private final Rig rig =
      Rig.of("lines: [{name: L, port: sim, drives: [{name: '%s'}]}]".formatted(NAME)).running();
  private WebServer server;
  private int port;

  @BeforeEach
  void start() throws IOException {
    port = Child.freePort();
    server =
        new WebServer(
            new WebSettings("127.0.0.1", port),
            sources(Rig.registry(List.of(rig.drive))),
            rig.clock);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop();
  }

  @Test
  void theManualListsEachMetric() throws IOException {
    Generated.assertPart(
        "docs/status-page.md",
        "metrics",
        Generated.table(
            List.of("Name", "Meaning"),
            new Metrics(sources(Rig.registry(List.of(rig.drive))))
                .now().stream()
                    .map(
                        metric ->
                            List.of(
                                "`"
                                    + metric.getMetadata().getName().replace("drivebridge_", "")
                                    + (metric instanceof CounterSnapshot ? "_total`" : "`"),
                                metric.getMetadata().getHelp().replaceFirst("\\. .*", ".")))
                    .toList()));
  }

  private String ask(String request, String host) throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private String get(String path) throws IOException {
    return ask("GET " + path, "localhost:" + port);
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, localhost, 200", "HEAD /page/uplot.js, 127.0.0.1:1, 200",
        "GET /healthz, [::1]:8480, 200",
    "GET /, plant.example, 403", "GET /metrics, localhost.example, 403",
        "GET /page/status, 127.0.0.1.example, 403",
    "POST /, localhost, 405", "GET /page/../logback.xml, localhost, 404",
        "GET /page/trend?drive=none, localhost, 404"
  })
  void answersOnlyReadsOfItsOwnPathsUnderItsOwnName(String request, String host, int status)
      throws IOException {
    assertThat(ask(request, host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void metricsQuoteTheNameAndLeaveOutWhatIsNotKnown() throws IOException {
    String labels = "{drive=\"<b>\\\"Süd\\\\</b>\",line=\"L\"} ";
    rig.run(10_000);
    assertThat(get("/metrics"))
        .contains(
            "drivebridge_output_frequency_hertz" + labels + "50.0",
            "drivebridge_drive_up" + labels + "1.0",
            "# TYPE drivebridge_polls_total counter")
        .doesNotContain("speed_rpm{");

    rig.cutCable();
    rig.runUntil(rig::lost);
    assertThat(get("/metrics"))
        .contains("drivebridge_drive_up" + labels + "0.0", "alarm=\"LinkLost\"")
        .doesNotContain("hertz{");
    assertThat(get("/healthz")).startsWith("HTTP/1.1 200");
  }

  @Test
  void aLineThatHasStoppedCyclingIsUnhealthyAndShowsNoNumber() throws IOException {
    rig.clock.advance(10_000);
    rig.checkForHang();

    assertThat(get("/healthz")).startsWith("HTTP/1.1 503").contains(": L");
    assertThat(get("/metrics"))
        .doesNotContain("hertz{")
        .containsPattern("drivebridge_drive_up\\{.*} 0.0");
    assertThat(get("/page/status"))
        .contains("\"stale\":true")
        .doesNotContainPattern("\"number\":\\d");
  }

  @Test
  void theMonitorDecodesFramesAndMasksPasswords() throws IOException {
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.run(3000);
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0009, 4321));
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x07FD));

    assertThat(get("/page/status?drive=" + URLEncoder.encode(NAME, UTF_8)))
        .contains(
            "write control word = 0x0012 (run, forward); setpoint = 50.00 Hz",
            "P00.09 Password definition = ****",
            "exception 02, no such address")
        .doesNotContain("4321 raw", "10E1", "read 0x2100-0x2104");
  }

  @Test
  void aNoticeIsOnThePageAndInTheMetrics() throws IOException {
    assertThat(ask("GET /page/status", "localhost")).contains("The disk is full.");
    assertThat(ask("GET /metrics", "localhost"))
        .contains(
            "drivebridge_notices{kind=\"disk\"} 1.0",
            "drivebridge_notices{kind=\"data_lost\"} 0.0");
  }

  @Test
  void moreHalfSentRequestsThanThreadsShutNobodyOut() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() < 100) {
        stalled.add(new Socket(InetAddress.getLoopbackAddress(), port));
        stalled
            .get(stalled.size() - 1)
            .getOutputStream()
            .write("GET / HTTP/1.1\r\n".getBytes(UTF_8));
      }
      assertThat(ask("GET /healthz", "localhost")).startsWith("HTTP/1.1 200");
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void aBrowserThatStallsHoldsUpNoOther() throws IOException {
    try (var stalled = new Socket(InetAddress.getLoopbackAddress(), port)) {
      stalled.getOutputStream().write("GET /page/status HTTP/1.1\r\nHo".getBytes(UTF_8));

      assertThat(get("/healthz")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aPortThatIsTakenCostsOnlyThePage() throws IOException {
    try (var log = new LogCapture()) {
      new WebServer(new WebSettings("127.0.0.1", port), sources(new DriveRegistry()), rig.clock)
          .start();

      assertThat(log.warnings()).singleElement().asString().contains("no status page", "web.port");
    }
  }

  private PageSources sources(DriveRegistry drives) throws IOException {
    var alarms = new Alarms(drives, StoredAlarms.NONE, rig.clock);
    var counters = new OperationCounters(data, drives, rig.clock);
    return new PageSources(
        drives,
        alarms,
        counters,
        null,
        new Feed(new FeedSources(drives, alarms, counters, null, "0"), data, rig.clock),
        () -> List.of(new Notice(Notice.Kind.DISK, "The disk is full.")));
  }
}
