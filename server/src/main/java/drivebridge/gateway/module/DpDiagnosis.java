package drivebridge.gateway.module;

import drivebridge.field.link.Bytes;

/**
 * What a PROFIBUS master is told about the link to the drive, under LossSPComTreat.
 *
 * @param fault whether the diagnosis is reported as Ext_Diag
 * @param suspended whether the exchange is suspended, which Stat_Diag tells the master
 */
public record DpDiagnosis(SpDiagnosis diagnosis, boolean fault, boolean suspended) {
  public static final DpDiagnosis NORMAL = new DpDiagnosis(SpDiagnosis.NORMAL, false, false);

  private static final int EXT_DIAG = 0x08;
  private static final int STAT_DIAG = 0x02;
  private static final int DEVICE_BLOCK_LENGTH = 0x0A;

  /** The module's 16 diagnostic bytes, given the six standard ones. */
  public Bytes appendTo(Bytes standard) {
    int first = standard.at(0) | (fault ? EXT_DIAG : 0);
    int second = standard.at(1) | (suspended ? STAT_DIAG : 0);
    int status = diagnosis.spStatus().ordinal();
    Bytes device =
        Bytes.of(DEVICE_BLOCK_LENGTH, status, diagnosis.errorCode(), 0, 0, 0, 0, 0, 0, 0);
    return Bytes.of(first, second).plus(standard.from(2)).plus(device);
  }

  /** As the master sees it: a diagnosis that is not reported is no different from a normal one. */
  public DpDiagnosis onBus() {
    return fault || suspended ? this : NORMAL;
  }
}
