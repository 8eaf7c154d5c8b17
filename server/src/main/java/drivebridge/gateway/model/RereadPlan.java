package drivebridge.gateway.model;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;

/**
 * The parameters that a drive has answered when its set was approved, and so may be read again
 * unasked.
 *
 * @param watched those of them whose changes matter
 * @param blockLength how many it has answered truly in one request
 * @param firmware its words for its model and firmware, by which a later drive is known to have the
 *     same parameters; empty if its family has none
 */
public record RereadPlan(
    Set<Integer> addresses,
    NavigableSet<Integer> watched,
    int blockLength,
    Map<Integer, Integer> firmware) {
  public static final RereadPlan NONE =
      new RereadPlan(Set.of(), Collections.emptyNavigableSet(), 1, Map.of());
}
