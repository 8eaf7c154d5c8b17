package drivebridge.gateway.plc;

/** When a PLC's telegram came. The two times are far apart if the process has stood still. */
public record Arrival(long notBefore, long notAfter) {}
