package drivebridge.front.profibus.dp;

import drivebridge.field.link.Bytes;
import drivebridge.gateway.module.DpDiagnosis;
import drivebridge.gateway.module.StationStatus;

/**
 * What a slave keeps for Slave_Diag.
 *
 * @param faults the bits of the first byte that a refused request has set
 * @param ofDrive the part that tells of the link to the drive
 * @param unread whether that part has changed since the owner fetched it
 */
record SlaveDiagnosis(int faults, DpDiagnosis ofDrive, boolean unread) {
  static final SlaveDiagnosis NONE = new SlaveDiagnosis(0, DpDiagnosis.NORMAL, false);

  static final int CFG_FAULT = 0x04;
  static final int NOT_SUPPORTED = 0x10;
  static final int PRM_FAULT = 0x40;

  SlaveDiagnosis with(DpDiagnosis next) {
    return new SlaveDiagnosis(faults, next, unread || !next.equals(ofDrive));
  }

  SlaveDiagnosis withFault(int fault) {
    return new SlaveDiagnosis(faults | fault, ofDrive, unread);
  }

  SlaveDiagnosis withoutFaults(int mended) {
    return new SlaveDiagnosis(faults & ~mended, ofDrive, unread);
  }

  SlaveDiagnosis fetched() {
    return new SlaveDiagnosis(faults, ofDrive, false);
  }

  /** Whether Data_Exchange is answered with high priority, which makes the master fetch it. */
  boolean callsMaster() {
    return unread || ofDrive.suspended();
  }

  /** The six standard bytes. */
  Bytes standard(DpState state, int identNumber) {
    Parameterisation parameterisation = state.parameterisation();
    DataExchange exchange = state.exchange();
    int notReady = exchange == null ? 0x02 : 0;
    int wantsParameters = parameterisation == null ? 0x01 : 0;
    int watchdogOn = parameterisation != null && parameterisation.watchdog() > 0 ? 0x08 : 0;
    int modes =
        exchange == null
            ? 0
            : (exchange.frozen() != null ? 0x10 : 0) | (exchange.sync() ? 0x20 : 0);
    return Bytes.of(
        faults | notReady,
        0x04 | wantsParameters | watchdogOn | modes,
        0,
        parameterisation == null ? StationStatus.NO_MASTER : parameterisation.owner(),
        identNumber >> 8,
        identNumber);
  }

  /** With the drive's part, if that has anything to tell. */
  Bytes whole(DpState state, int identNumber) {
    Bytes standard = standard(state, identNumber);
    return ofDrive.equals(DpDiagnosis.NORMAL) ? standard : ofDrive.appendTo(standard);
  }
}
