package drivebridge.gateway.requests;

import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a request's operations while it is admitted, and gives each line its part at once. */
public final class ClientRequest implements Caller.WholeRequest {
  private final Map<LineInbox, List<Operation>> parts = new LinkedHashMap<>();
  private final Runnable refusedAsLate;

  private final boolean onlyStops;

  public ClientRequest(Runnable refusedAsLate, boolean onlyStops) {
    this.onlyStops = onlyStops;
    this.refusedAsLate = refusedAsLate;
  }

  public void add(LineInbox line, Operation operation) {
    parts
        .computeIfAbsent(line, any -> new ArrayList<>())
        .add((onlyStops && !operation.isStop()) ? operation.refuse(Status.BUSY) : operation);
  }

  public void handOver() {
    parts.forEach(LineInbox::offer);
    parts.clear();
  }

  @Override
  public void refusedAsLate() {
    refusedAsLate.run();
  }
}
