package drivebridge.campaign;

import drivebridge.app.config.Config;
import drivebridge.app.config.Configs;
import drivebridge.app.config.LineConfig;
import drivebridge.drive.family.Family;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Reads each family's files only once. They would take a third of the campaign's time. */
final class CachedFamilies {
  private static final Map<String, Family> FAMILIES = new ConcurrentHashMap<>();

  private CachedFamilies() {}

  /** Gives each drive the family that its {@code keys} would have given it in the file. */
  static Config fillIn(Config bare, Function<DriveSettings, String> keys) {
    return new Config(
        bare.opcua(),
        bare.web(),
        bare.history(),
        bare.audit(),
        bare.mqtt(),
        bare.profibus(),
        bare.lines().stream().map(line -> with(line, keys)).toList(),
        bare.settings(),
        bare.notes(),
        bare.catalogueReport(),
        bare.backup(),
        bare.source());
  }

  private static Family family(String keys) {
    return Configs.read("lines: [{name: L, port: sim, drives: [{name: D, %s}]}]".formatted(keys))
        .drives()
        .get(0)
        .family();
  }

  private static LineConfig with(LineConfig line, Function<DriveSettings, String> keys) {
    LineSettings old = line.settings();
    List<DriveSettings> drives =
        old.drives().stream()
            .map(
                drive ->
                    Configs.with(
                        drive,
                        FAMILIES.computeIfAbsent(keys.apply(drive), CachedFamilies::family),
                        drive.requireDriveTimeout()))
            .toList();
    return new LineConfig(
        new LineSettings(old.name(), old.timing(), old.cycleMs(), old.writeMode(), drives),
        line.port(),
        line.rs485(),
        line.simulations());
  }
}
