package drivebridge.front.opcua.limits;

import java.io.IOException;

/**
 * How the heap is shared between the drives and what clients can make the server hold. Each share
 * is in bytes.
 */
public final class HeapBudget {
  private static final long MB = 1 << 20;

  /** The launchers keep this for young objects, and Java at most a third of the heap. */
  private static final long YOUNG = 48 * MB;

  /** Of the rest. Beyond this, the collector would run without a pause. */
  private static final double USABLE = 0.92;

  private static final long SERVER = 32 * MB;

  /** All the sessions, and the history's and the audit trail's backlogs. */
  private static final long SESSIONS = 24 * MB;

  private static final long LEAST_FOR_CLIENTS = 8 * MB;

  /** With its references. An estimate. */
  private static final int BYTES_PER_NODE = 1000;

  /**
   * Three times what a drive at rest was measured to take, for its monitor's frames and the
   * parameters that are read.
   */
  private static final int BYTES_PER_DRIVE = 150_000;

  private final long heap = Runtime.getRuntime().maxMemory();
  private volatile long drives;

  /** For this process's heap, and so many drives, which share so many nodes. */
  public HeapBudget(int count, long nodes) {
    fitTo(count, nodes);
  }

  /**
   * Changes the shares, for drives that have come or gone. What clients hold already, they keep.
   */
  public void fitTo(int count, long nodes) {
    drives = (long) count * BYTES_PER_DRIVE + nodes * BYTES_PER_NODE;
  }

  /** Throws if the drives leave no room for clients, with a message for the user. */
  public void requireRoom() throws IOException {
    if (spare() < LEAST_FOR_CLIENTS) {
      // With room for many clients, and in the steps that people choose.
      long advised = (heapFor(128 * MB) / 256 + 1) * 256;
      throw new IOException(
          "The bridge and its drives need %d MB of heap, and it has %d MB. Set JAVA_OPTS=-Xmx%dm, or share the drives among several bridges."
              .formatted(heapFor(LEAST_FOR_CLIENTS), heap / MB, advised));
    }
  }

  public long items() {
    return share(35);
  }

  public long queues() {
    return share(30);
  }

  public long requests() {
    return share(20);
  }

  public long unacknowledged() {
    return share(10);
  }

  public long continuationPoints() {
    return share(5);
  }

  /** Outside the heap, where Java allows as much again. */
  public long socketBuffers() {
    return heap / 8;
  }

  private long share(int percent) {
    return Math.max(LEAST_FOR_CLIENTS, spare() - SESSIONS) * percent / 100;
  }

  private long spare() {
    return (long) ((heap - Math.min(YOUNG, heap / 3)) * USABLE) - SERVER - drives;
  }

  /** In MB. */
  private long heapFor(long spare) {
    return (YOUNG + (long) ((SERVER + drives + spare) / USABLE)) / MB;
  }
}
