package drivebridge.gateway.control;

import drivebridge.drive.words.Registers;
import java.util.List;

/**
 * Whether a drive's parameters are as somebody meant them. A start needs that.
 *
 * @param words those that are to be put back unless the change ends whole
 * @param replacing whether the drive is being replaced, so that it may hold the factory's values
 */
public record Settings(boolean changing, List<Word> words, boolean replacing) {
  /** A parameter that a recipe changes. The names are stored. */
  public record Word(int address, int old, int written) {
    public Word {
      if (((address | old | written) & ~0xFFFF) != 0 || Registers.isCommand(address)) {
        throw new IllegalArgumentException("not a parameter's word");
      }
    }
  }

  static final Settings SETTLED = new Settings(false, List.of(), false);

  public boolean settled() {
    return whole() && !replacing;
  }

  /** Whether no recipe is under way, or has left anything to put back. */
  public boolean whole() {
    return !changing && words.isEmpty();
  }

  /** What a recipe that has ended has left. */
  public List<Word> toPutBack() {
    return changing ? List.of() : words;
  }

  Settings with(List<Word> next) {
    return new Settings(changing, next, replacing);
  }

  Settings changing(boolean next) {
    return new Settings(next, words, replacing);
  }

  Settings replacing(boolean next) {
    return new Settings(changing, words, next);
  }

  Settings without(int address) {
    return with(words.stream().filter(word -> word.address() != address).toList());
  }
}
