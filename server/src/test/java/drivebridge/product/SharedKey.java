package drivebridge.product;

import drivebridge.app.config.Config;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One key for all bridges of the same name in this JVM, since making one takes half a second. */
final class SharedKey {
  private record Name(String uri, List<String> hosts) {}

  private record Pem(String key, String certificate) {}

  private static final Map<Name, Pem> MADE = new HashMap<>();

  private SharedKey() {}

  /** Leaves a key that is already there alone. Returns its argument. */
  static synchronized Config install(Config config) throws IOException {
    OpcUaSettings settings = config.opcua();
    var own = new OwnCertificate(settings);
    if (own.exists()) {
      return config;
    }
    Path key = settings.certs().resolve("own/server.key");
    Path certificate = key.resolveSibling("server.pem");
    var name = new Name(own.uri(), Hosts.of(settings).all());
    Pem made = MADE.get(name);
    if (made == null) {
      own.loadOrCreate();
      MADE.put(name, new Pem(Files.readString(key), Files.readString(certificate)));
    } else {
      Files.createDirectories(key.getParent());
      Files.writeString(key, made.key());
      Files.writeString(certificate, made.certificate());
    }
    return config;
  }
}
