package drivebridge.field.familycheck;

/**
 * One thing that speaks against a drive.
 *
 * @param key what an engineer overrules. It is stored
 * @param text what was read and what was expected, as part of a sentence
 */
public record Doubt(String key, String text) {}
