package drivebridge.gateway;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a request's operations while it is admitted, and gives each line its part at once. */
final class ClientRequest implements Caller.WholeRequest {
  private final Map<Inbox, List<Operation>> parts = new LinkedHashMap<>();
  private final Runnable refusedAsLate;

  private final boolean onlyStops;

  ClientRequest(Runnable refusedAsLate, boolean onlyStops) {
    this.onlyStops = onlyStops;
    this.refusedAsLate = refusedAsLate;
  }

  void add(Inbox line, Operation operation) {
    parts
        .computeIfAbsent(line, any -> new ArrayList<>())
        .add((onlyStops && !operation.isStop()) ? operation.refuse(Status.BUSY) : operation);
  }

  void handOver() {
    parts.forEach(Inbox::offer);
    parts.clear();
  }

  @Override
  public void refusedAsLate() {
    refusedAsLate.run();
  }
}
