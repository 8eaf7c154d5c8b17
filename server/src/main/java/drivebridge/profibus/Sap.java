package drivebridge.profibus;

/** The service access points of DP-V0. Data_Exchange has none. */
final class Sap {
  static final int RD_INP = 56;
  static final int RD_OUTP = 57;
  static final int GLOBAL_CONTROL = 58;
  static final int GET_CFG = 59;
  static final int SLAVE_DIAG = 60;
  static final int SET_PRM = 61;
  static final int CHK_CFG = 62;

  private Sap() {}
}
