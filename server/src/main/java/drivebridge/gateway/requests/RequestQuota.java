package drivebridge.gateway.requests;

/**
 * How many requests of a kind may be open on a line, so that no kind can crowd out another. A
 * request counts in its first.
 */
enum RequestQuota {
  PARAMETER(256),
  COMMAND(64),
  SETTING(256),
  /** No full queue may refuse a stop (rule 5). Stops for one drive share their turns. */
  UNLIMITED(Integer.MAX_VALUE);

  final int limit;

  RequestQuota(int limit) {
    this.limit = limit;
  }
}
