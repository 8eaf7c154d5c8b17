package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Role;
import drivebridge.testing.Generated;
import drivebridge.testing.LogCapture;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  private PageRig page;
  private int port;

  @BeforeEach
  void start() throws IOException {
    page = new PageRig(rig, data);
    port = page.anonymous.port();
  }

  @AfterEach
  void stop() {
    page.close();
  }

  @Test
  void theManualListsEachMetric() throws IOException {
    Generated.assertPart(
        "docs/status-page.md",
        "metrics",
        Generated.table(
            List.of("Name", "Meaning"),
            new Metrics(page.sources)
                .now().stream()
                    .map(
                        metric ->
                            List.of(
                                "`" + name(metric).replace("drivebridge_", "") + "`",
                                metric.getMetadata().getHelp().replaceFirst("\\. .*", ".")))
                    .toList()));
  }

  @Test
  void eachRouteAndMetricKeepsItsName() throws IOException {
    Path fixtures = Path.of("src/test/resources/compatibility/format-3");

    assertThat(new Metrics(page.sources).now().stream().map(WebTest::name))
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(fixtures.resolve("metrics.txt")));
    assertThat(Files.readAllLines(fixtures.resolve("routes.txt")))
        .isNotEmpty()
        .allSatisfy(route -> assertThat(get(route)).startsWith("HTTP/1.1 200"));
  }

  private static String name(MetricSnapshot metric) {
    return metric.getMetadata().getName() + (metric instanceof CounterSnapshot ? "_total" : "");
  }

  private String ask(String request, String host) throws IOException {
    return page.raw(request, host, "");
  }

  private String get(String path) throws IOException {
    return ask("GET " + path, "localhost:" + port);
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, localhost, 200",
    "HEAD /page/files/uplot.js, 127.0.0.1:1, 200",
    "GET /healthz, [::1]:8480, 200",
    "GET /, plant.example, 403",
    "GET /metrics, localhost.example, 403",
    "GET /page/live, 127.0.0.1.example, 403",
    "POST /, localhost, 405",
    "GET /page/../version.txt, localhost, 404",
    "GET /page/files/..%2FMetrics.class, localhost, 404",
    "GET /page/files/types.d.ts, localhost, 404",
    "GET /page/trend?drive=none, localhost, 404"
  })
  void answersOnlyItsOwnPathsUnderItsOwnName(String request, String host, int status)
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
    assertThat(page.anonymous.see(Map.of("drive", NAME), "head:" + NAME).toString())
        .contains("its line hangs")
        .doesNotContainPattern("\"number\":\\d");
  }

  @Test
  void theMonitorDecodesFramesAndMasksPasswords() throws IOException {
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.run(3000);
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0009, 4321));
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x07FD));

    assertThat(
            page.logIn(Role.OBSERVER)
                .see(Map.of("drive", NAME, "part", "notableFrames"), "frames:" + NAME)
                .toString())
        .contains(
            "write control word = 0x0012 (run, forward); setpoint = 50.00 Hz",
            "P00.09 Password definition = ****",
            "exception 02, no such address")
        .doesNotContain("4321 raw", "10E1", "read 0x2100-0x2104");
  }

  @Test
  void aNoticeIsOnThePageAndInTheMetrics() throws IOException {
    assertThat(page.anonymous.see(Map.of(), "plant").toString()).contains("The disk is full.");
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
      stalled.getOutputStream().write("GET /metrics HTTP/1.1\r\nHo".getBytes(UTF_8));

      assertThat(get("/healthz")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aPortThatIsTakenCostsOnlyThePage() throws IOException {
    try (var log = new LogCapture()) {
      new PageRig(
              rig,
              Files.createDirectory(data.resolve("second")),
              new WebSettings("127.0.0.1", port, null, null, null))
          .close();
      assertThat(log.warnings()).singleElement().asString().contains("no status page", "web.port");
    }
  }

  @Test
  void answersAreCompressedAndNoOtherPageMayFrameThem() throws IOException {
    assertThat(page.raw("GET /page/files/uplot.js", "localhost", "Accept-Encoding: gzip\r\n"))
        .contains("Content-Encoding: gzip", "X-Frame-Options: DENY", "frame-ancestors 'none'");
  }
}
