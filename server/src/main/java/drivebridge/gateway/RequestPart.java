package drivebridge.gateway;

/** What the operations of one request that are for one line have in common. */
final class RequestPart {
  private final int operations;
  private long progressAt;

  RequestPart(int operations, long now) {
    this.operations = operations;
    progressAt = now;
  }

  boolean hasSeveralOperations() {
    return operations > 1;
  }

  /** Since when it has waited for others. Waiting for its own operations does not age a command. */
  long progressAt() {
    return progressAt;
  }

  void progress(long now) {
    progressAt = now;
  }
}
