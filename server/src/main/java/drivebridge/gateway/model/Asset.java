package drivebridge.gateway.model;

/** What only the user can tell of a drive. The texts may be empty. */
public record Asset(String serialNumber, String assetId, OperationTotals startingValues) {
  public static final Asset UNKNOWN = new Asset("", "", OperationTotals.ZERO);
}
