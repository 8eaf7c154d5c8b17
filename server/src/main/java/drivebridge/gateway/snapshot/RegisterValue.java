package drivebridge.gateway.snapshot;

import drivebridge.gateway.model.Reading;

/** A register's word or why there is none, and when that was learnt by the monotonic clock. */
public record RegisterValue(Reading<Integer> reading, long at) {}
