package drivebridge.app.bridge;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last line against a heap that stays full. It sheds subscriptions, and if that does not help,
 * ends the bridge while it can still send its stops.
 */
public final class HeapWatch {
  private static final Logger LOG = LoggerFactory.getLogger(HeapWatch.class);
  private static final long INTERVAL = millis(200);
  private static final int RESERVE_BYTES = 8 << 20;

  /** Of the pool for long-lived objects. The budgets keep it below this. */
  private static final double FULL = 0.95;

  private final BooleanSupplier shed;
  private final Runnable end;
  private final Clock clock;
  private final MemoryPoolMXBean pool =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(each -> each.getType() == MemoryType.HEAP && each.getCollectionUsage() != null)
          .max(Comparator.comparingLong(each -> each.getUsage().getMax()))
          .orElseThrow();

  /** Taken once the heap is half full, and freed at the end, to leave room for the shutdown. */
  private final AtomicReference<byte @Nullable []> reserve = new AtomicReference<>();

  private int reserveBytes = RESERVE_BYTES;
  private volatile boolean threadDied;

  /** {@code shed} says whether it has found something to free. {@code end} does not return. */
  public HeapWatch(BooleanSupplier shed, Runnable end, Clock clock) {
    this.shed = shed;
    this.end = end;
    this.clock = clock;
  }

  public void start() {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          threadDied |= failure instanceof OutOfMemoryError;
          LOG.error(
              "Internal error in the thread {}. Please report it.", thread.getName(), failure);
        });
    Threads.daemon("heap watch", this::run).start();
  }

  private void run() {
    try {
      watch();
    } catch (OutOfMemoryError e) {
      // The heap is too full to be watched.
    }
    reserve.set(null);
    try {
      var unused = shed.getAsBoolean();
      LOG.error(
          "The heap of {} MB is exhausted, so the bridge stops its motors and ends. Raise it with JAVA_OPTS=-Xmx, and please report this.",
          megabytes());
    } finally {
      end.run();
    }
  }

  /** Returns when the bridge cannot go on. */
  private void watch() {
    while (!threadDied) {
      clock.sleepUntil(clock.nanos() + INTERVAL);
      if (reserve.get() == null && pool.getUsage().getUsed() > pool.getUsage().getMax() / 2) {
        takeReserve();
      }
      if (full() && stillFull()) {
        LOG.warn(
            "The heap of {} MB stays full, so the heaviest subscriptions are deleted.",
            megabytes());
        do {
          if (!shed.getAsBoolean()) {
            return;
          }
        } while (stillFull());
      }
    }
  }

  private void takeReserve() {
    try {
      reserve.set(new byte[reserveBytes]);
    } catch (OutOfMemoryError e) {
      // Shedding may still help. Each attempt costs a full collection, so the next asks for less.
      reserveBytes /= 2;
    }
  }

  private boolean stillFull() {
    System.gc();
    return full();
  }

  private boolean full() {
    MemoryUsage afterCollection = pool.getCollectionUsage();
    return afterCollection.getMax() > 0
        && afterCollection.getUsed() > FULL * afterCollection.getMax();
  }

  private static long megabytes() {
    return Runtime.getRuntime().maxMemory() >> 20;
  }
}
