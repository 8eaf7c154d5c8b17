package drivebridge.testing;

import drivebridge.field.link.Bytes;
import java.util.HexFormat;

/** Frames as the manuals print them. */
public final class Hex {
  private static final HexFormat UPPER_CASE = HexFormat.of().withUpperCase();

  private Hex() {}

  /** Such as "0012". */
  public static String word(int word) {
    return UPPER_CASE.toHexDigits((short) word);
  }

  public static Bytes bytes(String hex) {
    return Bytes.copyOf(HexFormat.of().parseHex(hex.replace(" ", "")));
  }
}
