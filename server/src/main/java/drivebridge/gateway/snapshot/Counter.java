package drivebridge.gateway.snapshot;

/** What is counted of each drive since it entered service. */
public enum Counter {
  POLLS("Polls", "Status polls, answered or not."),
  OVERRUNS("Polls a cycle late", "Polls that started a whole cycle late."),
  TIMEOUTS("No reply", "Requests that got no reply."),
  LATE_REPLIES("Late replies", "Replies that came after their time-out."),
  CRC_ERRORS("Damaged replies", "Replies that were damaged, or answered something else."),
  EXCEPTIONS("Refused requests", "Requests that the drive refused."),
  PARAMETER_WRITES("Parameter writes", "Writes that reached the drive's EEPROM, or may have.");

  private final String caption;
  private final String description;

  Counter(String caption, String description) {
    this.caption = caption;
    this.description = description;
  }

  public String caption() {
    return caption;
  }

  public String description() {
    return description;
  }
}
