package drivebridge.gateway;

/** A register's word or why there is none, and when that was learnt by the monotonic clock. */
record RegisterValue(Reading<Integer> reading, long at) {}
