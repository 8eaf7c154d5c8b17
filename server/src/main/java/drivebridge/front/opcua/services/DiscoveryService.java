package drivebridge.front.opcua.services;

import drivebridge.front.opcua.connection.AdvertisedAddress;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultDiscoveryServiceSet;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's discovery, with the {@link AdvertisedAddress}. */
final class DiscoveryService extends DefaultDiscoveryServiceSet {
  private final int port;

  DiscoveryService(OpcUaServer server, int port) {
    super(server);
    this.port = port;
  }

  @Override
  public GetEndpointsResponse onGetEndpoints(
      ServiceRequestContext context, GetEndpointsRequest request) {
    GetEndpointsResponse own = super.onGetEndpoints(context, request);
    return new GetEndpointsResponse(
        own.getResponseHeader(),
        AdvertisedAddress.of(context, request.getEndpointUrl(), port)
            .endpoints(own.getEndpoints()));
  }

  @Override
  public FindServersResponse onFindServers(
      ServiceRequestContext context, FindServersRequest request) {
    FindServersResponse own = super.onFindServers(context, request);
    AdvertisedAddress asked = AdvertisedAddress.of(context, request.getEndpointUrl(), port);
    return new FindServersResponse(
        own.getResponseHeader(),
        Lists.ofNullable(own.getServers()).stream()
            .map(asked::application)
            .toArray(ApplicationDescription[]::new));
  }
}
