package drivebridge.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.config.Config;
import drivebridge.app.config.LineConfig;
import drivebridge.app.config.SettingsDifference;
import drivebridge.drive.family.Family;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.users.User;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.UserText;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The users, the certificates and the configuration, as far as it takes to tell that they have
 * changed. The components' names are stored.
 *
 * @param users by name
 * @param certificates by what a person would call each
 * @param configuration the file's top level, each line and each drive
 */
record Setup(
    Map<String, Item> users, Map<String, Item> certificates, Map<String, Item> configuration) {
  static final int FORMAT_VERSION = 1;

  /**
   * One user, certificate or section.
   *
   * @param drive empty unless it is a drive's section
   * @param shown values that an entry may quote
   * @param digests of those of which it may only say that they have changed
   */
  record Item(String drive, Map<String, String> shown, Map<String, String> digests) {}

  static Map<String, Item> ofUsers(List<User> users) {
    Map<String, Item> items = new TreeMap<>();
    for (User user : users) {
      // Without the hash's salt, its digest is of no use for guessing the password.
      items.put(
          "The user " + user.name(),
          new Item(
              "",
              Map.of("role", user.rights().toString()),
              Map.of("password", digest(user.passwordHash()))));
    }
    return items;
  }

  static Map<String, Item> ofCertificates(X509Certificate own, TrustStore.Contents trust) {
    Map<String, Item> items = new TreeMap<>();
    items.put(
        "The server's own certificate",
        certificate(own, Map.of("serial", own.getSerialNumber().toString(16))));
    for (TrustStore.Entry entry : trust.entries()) {
      X509Certificate each = entry.certificate();
      items.put(
          "The %s certificate of %s with the serial %s"
              .formatted(
                  Spelling.of(entry.trustFolder()),
                  Certificates.subject(each),
                  UserText.printable(each.getSerialNumber().toString(16))),
          certificate(each, Map.of()));
    }
    for (X509CRL list : trust.revocationLists()) {
      int revoked = requireNonNullElse(list.getRevokedCertificates(), Set.of()).size();
      items.put(
          "The revocation list of %s from %s"
              .formatted(
                  UserText.printable(list.getIssuerX500Principal().getName()),
                  list.getThisUpdate().toInstant()),
          new Item("", Map.of("revoked", String.valueOf(revoked)), Map.of()));
    }
    return items;
  }

  static Map<String, Item> ofConfiguration(Config config) {
    Map<String, Item> items = new TreeMap<>();
    var families = new IdentityHashMap<Family, String>();
    items.put(
        "The configuration", new Item("", SettingsDifference.flat(config.settings()), Map.of()));
    for (LineConfig line : config.lines()) {
      String name = line.settings().name();
      Map<?, ?> section = SettingsDifference.entry(config.settings(), "lines", name);
      items.put("The line " + name, new Item("", SettingsDifference.flat(section), Map.of()));
      for (DriveSettings drive : line.settings().drives()) {
        Map<String, String> keys =
            SettingsDifference.flat(SettingsDifference.entry(section, "drives", drive.name()));
        keys.put("line", name);
        String files =
            families.computeIfAbsent(
                drive.family(),
                family -> digest(family.source().text() + family.catalogue().toCsv()));
        items.put(
            "The drive " + drive.name(),
            new Item(drive.name(), keys, Map.of("family's files or catalogue", files)));
      }
    }
    return items;
  }

  private static Item certificate(X509Certificate certificate, Map<String, String> more) {
    Map<String, String> shown = new TreeMap<>(more);
    shown.put("expiry", Certificates.expiry(certificate).toString());
    return new Item("", shown, Map.of("contents", Certificates.thumbprint(certificate)));
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString();
  }
}
