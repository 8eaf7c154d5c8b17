package drivebridge.drive.writeorder;

import drivebridge.drive.family.SetupParameters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a plan's writes. Parameters limit each other both ways, so a value that is refused
 * gets another turn after the rest of its stage.
 */
public final class WriteSequence {
  private final SetupParameters setup;
  private final List<Difference> left;
  private final List<Difference> refused = new ArrayList<>();

  /** {@code writes} are in the order of {@link WritePlan#writes()}. */
  public WriteSequence(List<Difference> writes, SetupParameters setup) {
    this.setup = setup;
    left = new ArrayList<>(writes);
  }

  /**
   * Null once all are written, or nothing is left that could let the {@link #refused()} ones
   * through.
   */
  public @Nullable Difference next() {
    return left.isEmpty() || refused.contains(left.get(0)) ? null : left.get(0);
  }

  /** The next one is done with. */
  public void done() {
    left.remove(0);
    refused.clear();
  }

  /** The drive has refused the next one's value as out of range. */
  public void outOfRange() {
    Difference write = left.remove(0);
    refused.add(write);
    int stage = WritePlan.stage(write, setup);
    // The ramp times would be scaled wrongly without their switch, so nothing passes it.
    long passing =
        setup.stepSwitches().containsValue(write.parameter().address())
            ? 0
            : left.stream().filter(other -> WritePlan.stage(other, setup) == stage).count();
    left.add((int) passing, write);
  }

  /** Those that have been refused since the last one that was done. */
  public List<Difference> refused() {
    return List.copyOf(refused);
  }
}
