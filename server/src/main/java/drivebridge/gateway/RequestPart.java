package drivebridge.gateway;

import java.util.List;

/** The operations of one request that are for one line, in their order. */
final class RequestPart {
  final List<Operation> operations;
  private long progressAt;

  RequestPart(List<Operation> operations) {
    this.operations = operations;
  }

  /** Since when it has waited for others. Waiting for its own operations does not age a command. */
  long progressAt() {
    return progressAt;
  }

  void progress(long now) {
    progressAt = now;
  }
}
