package drivebridge.campaign;

import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.front.opcua.OpcUaEndpoint;
import drivebridge.front.opcua.nodes.Plant;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.users.Passwords;
import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.TestCa;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/**
 * Sends requests through sockets, from Milo's client to the product's OPC UA server. Every second
 * session is encrypted. The lines stay in virtual time, which stands still while a request is sent.
 */
final class MiloFrontEnd implements FrontEnd {
  /** What the server and its clients keep from one schedule to the next. */
  record Installation(Path folder, KeyPair keys, X509Certificate certificate) {
    static Installation in(Path folder) throws Exception {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      X509Certificate certificate = TestCa.selfSigned(keys, CLIENT_URI, 10);
      Files.write(
          Files.createDirectories(folder.resolve("certs/trusted/certs")).resolve("client.der"),
          certificate.getEncoded());
      new UserFile(folder.resolve("data"))
          .change(users -> users.add(new User(OBSERVER, Role.OBSERVER, Passwords.hash(OBSERVER))));
      return new Installation(folder, keys, certificate);
    }
  }

  /** Virtual time, with the date by which certificates are valid. */
  private record RealCalendar(Clock virtual) implements Clock {
    @Override
    public long nanos() {
      return virtual.nanos();
    }

    @Override
    public Instant now() {
      return Instant.now();
    }

    @Override
    public void park(long deadline) {
      throw new IllegalStateException("only the schedule moves the clock");
    }
  }

  private static final String CLIENT_URI = "urn:test:client";
  private static final String OBSERVER = "observer";

  private final Site site;
  private final Installation installation;
  private final AuditWriter audit;
  private final OpcUaEndpoint server;
  private final List<Client> clients = new ArrayList<>();
  private final List<CompletableFuture<?>> responses = new ArrayList<>();

  /** Who last sent a malformed PKW write, by which a session finds its controller. */
  private volatile Controller introduced;

  MiloFrontEnd(Site site, Installation installation) {
    this.site = site;
    this.installation = installation;
    audit =
        new AuditWriter(
            new AuditSettings(installation.folder().resolve("data"), 365, 2048),
            new RealCalendar(site.clock()));
    site.registry.follow(
        drive ->
            drive.audit(
                done -> {
                  if (done.action().equals("Pkw.Exchange")) {
                    introduced = done.who();
                  }
                }));
    server =
        unchecked(
            () -> {
              Path folder = installation.folder();
              var settings =
                  new OpcUaSettings(
                      "127.0.0.1",
                      Child.freePort(),
                      List.of(),
                      "urn:test:server",
                      true,
                      false,
                      Role.ENGINEER,
                      3_600_000,
                      folder.resolve("certs"),
                      folder.resolve("data"),
                      null);
              var alarms = new Alarms(site.registry, StoredAlarms.NONE, site.clock());
              var plant =
                  new Plant(
                      site.registry,
                      alarms,
                      new OperationCounters(folder.resolve("data"), site.registry, site.clock()),
                      new ParameterRecord(
                          folder.resolve("data"),
                          site.registry,
                          alarms,
                          (drive, code, values, sentence) -> {},
                          Executors.newSingleThreadScheduledExecutor(),
                          site.clock()),
                      null);
              var endpoint =
                  new OpcUaEndpoint(
                      settings,
                      audit,
                      new OpcUaEndpoint.Build("0", Instant.EPOCH),
                      plant,
                      new RealCalendar(site.clock()));
              endpoint.start();
              return endpoint;
            });
  }

  @Override
  public Session open(Role role) {
    boolean encrypted = clients.size() % 2 == 0;
    Client client =
        unchecked(
            () ->
                new Client(
                    server.url(),
                    encrypted ? SecurityPolicy.Basic256Sha256 : SecurityPolicy.None,
                    config -> {
                      // Its own keep-alives would carry the real time.
                      config.setKeepAliveInterval(uint(3_600_000));
                      if (encrypted) {
                        config
                            .setApplicationUri(CLIENT_URI)
                            .setKeyPair(installation.keys())
                            .setCertificate(installation.certificate())
                            .setCertificateChain(
                                new X509Certificate[] {installation.certificate()});
                      }
                      if (role == Role.OBSERVER) {
                        config.setIdentityProvider(new UsernameProvider(OBSERVER, OBSERVER));
                      }
                    }));
    clients.add(client);
    return new MiloSession(client);
  }

  @Override
  public boolean isDirect() {
    return false;
  }

  @Override
  public void awaitAnswers() {
    await().until(() -> responses.stream().allMatch(CompletableFuture::isDone));
  }

  @Override
  public void close() {
    clients.forEach(
        client -> client.ua.disconnectAsync().exceptionally(closedBefore -> null).join());
    server.close();
    audit.close();
  }

