package drivebridge.gateway;

/** What waits for one line, apart from stops, polls and background reads. */
record LineQueues(JobQueue commands, JobQueue parameters) {
  LineQueues() {
    this(new JobQueue(), new JobQueue());
  }

  /** Ends the jobs that need the line no more. */
  void settle() {
    commands.advance();
    parameters.advance();
  }

  void cancelAll(Status status) {
    commands.cancelAll(status);
    parameters.cancelAll(status);
  }
}
