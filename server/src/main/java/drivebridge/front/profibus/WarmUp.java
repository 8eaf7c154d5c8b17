package drivebridge.front.profibus;

import static java.util.Objects.requireNonNull;

import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.dp.DpModule;
import drivebridge.front.profibus.dp.DpSlave;
import drivebridge.front.profibus.dp.Sap;
import drivebridge.front.profibus.dp.SlaveIdentity;
import drivebridge.front.profibus.fdl.Telegram;
import drivebridge.front.profibus.fdl.TelegramScanner;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.plc.Arrival;
import java.util.List;

/**
 * Runs the protocol on made-up telegrams, so that a master's first ones do not wait for the JVM.
 */
final class WarmUp {
  private static final int ROUNDS = 400;

  private WarmUp() {}

  static void run() {
    DpModule module = DpModule.PPO_1;
    Bytes outputs = Bytes.of(new int[module.length()]);
    int ident = StationSettings.DELTA_IDENT_NUMBER;
    Bytes parameters =
        Bytes.of(0x88, 100, 1, 0, ident >> 8, ident, 0).plus(UserParameters.DEFAULTS.encode());
    List<Telegram> startUp =
        List.of(
            request(Sap.SLAVE_DIAG, Bytes.EMPTY),
            request(Sap.SET_PRM, parameters),
            request(Sap.CHK_CFG, module.identifiers()),
            request(Telegram.DEFAULT_SAP, outputs));
    var images = new DpSlave.Images(outputs, DpDiagnosis.NORMAL);
    TelegramScanner scanner = new TelegramScanner();
    DpSlave slave = new DpSlave(1, SlaveIdentity.DELTA);
    for (int round = 0; round < ROUNDS; round++) {
      for (Telegram telegram : startUp) {
        scanner.add(telegram.encode(), 0);
        slave = slave.receive(requireNonNull(scanner.next()), new Arrival(0, 0), images).slave();
      }
    }
  }

  private static Telegram request(int sap, Bytes data) {
    return new Telegram(1, 2, 0x6D, sap, sap, data);
  }
}
