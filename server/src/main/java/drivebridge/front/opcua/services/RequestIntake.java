package drivebridge.front.opcua.services;

import drivebridge.front.opcua.connection.ClientConnection;
import drivebridge.front.opcua.connection.Endpoints;
import drivebridge.front.opcua.connection.RequestBudget;
import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.front.opcua.session.SessionWatch;
import drivebridge.front.opcua.session.Sessions;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sees each request on its channel's own thread, in the order of the wire. Milo would hand it to a
 * pool, where requests overtake each other. So Writes and Calls are admitted here, without waiting
 * for anything, and the rest goes on to Milo.
 */
public record RequestIntake(
    ServerApplicationContext milo,
    OpcUaServer server,
    RequestBudget budget,
    boolean allowInsecure,
    ServerIdentity identity,
    Sessions sessions,
    WriteService writes,
    CallService calls)
    implements ServerApplicationContext {
  private static final Logger LOG = LoggerFactory.getLogger(RequestIntake.class);

  @Override
  public CompletableFuture<UaResponseMessageType> handleServiceRequest(
      ServiceRequestContext context, UaRequestMessageType request) {
    ClientConnection connection = ClientConnection.of(context);
    long bytes = connection.sizes.nextRequest();
    // Such a channel is there for discovery, and Milo closes it on anything else.
    boolean discovery =
        !allowInsecure && context.getSecureChannel().getSecurityPolicy() == SecurityPolicy.None;
    SessionWatch sender = discovery ? null : sessions.sender(context, request.getRequestHeader());
    int limit = connection.largestResponse(sender == null ? null : sender.session());
    Supplier<CompletableFuture<UaResponseMessageType>> byMilo =
        () -> within(limit, milo.handleServiceRequest(context, request));
    if (sender == null) {
      return budget.serve(connection, request, bytes, byMilo);
    }
    var arrival =
        new SessionWatch.Arrival(
            sender.heard(request.getRequestHeader()), !budget.hasRoom(connection, bytes));
    UnaryOperator<CompletableFuture<UaResponseMessageType>> held =
        admitted -> budget.hold(connection, bytes, within(limit, admitted));
    CompletableFuture<UaResponseMessageType> response;
    try {
      if (request instanceof WriteRequest write) {
        response = held.apply(writes.admit(context, write, sender, arrival));
      } else if (request instanceof CallRequest call) {
        response = held.apply(calls.admit(context, call, sender, arrival));
      } else {
        response = budget.serve(connection, request, bytes, byMilo);
      }
    } catch (UaException e) {
      return CompletableFuture.failedFuture(e);
    } catch (RuntimeException e) {
      LOG.error("Internal error in a request. Please report it.", e);
      return CompletableFuture.failedFuture(new UaException(StatusCodes.Bad_InternalError, e));
    }
    // A Publish stays open after its client has frozen, so only its arrival is contact.
    if (!(request instanceof PublishRequest)) {
      sender.waitsFor(context, request.getRequestHeader(), response);
    }
    return response;
  }

  /** Milo would encode a response of any size, and then call it an internal error. */
  private CompletableFuture<UaResponseMessageType> within(
      int limit, CompletableFuture<UaResponseMessageType> response) {
    return response.thenCompose(
        made ->
            (made instanceof PublishResponse || EncodedSize.fits(server, made, limit))
                ? CompletableFuture.completedFuture(made)
                : CompletableFuture.failedFuture(
                    new UaException(StatusCodes.Bad_ResponseTooLarge)));
  }

  /** Milo renews a channel only if one of these has its certificate. Clients are not shown them. */
  @Override
  public List<EndpointDescription> getEndpointDescriptions() {
    List<EndpointDescription> offered = milo.getEndpointDescriptions();
    List<EndpointDescription> all = new ArrayList<>(offered);
    for (X509Certificate earlier : identity.earlier()) {
      ByteString der = ByteString.of(Certificates.der(earlier));
      offered.forEach(each -> all.add(Endpoints.with(each, der)));
    }
    return all;
  }

  @Override
  public CertificateManager getCertificateManager() {
    return milo.getCertificateManager();
  }

  @Override
  public EncodingContext getEncodingContext() {
    return milo.getEncodingContext();
  }

  @Override
  public Long getNextSecureChannelId() {
    return milo.getNextSecureChannelId();
  }

  @Override
  public Long getNextSecureChannelTokenId() {
    return milo.getNextSecureChannelTokenId();
  }
}
