package drivebridge.gateway.model;

/** How long a drive has had power, how long its motor has turned, and how often it has started. */
public record OperationTotals(long powerOnMs, long operationMs, long starts) {
  public static final OperationTotals ZERO = new OperationTotals(0, 0, 0);

  /** Each figure raised to the other's, if that is higher. */
  public OperationTotals atLeast(OperationTotals other) {
    return new OperationTotals(
        Math.max(powerOnMs, other.powerOnMs),
        Math.max(operationMs, other.operationMs),
        Math.max(starts, other.starts));
  }

  public OperationTotals plus(OperationTotals other) {
    return new OperationTotals(
        powerOnMs + other.powerOnMs, operationMs + other.operationMs, starts + other.starts);
  }

  public OperationTotals minus(OperationTotals other) {
    return new OperationTotals(
        powerOnMs - other.powerOnMs, operationMs - other.operationMs, starts - other.starts);
  }
}
