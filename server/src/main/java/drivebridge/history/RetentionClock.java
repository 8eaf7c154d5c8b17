package drivebridge.history;

/**
 * The time by which samples grow old. It runs with the bridge, and follows a calendar that has
 * leapt ahead only after a day. So a wrong clock deletes nothing, even across restarts. Times are
 * in {@link Ticks}.
 *
 * @param believed 0 in a new file
 * @param doubtedFor how long the bridge has run with the calendar ahead of that
 */
record RetentionClock(long believed, long doubtedFor) {
  private static final long TOLERANCE = 60 * Ticks.SECOND;
  private static final long DOUBT_LASTS = 86_400 * Ticks.SECOND;

  RetentionClock after(long calendar, long elapsed) {
    long expected = believed + elapsed;
    return believed == 0 || calendar <= expected + TOLERANCE || doubtedFor + elapsed >= DOUBT_LASTS
        ? new RetentionClock(calendar, 0)
        : new RetentionClock(expected, doubtedFor + elapsed);
  }
}
