package drivebridge.gateway.control;

import drivebridge.drive.words.Registers;
import java.util.List;

/**
 * Whether a drive's parameters are as somebody meant them. A start needs that.
 *
 * @param words those that are to be put back unless the change ends whole
 */
public record Settings(boolean changing, List<Word> words) {
  /** A parameter that a recipe changes. The names are stored. */
  public record Word(int address, int old, int written) {
    public Word {
      if (((address | old | written) & ~0xFFFF) != 0 || Registers.isCommand(address)) {
        throw new IllegalArgumentException("not a parameter's word");
      }
    }
  }

  static final Settings SETTLED = new Settings(false, List.of());

  public boolean settled() {
    return !changing && words.isEmpty();
  }

  /** What a recipe that has ended has left. */
  public List<Word> toPutBack() {
    return changing ? List.of() : words;
  }

  Settings without(int address) {
    return new Settings(
        changing, words.stream().filter(word -> word.address() != address).toList());
  }
}
