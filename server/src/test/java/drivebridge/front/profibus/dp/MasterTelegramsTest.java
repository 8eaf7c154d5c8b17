package drivebridge.front.profibus.dp;

import static drivebridge.support.time.Clock.millis;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.front.profibus.fdl.TelegramScanner;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.plc.Arrival;
import drivebridge.testing.Hex;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The recorded scenarios, against the slave with the loopback application that they assume. */
class MasterTelegramsTest {
  private static final DpDiagnosis TIMED_OUT =
      new DpDiagnosis(new SpDiagnosis(SpDiagnosis.SpStatus.TIMEOUT, 0), true, false);

  static Stream<Arguments> scenarios() throws IOException {
    String text =
        new String(
            MasterTelegramsTest.class.getResourceAsStream("master-telegrams.txt").readAllBytes(),
            UTF_8);
    List<String> scenarios =
        Stream.of(text.replaceAll(" *#.*", "").split("\n\\[")).skip(1).toList();
    assertThat(scenarios).hasSize(6);
    return scenarios.stream()
        .flatMap(
            scenario ->
                Stream.of(1, 2, 3, 7, 256)
                    .map(
                        size ->
                            Arguments.of(
                                scenario.substring(0, scenario.indexOf(']')),
                                size,
                                scenario
                                    .lines()
                                    .skip(1)
                                    .filter(line -> !line.isBlank())
                                    .toList())));
  }

  @ParameterizedTest(name = "{0} in pieces of {1}")
  @MethodSource("scenarios")
  void answersAsRecorded(String name, int size, List<String> lines) {
    TelegramScanner scanner = new TelegramScanner();
    DpSlave slave = new DpSlave(8, SlaveIdentity.DELTA);
    Bytes answer = Bytes.EMPTY;
    long now = 0;
    int exchanges = 0;
    for (String line : lines) {
      if (line.startsWith("wait")) {
        now += millis(Long.parseLong(line.substring(5)));
      } else if (line.startsWith("<")) {
        assertThat(answer.isEmpty() ? "none" : answer.toString()).isEqualTo(line.substring(2));
      } else {
        Telegram request = deliver(Hex.bytes(line.substring(2)), size, scanner, now += millis(10));
        exchanges += request.dsap() == Telegram.DEFAULT_SAP && request.function() == 0xD ? 1 : 0;
        Bytes loopback =
            slave.exchange() == null ? Bytes.EMPTY : slave.exchange().applied().bytes();
        DpDiagnosis dpDiagnosis =
            name.equals("diag") && exchanges >= 2 && exchanges < 4 ? TIMED_OUT : DpDiagnosis.NORMAL;
        DpSlave.Reaction reaction =
            slave.receive(
                request, new Arrival(now, now), new DpSlave.Images(loopback, dpDiagnosis));
        slave = reaction.slave();
        answer = reaction.answer();
      }
    }
  }

  private static Telegram deliver(Bytes frame, int size, TelegramScanner scanner, long now) {
    for (int at = 0; at < frame.length(); at += size) {
      assertThat(scanner.next()).isNull();
      scanner.add(frame.slice(at, Math.min(frame.length(), at + size)), now);
    }
    return scanner.next();
  }
}
