package drivebridge.front.opcua.connection;

import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.input.Spelling;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;

/** What the server offers to connect to. */
public final class Endpoints {
  private static final List<SecurityPolicy> ENCRYPTED =
      List.of(
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss);

  /** Its own policy has a password encrypted even on the endpoint that encrypts nothing else. */
  private static final UserTokenPolicy USER_NAME =
      new UserTokenPolicy(
          "username", UserTokenType.UserName, null, null, SecurityPolicy.Basic256Sha256.getUri());

  private Endpoints() {}

  public static Set<EndpointConfig> of(
      OpcUaSettings settings, Hosts hosts, Supplier<X509Certificate> certificate) {
    List<SecurityPolicy> policies = new ArrayList<>(ENCRYPTED);
    if (settings.allowInsecure()) {
      policies.add(0, SecurityPolicy.None);
    }
    UserTokenPolicy[] tokens =
        settings.anonymous() == null
            ? new UserTokenPolicy[] {USER_NAME}
            : new UserTokenPolicy[] {OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS, USER_NAME};
    Set<EndpointConfig> endpoints = new LinkedHashSet<>();
    for (String host : hosts.all()) {
      for (SecurityPolicy policy : policies) {
        for (MessageSecurityMode mode : modes(policy, settings)) {
          endpoints.add(
              EndpointConfig.newBuilder()
                  .setTransportProfile(TransportProfile.TCP_UASC_UABINARY)
                  .setBindAddress(settings.bind())
                  .setBindPort(settings.port())
                  .setHostname(Spelling.inUrl(host))
                  .setCertificate(certificate)
                  .setSecurityPolicy(policy)
                  .setSecurityMode(mode)
                  .addTokenPolicies(tokens)
                  .build());
        }
      }
    }
    return endpoints;
  }

  /** The same endpoint under another certificate, given in DER. */
  public static EndpointDescription with(EndpointDescription endpoint, ByteString certificate) {
    return new EndpointDescription(
        endpoint.getEndpointUrl(),
        endpoint.getServer(),
        certificate,
        endpoint.getSecurityMode(),
        endpoint.getSecurityPolicyUri(),
        endpoint.getUserIdentityTokens(),
        endpoint.getTransportProfileUri(),
        endpoint.getSecurityLevel());
  }

  private static List<MessageSecurityMode> modes(SecurityPolicy policy, OpcUaSettings settings) {
    if (policy == SecurityPolicy.None) {
      return List.of(MessageSecurityMode.None);
    }
    return settings.allowSignOnly()
        ? List.of(MessageSecurityMode.SignAndEncrypt, MessageSecurityMode.Sign)
        : List.of(MessageSecurityMode.SignAndEncrypt);
  }
}
