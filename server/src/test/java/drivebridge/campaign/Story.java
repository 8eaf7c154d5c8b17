package drivebridge.campaign;

/** What has happened in a schedule, for whoever has to understand its failure. */
final class Story {
  private final StringBuilder text = new StringBuilder();

  void add(long nanos, String event) {
    text.append('\n').append(nanos / 1_000_000).append(" ms: ").append(event);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
