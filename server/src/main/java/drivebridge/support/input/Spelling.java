package drivebridge.support.input;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How choices are written in the file and on the command line, and what a typo may have meant. */
public final class Spelling {
  private static final int LONGEST_TYPO = 40;

  private Spelling() {}

  /** A constant such as ON_CHANGE is written on-change; anything else as it prints itself. */
  public static String of(Object option) {
    boolean constant = option instanceof Enum<?> value && value.name().equals(option.toString());
    return constant
        ? option.toString().toLowerCase(Locale.ROOT).replace('_', '-')
        : option.toString();
  }

  /** A host as it stands in a URL, where an IPv6 address needs brackets. */
  public static String inUrl(String host) {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  public static <T> Optional<T> find(String text, List<T> options) {
    // As in 8,N,2 or VFD E. In a plain number, punctuation means something.
    return options.stream()
        .filter(
            option ->
                of(option).equalsIgnoreCase(text)
                    || (!of(option).matches("\\d+")
                        && bare(of(option)).equalsIgnoreCase(bare(text))))
        .findFirst();
  }

  public static String list(List<?> options) {
    return options.stream().map(Spelling::of).collect(joining(", "));
  }

  public static Optional<String> closest(String typo, List<String> words) {
    String lower = typo.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance =
        word ->
            LevenshteinDistance.getDefaultInstance().apply(lower, word.toLowerCase(Locale.ROOT));
    return words.stream()
        .filter(word -> lower.length() < LONGEST_TYPO)
        .filter(
            word ->
                distance.applyAsInt(word) <= (word.length() > 5 ? 2 : 1)
                    || letters(word).equals(letters(lower))
                    || lower.startsWith(word))
        .min(Comparator.comparingInt(distance));
  }

  private static String bare(String text) {
    return text.replaceAll("[\\p{Pd}_,/ ]", "");
  }

  private static List<Integer> letters(String word) {
    return word.chars().sorted().boxed().toList();
  }
}
