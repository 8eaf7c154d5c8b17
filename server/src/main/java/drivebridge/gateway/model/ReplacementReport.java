package drivebridge.gateway.model;

/**
 * How a step of a replacement has ended.
 *
 * @param text sentences for the person; empty if the status says all
 */
public record ReplacementReport(Status status, String text) {}
