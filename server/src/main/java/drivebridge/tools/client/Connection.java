package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.CertsFolder;
import drivebridge.support.notice.Expiry;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Opens a session. Each {@link IOException} has a message for the user. */
final class Connection {
  private static final String NAME = "drivebridge params";
  private static final long PATIENCE_MS = 15_000;

  private final Login login;

  Connection(Login login) {
    this.login = login;
  }

  OpcUaClient open() throws IOException {
    EndpointDescription endpoint = endpoint();
    OpcUaClientConfigBuilder config =
        OpcUaClientConfig.builder()
            .setEndpoint(endpoint)
            .setApplicationName(LocalizedText.english(NAME))
            .setApplicationUri(requireNonNull(identity().applicationUri()))
            // Milo holds the session to the endpoint's certificate, which requireTrust judges.
            .setCertificateValidator((chain, uri, hosts) -> {})
            .setRequestTimeout(uint(PATIENCE_MS));
    if (login.user() != null) {
      config.setIdentityProvider(new UsernameProvider(login.user(), login.password()));
    }
    String own = null;
    if (endpoint.getSecurityMode() != MessageSecurityMode.None) {
      requireTrust(endpoint);
      OwnCertificate.Loaded loaded = ownCertificate();
      own = Certificates.thumbprint(loaded.certificate());
      config
          .setKeyPair(loaded.keys())
          .setCertificate(loaded.certificate())
          .setCertificateChain(loaded.chain().toArray(X509Certificate[]::new));
    }
    OpcUaClient client = null;
    try {
      client = OpcUaClient.create(config.build());
      return client.connect();
    } catch (UaException e) {
      if (client != null) {
        var unused = client.disconnectAsync();
      }
      throw new IOException(explain(e, endpoint, own), e);
    }
  }

  private EndpointDescription endpoint() throws IOException {
    List<EndpointDescription> offered;
    try {
      offered = DiscoveryClient.getEndpoints(login.url()).get(PATIENCE_MS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException | RuntimeException e) {
      throw new IOException(
          "No bridge answers at %s. Start it with 'run', or correct --url, which is like opc.tcp://127.0.0.1:4840."
              .formatted(login.url()),
          e);
    }
    String host = requireNonNull(EndpointUtil.getHost(login.url()));
    boolean mayBePlain =
        switch (login.security()) {
          case NONE -> true;
          case ENCRYPT -> false;
          case AUTO -> login.user() == null || InetAddress.getByName(host).isLoopbackAddress();
        };
    List<SecurityPolicy> wanted =
        Stream.of(SecurityPolicy.None, SecurityPolicy.Basic256Sha256)
            .filter(
                policy ->
                    policy == SecurityPolicy.None
                        ? mayBePlain
                        : login.security() != Login.Security.NONE)
            .toList();
    return wanted.stream()
        .flatMap(
            policy ->
                offered.stream()
                    .filter(endpoint -> policy.getUri().equals(endpoint.getSecurityPolicyUri())))
        .findFirst()
        // The bridge may know itself by a name that this machine does not.
        .map(endpoint -> EndpointUtil.updateUrl(endpoint, host, EndpointUtil.getPort(login.url())))
        .orElseThrow(
            () ->
                new IOException(
                    "The server at %s does not offer that security. Leave out --security."
                        .formatted(login.url())));
  }

  /** The channel is encrypted for this very certificate, so knowing it is enough. */
  private void requireTrust(EndpointDescription endpoint) throws IOException {
    String thumbprint;
    try {
      thumbprint =
          Certificates.thumbprint(
              CertificateUtil.decodeCertificate(endpoint.getServerCertificate().bytesOrEmpty()));
    } catch (UaException e) {
      throw new IOException("The server at " + login.url() + " has no readable certificate.", e);
    }
    Path known = login.certs().resolve("bridges").resolve(thumbprint + ".der");
    if (login.trust().stream()
        .map(Certificates::typedThumbprint)
        .anyMatch(thumbprint::equalsIgnoreCase)) {
      AtomicFile.write(known, endpoint.getServerCertificate().bytesOrEmpty());
    } else if (!Files.exists(known)) {
      throw new IOException(
          "The bridge at %s is not known here. If 'cert list' on its machine shows %s as its own, add: --trust %s"
              .formatted(login.url(), thumbprint, thumbprint));
    }
  }

  private OwnCertificate.Loaded ownCertificate() throws IOException {
    try {
      OwnCertificate.Loaded loaded = new OwnCertificate(identity()).loadOrCreate();
      Expiry.warning(
              "This command's own certificate",
              loaded.certificate(),
              Clock.system().now(),
              "Remove %s to get a new one, and have the bridge trust that."
                  .formatted(login.certs().resolve(CertsFolder.OWN)))
          .ifPresent(warning -> LoggerFactory.getLogger(Connection.class).warn("{}", warning));
      return loaded;
    } catch (IOException e) {
      throw new IOException(
          "This command's own certificate in %s cannot be used. Remove that folder to get a new one, or name another with --certs."
              .formatted(login.certs().resolve(CertsFolder.OWN)),
          e);
    }
  }

  private OpcUaSettings identity() {
    return new OpcUaSettings(
        "127.0.0.1",
        0,
        List.of(),
        "urn:drivebridge:params",
        false,
        false,
        null,
        0,
        login.certs(),
        login.certs(),
        null);
  }

  private String explain(UaException failure, EndpointDescription endpoint, @Nullable String own) {
    long code = failure.getStatusCode().value();
    boolean anonymousOffered =
        Lists.ofNullable(endpoint.getUserIdentityTokens()).stream()
            .anyMatch(token -> token.getTokenType() == UserTokenType.Anonymous);
    if (code == StatusCodes.Bad_IdentityTokenInvalid
        || code == StatusCodes.Bad_IdentityTokenRejected
        || code == StatusCodes.Bad_UserAccessDenied) {
      return "The bridge refuses the login. Check the name and the password.";
    } else if (login.user() == null && !anonymousOffered) {
      return "The bridge lets nobody in without a name. Add --user NAME.";
    } else if (own != null && code != StatusCodes.Bad_TooManySessions) {
      return "The bridge has refused the connection. If it does not trust this command yet, run on its machine: drivebridge cert trust %s --config CONFIG"
          .formatted(own);
    }
    return "The bridge has refused the connection: " + Statuses.name(failure.getStatusCode()) + ".";
  }
}
