package drivebridge.front.web.live;

import drivebridge.support.input.Spelling;
import drivebridge.support.input.UserText;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What a browser has in view, as it last said.
 *
 * @param token of its session; or empty
 * @param search for the list of drives; null while that is not shown
 * @param cards the drives of that list that are on the screen
 * @param drive the one whose own page is open; or null
 */
record Wish(
    String token,
    @Nullable String search,
    List<String> cards,
    @Nullable String drive,
    Wish.Part part) {
  static final Wish NOTHING = new Wish("", null, List.of(), null, Part.NONE);

  private static final int MOST_CARDS = 200;

  /** What is open below a drive's heading. */
  enum Part {
    NONE,
    ALARMS,
    WORDS,
    ALL_FRAMES,
    NOTABLE_FRAMES
  }

  /** It takes whatever makes sense of the message. */
  static Wish of(JsonNode message) {
    return new Wish(
        message.path("token").stringValue(""),
        message.path("search").stringValueOpt().map(UserText::printable).orElse(null),
        message
            .path("cards")
            .valueStream()
            .limit(MOST_CARDS)
            .map(name -> name.stringValue(""))
            .toList(),
        message.path("drive").stringValueOpt().orElse(null),
        Spelling.find(message.path("part").stringValue(""), List.of(Part.values()))
            .orElse(Part.NONE));
  }
}
