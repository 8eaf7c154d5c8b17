package drivebridge.records.history.store;

/** Lends out views of a history. */
public interface HistoryReader {
  /** Work on one view of the database. */
  interface Work<T, E extends Exception> {
    T read(HistoryView view) throws E;
  }

  /**
   * Runs the work on one unchanging view of all that is recorded by now, or throws a {@link
   * StoreFailure}.
   */
  <T, E extends Exception> T read(Work<T, E> work) throws E;
}
