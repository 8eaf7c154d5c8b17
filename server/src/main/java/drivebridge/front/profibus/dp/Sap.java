package drivebridge.front.profibus.dp;

/** The service access points of DP-V0. Data_Exchange has none. */
public final class Sap {
  public static final int RD_INP = 56;
  public static final int RD_OUTP = 57;
  public static final int GLOBAL_CONTROL = 58;
  public static final int GET_CFG = 59;
  public static final int SLAVE_DIAG = 60;
  public static final int SET_PRM = 61;
  public static final int CHK_CFG = 62;

  private Sap() {}
}
