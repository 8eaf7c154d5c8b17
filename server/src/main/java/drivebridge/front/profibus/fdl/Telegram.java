package drivebridge.front.profibus.fdl;

import drivebridge.field.link.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * An FDL frame of the kinds SD1, SD2 and SD3.
 *
 * @param fc the frame control byte
 * @param dsap the destination's service access point, or {@link #DEFAULT_SAP}; likewise {@code
 *     ssap}
 */
public record Telegram(int destination, int source, int fc, int dsap, int ssap, Bytes data) {
  public static final int BROADCAST = 127;
  public static final int DEFAULT_SAP = -1;

  static final int SD1 = 0x10;
  static final int SD2 = 0x68;
  static final int SD3 = 0xA2;
  static final int END = 0x16;
  public static final Bytes SHORT_ACKNOWLEDGEMENT = Bytes.of(0xE5);

  private static final int HAS_SAP = 0x80;

  /**
   * From the destination address to the end of the data. Null for addressing that DP never uses.
   */
  static @Nullable Telegram decode(Bytes body) {
    int[] saps = {DEFAULT_SAP, DEFAULT_SAP};
    int data = 3;
    for (int i = 0; i < 2; i++) {
      if ((body.at(i) & HAS_SAP) != 0) {
        // Bits 6 and 7 would announce a segment address or a further byte.
        if (data == body.length() || body.at(data) > 0x3F) {
          return null;
        }
        saps[i] = body.at(data++);
      }
    }
    return new Telegram(
        body.at(0) & 0x7F, body.at(1) & 0x7F, body.at(2), saps[0], saps[1], body.from(data));
  }

  static int checksum(Bytes body) {
    int sum = 0;
    for (int i = 0; i < body.length(); i++) {
      sum += body.at(i);
    }
    return sum & 0xFF;
  }

  /** As SD1 if there is no data unit, and otherwise as SD2. */
  public Bytes encode() {
    int to = destination | (dsap == DEFAULT_SAP ? 0 : HAS_SAP);
    int from = source | (ssap == DEFAULT_SAP ? 0 : HAS_SAP);
    Bytes body = Bytes.of(to, from, fc).plus(sap(dsap)).plus(sap(ssap)).plus(data);
    Bytes start =
        body.length() == 3 ? Bytes.of(SD1) : Bytes.of(SD2, body.length(), body.length(), SD2);
    return start.plus(body).plus(Bytes.of(checksum(body), END));
  }

  public boolean isRequest() {
    return (fc & 0xC0) == 0x40 && source != BROADCAST;
  }

  public int function() {
    return fc & 0x0F;
  }

  /** FCB, which a master flips for each new request. */
  public boolean frameCountBit() {
    return (fc & 0x20) != 0;
  }

  /** FCV: whether the frame count bit is to be compared. */
  public boolean frameCountValid() {
    return (fc & 0x10) != 0;
  }

  /** The answer with that result and data. One without data has no SAP bytes either. */
  public Bytes answer(int result, Bytes answer) {
    int to = source;
    int from = destination;
    int toSap = answer.isEmpty() ? DEFAULT_SAP : ssap;
    int fromSap = answer.isEmpty() ? DEFAULT_SAP : dsap;
    return new Telegram(to, from, result, toSap, fromSap, answer).encode();
  }

  private static Bytes sap(int sap) {
    return sap == DEFAULT_SAP ? Bytes.EMPTY : Bytes.of(sap);
  }
}
