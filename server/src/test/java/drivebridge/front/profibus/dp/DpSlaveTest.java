package drivebridge.front.profibus.dp;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.fdl.TelegramScanner;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.plc.Arrival;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of the state machine that the recorded scenarios leave out. */
class DpSlaveTest {
  private DpSlave slave = new DpSlave(8, SlaveIdentity.DELTA);
  private String refusal;
  private long now;
  private final DpMaster master = new DpMaster(8, this::send);

  private Bytes send(Bytes frame) {
    TelegramScanner scanner = new TelegramScanner();
    scanner.add(frame, 0);
    var reaction =
        slave.receive(
            scanner.next(),
            new Arrival(now, now),
            new DpSlave.Images(Hex.bytes("1111 2222"), DpDiagnosis.NORMAL));
    slave = reaction.slave();
    refusal = reaction.refusal();
    return reaction.answer();
  }

  @ParameterizedTest
  @CsvSource({
    "88 01 01 00 08DC 00, 0001 0002 0002 0001 0000, 42, ident number is 08DC",
    "88 00 01 00 08DB 00, 0001 0002 0002 0001 0000, 42, watchdog factor",
    "81 01 01 00 08DB 00, 0001 0002 0002 0001 0000, 12, reserved bit",
    "88 01 01 00 08DB 00, 0001 0005 0002 0001 0000, 42, dinLen is 5",
    "88 01 01 00 08DB 00, 0001 0002 0003 0001 0000, 42, dataOutput has a gap",
    "88 01 01 00 08DB 00, 0001 0002 0002 0001 0003, 42, lossSpComTreat is 3",
    "88 01 01 00 08DB 00, 0001, 42, is 18 bytes"
  })
  void refusedParametersEndTheExchangeAndNameTheField(
      String header, String tail, String status, String field) {
    master.startUp("00 F1", DpMaster.DEFAULTS, 10);

    assertThat(master.service(61, header + "2000 2001 0000 0000 2101 2102 2104 0000" + tail))
        .isEqualTo(Bytes.of(0xE5));
    assertThat(refusal).contains(field);
    assertThat(master.diagnosis()).isEqualTo(status + " 05 00 FF 08 DB");
  }

  @Test
  void aSlaveIsAValueThatATelegramDoesNotChange() {
    DpSlave before = slave;
    master.startUp("00 F1", DpMaster.DEFAULTS, 10);

    assertThat(before.parameterisation()).isNull();
    assertThat(slave.at(millis(999), millis(999)).exchange()).isNotNull();
    assertThat(slave.at(millis(1000), millis(1000)).exchange()).isNull();
    assertThat(slave.exchange()).isNotNull();
  }

  @Test
  void onlyTheOwnersOwnRequestsFeedTheWatchdog() {
    master.startUp("00 F1", DpMaster.DEFAULTS, 10);
    now = millis(900);
    master.globalControl(0);
    send(Hex.bytes("68 05 05 68 88 83 6D 3C 3E F2 16"));
    now = millis(1000);

    assertThat(master.exchange("0000 0000")).isEqualTo("RS");
  }

  @ParameterizedTest
  @CsvSource({"00, 11", "05, 11", "C8, 200"})
  void setPrmWithoutALockSetsOnlyMinTsdr(String value, int bits) {
    master.service(61, "00 01 01" + value + "FFFF 00");

    assertThat(slave.minTsdrBits()).isEqualTo(bits);
    assertThat(master.diagnosis()).isEqualTo("02 05 00 FF 08 DB");
  }

  @Test
  void anotherModuleInDataExchangeZeroesTheOutputsAndTheSameOneDoesNot() {
    master.startUp("00 F1", DpMaster.DEFAULTS, 0);
    master.exchange("0012 1388");
    master.service(62, "00 F1");
    assertThat(slave.exchange().applied().bytes()).isEqualTo(Hex.bytes("0012 1388"));

    master.service(62, "00 F3");
    assertThat(slave.exchange().applied())
        .isEqualTo(new DataExchange.Outputs(Bytes.of(new int[8]), 0));
  }

  @Test
  void ofAPairOfGlobalControlBitsTheEndWinsAndAReservedOneEndsTheExchange() {
    master.startUp("00 F1", DpMaster.DEFAULTS, 0);
    master.globalControl(0x28);
    assertThat(master.diagnosis()).startsWith("00 34");
    master.globalControl(0x3C);
    assertThat(master.diagnosis()).startsWith("00 04");
    master.globalControl(0x01);
    assertThat(master.diagnosis()).startsWith("12 05");
  }

  @ParameterizedTest
  @CsvSource({
    "88 82 6C 3B 3E 00, 10 02 08 02 0C 16, Get_Cfg with data",
    "08 02 43 00, 10 02 08 03 0D 16, send with acknowledgement",
    "08 02 47 00, '', multicast",
    "FF 82 6D 3C 3E, '', a broadcast that asks for an answer",
    "08 02 08 00, '', another slave's answer"
  })
  void otherRequests(String body, String answer, String what) {
    assertThat(send(DpMaster.frame(Hex.bytes(body))).toString()).as(what).isEqualTo(answer);
  }
}
