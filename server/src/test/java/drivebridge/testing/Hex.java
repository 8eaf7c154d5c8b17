package drivebridge.testing;

import drivebridge.link.Bytes;
import java.util.HexFormat;

/** Frames as the manuals print them. */
public final class Hex {
  private Hex() {}

  public static Bytes bytes(String hex) {
    return Bytes.copyOf(HexFormat.of().parseHex(hex.replace(" ", "")));
  }
}
