package drivebridge.opcua;

import drivebridge.gateway.Drive;
import drivebridge.gateway.Role;
import drivebridge.time.Clock;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The OPC UA server, from its certificate to its address space. */
public final class OpcUaEndpoint implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaEndpoint.class);
  private static final String PRODUCT_URI = "urn:drivebridge";

  private final OpcUaSettings settings;
  private final Hosts hosts;
  private final Pki pki;
  private final Sessions sessions;
  private final OpcUaServer server;
  private final DriveSpace space;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "session watch"));
  private @Nullable Exception bindFailure;

  /** An {@link IOException} has a message for the user. */
  public OpcUaEndpoint(OpcUaSettings settings, String version, List<Drive> drives, Clock clock)
      throws IOException {
    this.settings = settings;
    hosts = Hosts.of(settings);
    String applicationUri = "urn:" + Hosts.machine() + ":drivebridge";
    pki =
        new Pki(
            settings.certs(), ServerIdentity.loadOrCreate(settings.certs(), applicationUri, hosts));
    sessions = new Sessions(settings, clock);
    OpcUaServerConfig config =
        OpcUaServerConfig.builder()
            .setApplicationUri(applicationUri)
            .setApplicationName(LocalizedText.english("drivebridge"))
            .setProductUri(PRODUCT_URI)
            .setBuildInfo(
                new BuildInfo(
                    PRODUCT_URI, "drivebridge", "drivebridge", version, "", DateTime.MIN_VALUE))
            .setEndpoints(Endpoints.of(settings, hosts, pki.certificate()))
            .setIdentityValidator(Endpoints.identities(settings))
            .setCertificateManager(pki.manager())
            .setLimits(new Limits())
            .build();
    server = new OpcUaServer(config, profile -> new Transport(), new Services(sessions));
    server.getSessionManager().addSessionListener(sessions);
    space = new DriveSpace(server, drives, sessions, clock);
  }

  /** An {@link IOException} has a message for the user. */
  public void start() throws IOException {
    space.startup();
    if (server.startup().isCompletedExceptionally()) {
      close();
      String cause = bindFailure == null ? "unknown cause" : bindFailure.getMessage();
      throw new IOException(
          "Cannot listen on %s:%d: %s. Stop the program that has the port, or change opcua.port or opcua.bind."
              .formatted(settings.bind(), settings.port(), cause),
          bindFailure);
    }
    long interval = Sessions.CHECK_INTERVAL_MS;
    var unused =
        watchdog.scheduleWithFixedDelay(sessions::check, interval, interval, TimeUnit.MILLISECONDS);
    Role anonymous = settings.anonymous();
    if (anonymous == null) {
      LOG.warn(
          "Nobody can log in: there are no user accounts in this version. Give opcua.anonymous a role.");
    } else if (anonymous.includes(Role.OPERATOR)
        && settings.allowInsecure()
        && !hosts.loopbackOnly()) {
      LOG.warn(
          "Anyone who can reach port {} can start the motors. Set opcua.allowInsecure to false.",
          settings.port());
    }
  }

  public String url() {
    return "opc.tcp://" + Hosts.inUrl(hosts.all().get(0)) + ":" + settings.port();
  }

  @Override
  public void close() {
    watchdog.shutdownNow();
    server.shutdown().join();
    space.shutdown();
    pki.close();
  }

  private static final class Limits implements OpcUaServerConfigLimits {
    /** This is what Milo gives a client that asks for less than the minimum. */
    @Override
    public Double getDefaultPublishingInterval() {
      return getMinPublishingInterval();
    }
  }

  /** Milo only logs why it could not bind. */
  private final class Transport extends OpcTcpServerTransport {
    Transport() {
      super(OpcTcpServerTransportConfig.newBuilder().build());
    }

    @Override
    public synchronized void bind(ServerApplicationContext context, InetSocketAddress address)
        throws Exception {
      try {
        super.bind(context, address);
      } catch (Exception e) {
        bindFailure = e;
        throw e;
      }
    }
  }
}
