package drivebridge.gateway.model;

import java.util.List;

/**
 * How a recipe has ended.
 *
 * @param status good only if the drive holds all of it
 * @param items one for each parameter, in the caller's order; none if the recipe was refused as a
 *     whole, or its end is not known
 */
public record RecipeResult(Status status, List<Item> items) {
  /** What a parameter holds now. */
  public enum Holds {
    WANTED,
    /** It is a raw word of a restore, which the drive takes no write to. */
    ITS_OWN,
    /** It was not written, or has been put back. */
    OLD,
    /** The recipe's value, which is still to be put back. */
    NEW,
    UNKNOWN;

    public boolean awaitsPutBack() {
      return this == NEW || this == UNKNOWN;
    }
  }

  /** {@code failure} is good unless the recipe has failed at this parameter. */
  public record Item(Holds holds, Status failure) {}

  public static RecipeResult withoutItems(Status status) {
    return new RecipeResult(status, List.of());
  }

  /** Its status is that of the first item that has failed. */
  public static RecipeResult of(List<Item> items) {
    var failures = items.stream().map(Item::failure).filter(failure -> failure != Status.GOOD);
    return new RecipeResult(failures.findFirst().orElse(Status.GOOD), items);
  }

  /** Whether it has failed, and may have left something changed. */
  public boolean partial() {
    return items.stream().anyMatch(item -> item.holds().awaitsPutBack());
  }
}
