package drivebridge.gateway.traffic;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.Scale;
import drivebridge.field.familycheck.Secrets;
import java.util.Map;

/**
 * How frames are put into words for one reader.
 *
 * @param withParameters whether the reader may see parameters' values
 * @param scales by register, for the values whose decimals the drive gives elsewhere
 */
public record Wording(boolean withParameters, Map<Integer, Scale> scales) {
  public static final Wording PLAIN = new Wording(true, Map.of());

  public Secrets hiding(Secrets passwords) {
    return withParameters ? passwords : passwords.andEveryParameter();
  }

  public String brief(Family family, int register, int word) {
    Scale scale = scales.get(register);
    return scale == null
        ? RegisterText.brief(family, register, word)
        : scale.format(word) + " " + family.quantityAt(register).orElseThrow().unit();
  }
}
