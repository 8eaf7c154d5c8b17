package drivebridge.opcua;

import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.transport.TransportProfile;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;

/** What the server offers to connect to, and whom it lets in. */
final class Endpoints {
  private static final List<SecurityPolicy> ENCRYPTED =
      List.of(
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss);

  private Endpoints() {}

  static Set<EndpointConfig> of(OpcUaSettings settings, Hosts hosts, X509Certificate certificate) {
    List<SecurityPolicy> policies = new ArrayList<>(ENCRYPTED);
    if (settings.allowInsecure()) {
      policies.add(0, SecurityPolicy.None);
    }
    Set<EndpointConfig> endpoints = new LinkedHashSet<>();
    for (String host : hosts.all()) {
      for (SecurityPolicy policy : policies) {
        endpoints.add(
            EndpointConfig.newBuilder()
                .setTransportProfile(TransportProfile.TCP_UASC_UABINARY)
                .setBindAddress(settings.bind())
                .setBindPort(settings.port())
                .setHostname(Hosts.inUrl(host))
                .setCertificate(certificate)
                .setSecurityPolicy(policy)
                .setSecurityMode(
                    policy == SecurityPolicy.None
                        ? MessageSecurityMode.None
                        : MessageSecurityMode.SignAndEncrypt)
                // With no policy at all Milo would offer the anonymous one.
                .addTokenPolicy(
                    settings.anonymous() == null
                        ? OpcUaServerConfig.USER_TOKEN_POLICY_USERNAME
                        : OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
                .build());
      }
    }
    return endpoints;
  }

  /** There are no user accounts, so every name is refused. */
  static IdentityValidator identities(OpcUaSettings settings) {
    return settings.anonymous() == null
        ? new UsernameIdentityValidator(login -> false)
        : AnonymousIdentityValidator.INSTANCE;
  }
}
