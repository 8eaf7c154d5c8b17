package drivebridge.gateway.plc;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;

/**
 * The zeros with which an exchange begins. Until they have lasted, they may be the tail of the
 * master's Clear. Only telegrams show that, and a time without any does not.
 */
public final class FirstZeros {
  private static final long TAIL_OF_CLEAR = millis(200);

  private long since = Clock.NEVER;
  private boolean lasted;

  public void seen(Arrival telegram) {
    since = Math.min(since, telegram.notAfter());
    lasted |= telegram.notBefore() - since >= TAIL_OF_CLEAR;
  }

  public boolean lasted() {
    return lasted;
  }
}
