package drivebridge.gateway.queue;

/** What the operations of one request that are for one line have in common. */
public final class RequestPart {
  private final int operations;
  private long progressAt;

  public RequestPart(int operations, long now) {
    this.operations = operations;
    progressAt = now;
  }

  boolean hasSeveralOperations() {
    return operations > 1;
  }

  /** Since when it has waited for others. Waiting for its own operations does not age a command. */
  public long progressAt() {
    return progressAt;
  }

  public void progress(long now) {
    progressAt = now;
  }
}
