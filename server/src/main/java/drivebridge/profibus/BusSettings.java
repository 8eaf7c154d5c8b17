package drivebridge.profibus;

import drivebridge.link.Rs485Mode;
import drivebridge.link.SerialFormat;
import org.jspecify.annotations.Nullable;

/**
 * The PROFIBUS port as it is configured.
 *
 * @param rate null to search for it
 * @param controlTimeoutMs how long a master without a watchdog may be silent
 */
public record BusSettings(
    String port,
    @Nullable BusRate rate,
    SerialFormat format,
    Rs485Mode rs485,
    int controlTimeoutMs) {}
