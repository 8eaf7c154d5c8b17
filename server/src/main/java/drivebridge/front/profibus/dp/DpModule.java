package drivebridge.front.profibus.dp;

import drivebridge.field.link.Bytes;

/** The modules of the CME-PD01 and of PROFIdrive. The data is the same length each way. */
public enum DpModule {
  PPO_1("PPO 1", true, 2),
  PPO_2("PPO 2", true, 6),
  PPO_3("PPO 3", false, 2),
  PPO_4("PPO 4", false, 6),
  EXT_CONF_1("EXT CONF 1", true, 4),
  EXT_CONF_2("EXT CONF 2", false, 4);

  private static final int PKW_WORDS = 4;

  private final String label;
  private final boolean pkw;
  private final int pzdWords;

  DpModule(String label, boolean pkw, int pzdWords) {
    this.label = label;
    this.pkw = pkw;
    this.pzdWords = pzdWords;
  }

  public String label() {
    return label;
  }

  public int pkwWords() {
    return pkw ? PKW_WORDS : 0;
  }

  public int pzdWords() {
    return pzdWords;
  }

  public int length() {
    return 2 * (pkwWords() + pzdWords);
  }

  /** As in Chk_Cfg: F0 plus the count less one is consistent words both ways, 00 an empty slot. */
  public Bytes identifiers() {
    return Bytes.of(pkw ? 0xF0 + PKW_WORDS - 1 : 0, 0xF0 + pzdWords - 1);
  }
}
