package drivebridge.front.web.work;

import java.util.Map;

/** Puts the page's buttons and boxes in place of the commands and options that a sentence names. */
public final class PageWords {
  private static final Map<String, String> INSTEAD =
      Map.ofEntries(
          Map.entry("add --ignore-limits", "tick “Ignore limits”"),
          Map.entry("add --same-model", "tick “Same model”"),
          Map.entry("Add --allow-trip", "Tick “Allow trip”"),
          Map.entry("run 'drive confirm'", "press “Confirm drive”"),
          Map.entry("'params approve'", "“Approve”"),
          Map.entry("'params restore --approved'", "“Restore the approved set”"),
          Map.entry("'params restore'", "“Restore a backup”"),
          Map.entry("'params give-up'", "“Give up put-back”"),
          Map.entry("'drive replace'", "“Replace the drive”"),
          Map.entry("is run with --give-up", "is given up"),
          Map.entry("run the same command again", "begin again"),
          Map.entry("Stop it first, or add --stop", "Stop it first"));

  private PageWords() {}

  public static String of(String sentences) {
    String text = sentences;
    for (var phrase : INSTEAD.entrySet()) {
      text = text.replace(phrase.getKey(), phrase.getValue());
    }
    return text;
  }
}
