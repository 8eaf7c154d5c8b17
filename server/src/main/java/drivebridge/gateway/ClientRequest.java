package drivebridge.gateway;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a request's operations while it is admitted, and gives each line its part at once. */
final class ClientRequest {
  private final Map<Line, List<Operation>> parts = new LinkedHashMap<>();
  private final Runnable refusedAsLate;

  private final boolean onlyStops;

  ClientRequest(Runnable refusedAsLate, boolean onlyStops) {
    this.onlyStops = onlyStops;
    this.refusedAsLate = refusedAsLate;
  }

  void add(Line line, Operation operation) {
    parts
        .computeIfAbsent(line, any -> new ArrayList<>())
        .add((onlyStops && !operation.isStop()) ? operation.refuse(Status.BUSY) : operation);
  }

  void handOver() {
    parts.forEach(Line::admit);
    parts.clear();
  }

  /** On any thread. */
  void refusedAsLate() {
    refusedAsLate.run();
  }
}
