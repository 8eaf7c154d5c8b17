package drivebridge.records.counters;

import drivebridge.gateway.model.OperationTotals;

/** The parts of {@link OperationTotals}, with their names in each interface. */
public enum OperationCounter {
  POWER_ON(
      "PowerOnDuration",
      "power_on_seconds_total",
      "Powered",
      "How long the drive has been seen to have power."),
  OPERATION(
      "OperationDuration",
      "operation_seconds_total",
      "Running",
      "How long its motor has been seen to turn."),
  STARTS("OperationCycleCounter", "starts_total", "Starts", "How often it has been seen to start.");

  public final String path;
  public final String metric;
  public final String caption;
  public final String description;

  OperationCounter(String name, String metric, String caption, String description) {
    this.path = "OperationCounters." + name;
    this.metric = metric;
    this.caption = caption;
    this.description = description;
  }

  /** Whether it counts milliseconds. */
  public boolean isDuration() {
    return this != STARTS;
  }

  public long of(OperationTotals totals) {
    return switch (this) {
      case POWER_ON -> totals.powerOnMs();
      case OPERATION -> totals.operationMs();
      case STARTS -> totals.starts();
    };
  }
}
