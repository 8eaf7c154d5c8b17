package drivebridge.drive.familyfile;

import drivebridge.drive.family.Family;
import drivebridge.support.input.Findings;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.TextFile;
import drivebridge.support.yaml.NamedPath;
import drivebridge.support.yaml.NamingFile;
import drivebridge.support.yaml.YamlReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Our families, and those in users' files. All have one format and one reader. */
public final class Families {
  public static final List<String> NAMES =
      List.of(
          "VFD-E", "VFD-EL", "VFD-B", "VFD-F", "VFD-L", "VFD-M", "VFD-S", "MS300", "MH300", "ME300",
          "C2000", "CP2000", "GS10", "GS20");

  private static final Map<String, Family> LOADED = new ConcurrentHashMap<>();

  public static final Family VFD_E = named("VFD-E");

  private Families() {}

  /** One of {@link #NAMES}. */
  public static Family named(String name) {
    return LOADED.computeIfAbsent(
        name, any -> whole(FamilyFiles.builtIn(fileName(name)), FamilyFiles::builtIn));
  }

  /** In the order of {@link #NAMES}. */
  public static List<Family> all() {
    return NAMES.stream().map(Families::named).toList();
  }

  /** Whether a user's text is meant as a path, and not as one of our names. */
  public static boolean isPath(String text) {
    return Spelling.find(text, NAMES).isEmpty() && text.matches("(?is).*([/\\\\].*|\\.ya?ml)");
  }

  /** Throws an {@link InputException} that names all that is wrong in the file and its tables. */
  public static Family read(Path file) {
    return whole(
        TextFile.read(file, "Check the path. 'family export' writes one to start from"),
        FamilyFiles.beside(file));
  }

  /** The text of a user's family, with the tables that it names. */
  public static NamingFile source(Path file) {
    TextFile text = TextFile.read(file, "Check the path");
    return new NamingFile(
        text.text(),
        YamlReader.parse("this family", text, new Findings()).entries().stream()
            .filter(entry -> FamilyReader.TABLES.contains(entry.key()))
            .map(entry -> new NamedPath(entry, file.resolveSibling(entry.text())))
            .toList());
  }

  /** The text of each file of one of ours, by name. The family's own file is first. */
  public static Map<String, String> files(String name) {
    Map<String, String> files = new LinkedHashMap<>();
    FamilyFiles noting =
        file -> {
          TextFile text = FamilyFiles.builtIn(file);
          files.put(file, text.text());
          return text;
        };
    var unused = whole(noting.read(fileName(name)), noting);
    return files;
  }

  private static String fileName(String name) {
    return name.toLowerCase(Locale.ROOT) + ".yaml";
  }

  private static Family whole(TextFile file, FamilyFiles tables) {
    var findings = new Findings();
    Family family = new FamilyReader(file, findings).read(tables, tables);
    findings.requireNoFault();
    return family;
  }
}