  private static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private final class MiloSession implements Session {
    private final Client client;
    private final NodeId token;
    private final Instant epoch = Instant.now().minusNanos(site.clock().nanos());

    MiloSession(Client client) {
      this.client = client;
      token = client.ua.getSessionAsync().join().getAuthenticationToken();
    }

    @Override
    public Instant epoch() {
      return epoch;
    }

    @Override
    public List<CompletableFuture<OptionalInt>> send(List<Request> requests) {
      List<CompletableFuture<OptionalInt>> results = new ArrayList<>();
      requests.stream()
          .filter(request -> !request.actions().isEmpty())
          .forEach(request -> results.addAll(send(request)));
      // The server has seen all that precedes a request which it answers.
      var time =
          new ReadValueId(
              NodeIds.Server_ServerStatus_CurrentTime, AttributeId.Value.uid(), null, null);
      client
          .ua
          .sendRequestAsync(
              new ReadRequest(
                  header(requests.get(requests.size() - 1).stamp(), 60_000),
                  0.0,
                  TimestampsToReturn.Neither,
                  new ReadValueId[] {time}))
          .join();
      return results;
    }

    @Override
    public void close() {
      introduced = null;
      // It is audited as it arrives, and answered only once virtual time goes on.
      var unused =
          client.ua.callAsync(
              List.of(
                  Client.method(
                      site.drives().get(0).settings().name() + ".Pkw.Exchange",
                      ushort(0x2000),
                      ushort(0),
                      ushort(1),
                      ushort(0))));
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(1))
          .until(() -> introduced != null);
      // The channel stays, so that the answers that are still due reach the referee.
      client.ua.sendRequestAsync(new CloseSessionRequest(header(null, 60_000), true)).join();
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(1))
          .until(() -> introduced.loss().isPresent());
    }

    private List<CompletableFuture<OptionalInt>> send(Request request) {
      List<Action> actions = request.actions();
      RequestHeader header = header(request.stamp(), request.timeoutMs());
      var results =
          Stream.generate(CompletableFuture<OptionalInt>::new).limit(actions.size()).toList();
      // If the client gives up, in real time, the referee knows no result.
      responses.add(
          client
              .ua
              .sendRequestAsync(
                  Action.METHODS.contains(actions.get(0).kind())
                      ? new CallRequest(
                          header,
                          actions.stream().map(this::call).toArray(CallMethodRequest[]::new))
                      : new WriteRequest(
                          header, actions.stream().map(this::write).toArray(WriteValue[]::new)))
              .thenAccept(
                  response ->
                      IntStream.range(0, results.size())
                          .forEach(i -> results.get(i).complete(result(response, i)))));
      return results;
    }

    private RequestHeader header(Instant stamp, long timeoutMs) {
      return new RequestHeader(
          token,
          stamp == null ? DateTime.NULL_VALUE : new DateTime(stamp),
          client.ua.newRequestHeader().getRequestHandle(),
          uint(0),
          null,
          uint(timeoutMs),
          null);
    }

    private CallMethodRequest call(Action action) {
      return switch (action.kind()) {
        case START ->
            Client.method(path(action, "Control.Start"), action.hertz(), action.reverse());
        case STOP -> Client.method(path(action, "Control.Stop"));
        case RESET -> Client.method(path(action, "Control.ResetFault"));
        case JOG -> Client.method(path(action, "Control.Jog"), action.reverse());
        case TRIP -> Client.method(path(action, "Control.TripExternalFault"));
        case BLOCK, RELEASE ->
            Client.method(
                path(action, "Pkw.WriteParameter"),
                ushort(Registers.FAULT_CONTROL),
                ushort(action.releases() ? 0 : Registers.BASE_BLOCK));
        case READ -> Client.method(path(action, "Pkw.ReadParameter"), ushort(action.address()));
        default ->
            Client.method(
                path(action, "Pkw.WriteParameter"),
                ushort(action.address()),
                ushort(action.value()));
      };
    }

    private WriteValue write(Action action) {
      return switch (action.kind()) {
        case SETPOINT -> Client.variable(path(action, "Control.Setpoint"), action.hertz());
        case HSW -> Client.variable(path(action, "ProcessData.HSW"), ushort(action.value()));
        case RUN -> Client.variable(path(action, "Control.Command"), action.reverse() ? 3 : 2);
        case COMMAND_STOP -> Client.variable(path(action, "Control.Command"), 1);
        default -> Client.variable(path(action, "ProcessData.STW"), ushort(action.controlWord()));
      };
    }

    private String path(Action action, String member) {
      return site.drives().get(action.drive()).settings().name() + "." + member;
    }

    private static OptionalInt result(UaResponseMessageType response, int index) {
      if (response instanceof WriteResponse written) {
        return written.getResults()[index].isGood() ? OptionalInt.of(0) : OptionalInt.empty();
      }
      CallMethodResult called = ((CallResponse) response).getResults()[index];
      if (!called.getStatusCode().isGood()) {
        return OptionalInt.empty();
      }
      Variant[] outputs = called.getOutputArguments();
      return OptionalInt.of(outputs.length == 0 ? 0 : ((Number) outputs[0].value()).intValue());
    }
  }
}
