package drivebridge.app.bridge;

import drivebridge.app.config.Config;
import drivebridge.app.config.SettingsDifference;
import drivebridge.front.opcua.OpcUaEndpoint;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.users.User;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Records changes of the users, the certificates and the configuration. It keeps what was last in
 * force on the disk, and so finds at a start what was changed while the bridge was down.
 */
final class SetupWatch {
  private static final String WHILE_DOWN = " while the bridge was down";

  private final ScheduledExecutorService watch =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("setup watch", task), new ThreadPoolExecutor.DiscardPolicy());
  private final StoredJson file;
  private final OpcUaEndpoint opcua;
  private final AuditWriter trail;
  private final Clock clock;
  private @Nullable Setup known;
  private @Nullable Setup stored;
  private Map<String, Setup.Item> configuration;

  /** What {@link #known} was made from, so that a check which finds nothing costs nothing. */
  private List<Object> sources = List.of();

  /** An {@link IOException} has a message for the user. */
  SetupWatch(Config config, OpcUaEndpoint opcua, AuditWriter trail, Clock clock)
      throws IOException {
    this.opcua = opcua;
    this.trail = trail;
    this.clock = clock;
    file =
        new StoredJson(
            config.opcua().data().resolve(DataFolder.SETUP),
            Setup.FORMAT_VERSION,
            StoredJson.strictMapper(),
            "notes on users, certificates and the configuration");
    stored = file.read(Setup.class).orElse(null);
    known = stored;
    configuration = Setup.ofConfiguration(config);
  }

  void start() {

    compare(WHILE_DOWN);
    var unused = watch.scheduleWithFixedDelay(this::check, 0, 1, TimeUnit.SECONDS);
  }

  /** A reload makes its own entries. */
  void reloaded(Config next) {
    watch.execute(
        () -> {
          configuration = Setup.ofConfiguration(next);
          known =
              known == null ? null : new Setup(known.users(), known.certificates(), configuration);
          check();
        });
  }

  void close() {
    Threads.finish(watch, this::check);
  }

  private void check() {
    compare("");
    // The entries go first, since a crash between the two may repeat one, but must lose none.
    if (known != null && !known.equals(stored)) {
      trail.catchUp();
      stored = file.write(known) ? known : stored;
    }
  }

  private synchronized void compare(String when) {
    List<User> users = opcua.users();
    TrustStore.Contents trust = opcua.trust();
    X509Certificate own = opcua.certificate();
    if (sources.equals(List.of(users, trust, own))) {
      return;
    }
    sources = List.of(users, trust, own);
    // A disk that has gone is no decision to remove every certificate.
    boolean unreadable = trust.entries().isEmpty() && !trust.damage().isEmpty();
    var now =
        new Setup(
            Setup.ofUsers(users),
            unreadable && known != null ? known.certificates() : Setup.ofCertificates(own, trust),
            configuration);
    if (known != null) {
      record(AuditKind.USER, known.users(), now.users(), when);
      record(AuditKind.TRUST, known.certificates(), now.certificates(), when);
      record(AuditKind.CONFIGURATION, known.configuration(), now.configuration(), when);
    }
    known = now;
    // Comparing the two is then instant, however many drives there are.
    stored = now.equals(stored) ? now : stored;
  }

  private void record(
      AuditKind kind, Map<String, Setup.Item> before, Map<String, Setup.Item> after, String when) {
    before.forEach(
        (name, old) -> {
          if (!after.containsKey(name)) {
            record(kind, old, "Removed", name + " was removed" + when + ".");
          }
        });
    after.forEach(
        (name, item) -> {
          Setup.Item old = before.get(name);
          if (old == null) {
            String role = item.shown().get("role");
            record(
                kind,
                item,
                "Added",
                name + " was added" + (role == null ? "" : " as " + role) + when + ".");
          } else if (!old.equals(item)) {
            List<String> changes =
                new ArrayList<>(SettingsDifference.between(old.shown(), item.shown()).values());
            SettingsDifference.between(old.digests(), item.digests())
                .keySet()
                .forEach(key -> changes.add("its " + key));
            if (!changes.isEmpty()) {
              record(
                  kind,
                  item,
                  "Changed",
                  name + " was changed" + when + ": " + String.join(", ", changes) + ".");
            }
          }
        });
  }

  private void record(AuditKind kind, Setup.Item item, String action, String text) {
    trail.record(
        AuditEntry.observed(clock.now(), kind, item.drive(), action, AuditValues.NONE, text));
  }
}
