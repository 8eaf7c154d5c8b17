package drivebridge.campaign;

import drivebridge.app.config.Config;
import drivebridge.app.config.Configs;
import drivebridge.app.config.LineConfig;
import drivebridge.drive.family.Family;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Reads a schedule's configurations, but each family's files only once. They would take a third of
 * the campaign's time.
 */
final class CachedConfigs {
  private static final Pattern FAMILY = Pattern.compile("family: [^,]*, catalogue: '[^']*'");
  private static final Map<String, Family> FAMILIES = new ConcurrentHashMap<>();

  private CachedConfigs() {}

  /** Each drive must name its family and then its catalogue. */
  static Config read(String yaml) {
    Iterator<Family> families =
        FAMILY
            .matcher(yaml)
            .results()
            .map(keys -> FAMILIES.computeIfAbsent(keys.group(), CachedConfigs::family))
            .iterator();
    Config bare = Configs.read(FAMILY.matcher(yaml).replaceAll("family: VFD-E"));
    return new Config(
        bare.opcua(),
        bare.web(),
        bare.history(),
        bare.audit(),
        bare.mqtt(),
        bare.profibus(),
        bare.lines().stream().map(line -> with(line, families)).toList(),
        bare.settings(),
        bare.notes(),
        bare.catalogueReport());
  }

  private static Family family(String keys) {
    return Configs.read("lines: [{name: L, port: sim, drives: [{name: D, %s}]}]".formatted(keys))
        .drives()
        .get(0)
        .family();
  }

  private static LineConfig with(LineConfig line, Iterator<Family> families) {
    LineSettings old = line.settings();
    List<DriveSettings> drives =
        old.drives().stream()
            .map(drive -> Configs.with(drive, families.next(), drive.requireDriveTimeout()))
            .toList();
    return new LineConfig(
        new LineSettings(old.name(), old.timing(), old.cycleMs(), old.writeMode(), drives),
        line.port(),
        line.rs485(),
        line.simulations());
  }
}
