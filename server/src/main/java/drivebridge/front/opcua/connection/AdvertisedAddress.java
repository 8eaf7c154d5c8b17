package drivebridge.front.opcua.connection;

import drivebridge.support.input.Spelling;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** Advertises the address at which a client asked, where a port mapping has changed the port. */
public record AdvertisedAddress(@Nullable String url) {
  /** A request that names no address is taken to mean that of its connection. */
  public static AdvertisedAddress of(
      ServiceRequestContext context, @Nullable String named, int ownPort) {
    String asked =
        (named == null || EndpointUtil.getHost(named) == null) ? context.getEndpointUrl() : named;
    String host = EndpointUtil.getHost(asked);
    int port = EndpointUtil.getPort(asked);
    return new AdvertisedAddress(
        (host == null || port == ownPort)
            ? null
            : "opc.tcp://" + (host.startsWith("[") ? host : Spelling.inUrl(host)) + ":" + port);
  }

  public EndpointDescription[] endpoints(EndpointDescription @Nullable [] own) {
    return Lists.ofNullable(own).stream()
        .map(
            each ->
                url == null
                    ? each
                    : new EndpointDescription(
                        url,
                        application(each.getServer()),
                        each.getServerCertificate(),
                        each.getSecurityMode(),
                        each.getSecurityPolicyUri(),
                        each.getUserIdentityTokens(),
                        each.getTransportProfileUri(),
                        each.getSecurityLevel()))
        .distinct()
        .toArray(EndpointDescription[]::new);
  }

  public ApplicationDescription application(ApplicationDescription own) {
    return (url == null || own.getDiscoveryUrls() == null)
        ? own
        : new ApplicationDescription(
            own.getApplicationUri(),
            own.getProductUri(),
            own.getApplicationName(),
            own.getApplicationType(),
            own.getGatewayServerUri(),
            own.getDiscoveryProfileUri(),
            new String[] {url});
  }
}
