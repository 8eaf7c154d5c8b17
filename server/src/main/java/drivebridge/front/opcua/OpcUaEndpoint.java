package drivebridge.front.opcua;

import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.UaAuditEntry;
import drivebridge.front.opcua.binding.ShownDrives;
import drivebridge.front.opcua.binding.WriteTargets;
import drivebridge.front.opcua.connection.Connections;
import drivebridge.front.opcua.connection.Endpoints;
import drivebridge.front.opcua.connection.RequestBudget;
import drivebridge.front.opcua.connection.TcpTransport;
import drivebridge.front.opcua.events.EventSubscribers;
import drivebridge.front.opcua.history.HistoryReadService;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.front.opcua.nodes.AddressSpaceBuilder;
import drivebridge.front.opcua.nodes.DriveAddressSpace;
import drivebridge.front.opcua.nodes.Plant;
import drivebridge.front.opcua.nodes.ServerObject;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.front.opcua.pki.MiloCertificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.opcua.push.ServerConfiguration;
import drivebridge.front.opcua.services.CallService;
import drivebridge.front.opcua.services.RequestIntake;
import drivebridge.front.opcua.services.Services;
import drivebridge.front.opcua.services.WriteService;
import drivebridge.front.opcua.session.Logins;
import drivebridge.front.opcua.session.SessionRevoker;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.opcua.subscriptions.SubscriptionBudget;
import drivebridge.front.users.Accounts;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Heartbeat;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The OPC UA server, from its certificate to its address space. */
public final class OpcUaEndpoint implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaEndpoint.class);

  /** Which build of the product this is. */
  public record Build(String version, Instant time) {}

  /** Without a client, the watch rests for this long, or until one connects. */
  private static final long IDLE_MS = 1000;

  /** How often the alarms learn which certificates end next. */
  private static final long ENDINGS_MS = 2000;

  private static final String PRODUCT_URI = "urn:drivebridge";

  private final OpcUaSettings settings;
  private final Clock clock;
  private final DriveRegistry drives;
  private final Heartbeat sessionsChecked;
  private final Hosts hosts;
  private final OwnCertificate certificate;
  private final ServerIdentity identity;
  private final Alarms alarms;
  private final ClientCertificateCheck clients;
  private final Accounts accounts;
  private final AuditTrail audit;
  private final Connections connections;
  private final SubscriptionBudget subscriptions;
  private final Sessions sessions;
  private final SessionRevoker revoker;
  private final OpcUaServer server;
  private final ServerObject serverObject;
  private final RequestBudget requests;
  private final DriveAddressSpace space;
  private final EventSubscribers subscribers = new EventSubscribers();
  private final ShownDrives shown = new ShownDrives();
  private final WriteTargets targets = new WriteTargets(shown);

  // Two threads, so that a slow disk cannot keep a lost controller from being noticed.
  private final ScheduledExecutorService sessionWatch = Threads.scheduler("session watch");
  private final ScheduledExecutorService fileWatch = Threads.scheduler("file watch");

  /** Milo's own has a thread for each core, and each tick of a subscription wakes two of them. */
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("opcua timer", task), new ThreadPoolExecutor.DiscardPolicy());

  private @Nullable Exception bindFailure;

  /** An {@link IOException} has a message for the user. */
  public OpcUaEndpoint(
      OpcUaSettings settings, AuditWriter auditWriter, Build build, Plant plant, Clock clock)
      throws IOException {
    this.settings = settings;
    this.clock = clock;
    drives = plant.drives();
    sessionsChecked = new Heartbeat(clock);
    hosts = Hosts.of(settings);
    certificate = new OwnCertificate(settings);
    identity = new ServerIdentity(certificate, this::certificateChanged, clock);
    alarms = plant.alarms();
    accounts = new Accounts(new UserFile(settings.data()), clock);
    audit = new AuditTrail(auditWriter, clock);
    clients = new ClientCertificateCheck(settings, this::auditRefusal, clock);
    var logins = new Logins(settings, accounts, audit);
    var heap = new HeapBudget(0, 0);
    connections = new Connections(heap, clock);
    subscriptions = new SubscriptionBudget(heap, connections, clock);
    sessions = new Sessions(settings, logins, connections, clock);
    timer.setRemoveOnCancelPolicy(true);
    OpcUaServerConfig config =
        OpcUaServerConfig.builder()
            .setApplicationUri(identity.uri())
            .setApplicationName(LocalizedText.english("drivebridge"))
            .setProductUri(PRODUCT_URI)
            .setBuildInfo(
                new BuildInfo(
                    PRODUCT_URI,
                    "drivebridge",
                    "drivebridge",
                    build.version(),
                    String.valueOf(build.time().getEpochSecond()),
                    new DateTime(build.time())))
            .setEndpoints(Endpoints.of(settings, hosts, this::certificate))
            .setIdentityValidator(logins)
            .setCertificateManager(new MiloCertificates(identity, clients))
            .setScheduledExecutor(timer)
            .setLimits(new Limits())
            .setEncodingLimits(Limits.ENCODING)
            .build();

    var history = new HistoryReadService(plant.history(), logins, heap, clock);
    var services =
        new Services(
            settings,
            sessions,
            logins,
            identity,
            history,
            subscribers,
            audit,
            heap,
            subscriptions,
            clock);
    server = new OpcUaServer(config, profile -> transport(), services);
    requests = new RequestBudget(heap, server.getExecutorService());
    serverObject = new ServerObject(server, sessions, audit, clock);
    serverObject.describe(history.available());
    new ServerConfiguration(server, sessions, audit, clock)
        .bind(identity, clients, new TrustStore(settings.certs()));

    server.getSessionManager().addSessionListener(sessions);
    revoker = new SessionRevoker(server.getSessionManager(), accounts, logins, clients, audit);
    space =
        new DriveAddressSpace(
            server,
            new AddressSpaceBuilder(plant, sessions, shown, history, subscribers, audit, clock),
            clock);
    drives.follow(
        new DriveRegistry.Follower() {
          @Override
          public void arrived(ServedDrive drive) {
            audit.follow(drive);
          }

          @Override
          public void settled(List<ServedDrive> all) {
            List<DriveSettings> served = all.stream().map(ServedDrive::settings).toList();
            heap.fitTo(all.size(), AddressSpaceBuilder.nodeCount(served));
            serverObject.showItemLimit(subscriptions.mostItems());
          }
        });
  }

  /** How this process's heap is shared, given those drives. */
  public static HeapBudget heapBudget(List<DriveSettings> drives) {
    return new HeapBudget(drives.size(), AddressSpaceBuilder.nodeCount(drives));
  }

  /** An {@link IOException} has a message for the user, and the server must still be closed. */
  public void start() throws IOException {
    space.startup();
    if (server.startup().isCompletedExceptionally()) {
      String cause = bindFailure == null ? "unknown cause" : bindFailure.getMessage();
      throw new IOException(
          "Cannot listen on %s:%d: %s. Stop the program that has the port, or change opcua.port or opcua.bind."
              .formatted(settings.bind(), settings.port(), cause),
          bindFailure);
    }

    sessionsChecked.beat();
    repeat(
        sessionWatch,
        () -> {
          if (sessions.isEmpty()) {
            connections.awaitAny(IDLE_MS);
          }
          sessions.check();
          sessionsChecked.beat();
          connections.checkBuffers();
          serverObject.showServiceLevel(drives.all());
        },
        Sessions.CHECK_INTERVAL_MS);

    repeat(fileWatch, () -> subscriptions.forgetDeleted(server), SessionRevoker.CHECK_INTERVAL_MS);
    repeat(fileWatch, subscribers::forgetDeleted, SessionRevoker.CHECK_INTERVAL_MS);
    repeat(fileWatch, revoker::check, SessionRevoker.CHECK_INTERVAL_MS);
    repeat(fileWatch, this::followCertificate, SessionRevoker.CHECK_INTERVAL_MS);
    repeat(fileWatch, this::reportEndings, ENDINGS_MS);
    reportEndings();
    repeat(fileWatch, this::warnOfCertificate, TimeUnit.DAYS.toMillis(1));
    warnOfCertificate();
    warnOfAccess();
  }

  public String url() {
    return hosts.url(settings.port());
  }

  public List<String> certificateNotices() {
    return Stream.concat(identity.notices().stream(), clients.expiries().stream()).toList();
  }

  /** Those who may log in now. */
  public List<User> users() {
    return accounts.all();
  }

  /** The page shares them, and their throttle. */
  public Accounts accounts() {
    return accounts;
  }

  /** The certificates and revocation lists that are in force now. */
  public TrustStore.Contents trust() {
    return clients.inForce();
  }

  public X509Certificate certificate() {
    return identity.current().certificate();
  }

  /** Whether a lost client would still be noticed. */
  public boolean isSound() {
    return sessionsChecked.isRecent();
  }

  /** Records what was done to the bridge by another way than OPC UA. {@code drive} may be empty. */
  public void audit(String drive, String action, Controller who, Status result, String what) {
    AuditValues values = AuditValues.of(what, "");
    audit(new DriveAction(clock.now(), AuditKind.SERVER, drive, action, who, result, values));
  }

  /** Puts it into the trail, and tells the subscribers of audit events. */
  public void audit(DriveAction done) {
    audit.record(UaAuditEntry.of(done));
  }

  /** Deletes the heaviest subscriptions. Returns whether there were any. */
  public boolean shedSubscriptions() {
    boolean any = subscriptions.shed(server);
    subscribers.forgetDeleted();
    return any;
  }

  /** Tells subscribers that the server is about to end. It does not wait. */
  public void announceShutdown() {
    serverObject.announceShutdown();
  }

  @Override
  public void close() {
    serverObject.awaitAnnouncement();
    sessionWatch.shutdownNow();
    fileWatch.shutdown();
    audit.close();
    server.shutdown().join();
    space.shutdown();
    timer.shutdownNow();
  }

  private TcpTransport transport() {
    return new TcpTransport(
        channel -> connections.add(channel, server),
        this::intake,
        failure -> bindFailure = failure);
  }

  private ServerApplicationContext intake(ServerApplicationContext milo) {
    var writes = new WriteService(server, targets, audit, clock);
    var calls = new CallService(server, targets, audit, clock);
    return new RequestIntake(
        milo, server, requests, settings.allowInsecure(), identity, sessions, writes, calls);
  }

  private void auditRefusal(X509Certificate refused, StatusCode status) {
    String client = Certificates.subject(refused) + " " + Certificates.thumbprint(refused);
    audit.record(AuditKind.CERTIFICATE, "OpenSecureChannel", "", client, status);
  }

  private void followCertificate() {
    identity.refresh();
    identity.keepFor(
        () ->
            server.getSessionManager().getAllSessions().stream()
                .map(session -> session.getEndpoint().getServerCertificate())
                .collect(Collectors.toSet()));
  }

  private void certificateChanged() {
    server.resetEndpointDescriptionCache();
    warnOfCertificate();
  }

  private void reportEndings() {
    alarms.reportCertificates(
        Stream.concat(identity.endings().stream(), clients.endings().stream()).toList());
  }

  private void warnOfCertificate() {
    try {
      certificate.warnings(certificate(), clock.now()).forEach(warning -> LOG.warn("{}", warning));
    } catch (IOException e) {
      LOG.warn("Could not check the server's certificate: {}", e.getMessage());
    }
  }

  private void warnOfAccess() {
    Role anonymous = settings.anonymous();
    String addUser = settings.command("user add NAME --role engineer");
    if (accounts.isEmpty() && anonymous == null) {
      LOG.warn("There are no users, so nobody can log in. Run: {}", addUser);
    } else if (accounts.isEmpty()) {
      LOG.info(
          "There are no users, so only anonymous clients can log in. To add one, run: {}", addUser);
    }
    if (anonymous != null && anonymous.includes(Role.OPERATOR) && !hosts.loopbackOnly()) {
      LOG.warn(
          "{} can start the motors anonymously from the network. Set opcua.anonymous to observer or none.",
          settings.allowInsecure() ? "Anyone" : "Any trusted client");
    }
  }

  // An executor drops a repeated task for good if it throws once.
  private static void repeat(ScheduledExecutorService executor, Runnable task, long intervalMs) {
    AtomicBoolean reported = new AtomicBoolean();
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            if (!reported.getAndSet(true)) {
              LOG.error("Internal error in a periodic check. Please report it.", e);
            }
          }
        };
    var unused =
        executor.scheduleWithFixedDelay(guarded, intervalMs, intervalMs, TimeUnit.MILLISECONDS);
  }
}
