package drivebridge.front.profibus.fdl;

/**
 * Counts damage among the bytes that belong to no sound frame. All of it up to the next sound frame
 * or pause counts once.
 */
final class BadFrames {
  private static final int TOKEN = 0xDC;
  private static final int TOKEN_ADDRESSES = 2;

  private long count;
  private int addressesLeft;
  private boolean inDamage;

  void skipped(int value) {
    if (inDamage) {
      return;
    }
    if (addressesLeft > 0) {
      addressesLeft--;
    } else if (value == TOKEN) {
      addressesLeft = TOKEN_ADDRESSES;
    } else if (value != 0 && value != Telegram.SHORT_ACKNOWLEDGEMENT.at(0)) {
      // A lone zero is a transmitter being turned round.
      inDamage = true;
      count++;
    }
  }

  /** The next byte starts a frame. */
  void resynchronised() {
    addressesLeft = 0;
    inDamage = false;
  }

  long count() {
    return count;
  }
}
