package drivebridge.front.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.web.login.PageSession;
import drivebridge.front.web.login.PageSessions;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.InputException;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.RoutingHandler;
import io.undertow.util.AttachmentKey;
import io.undertow.util.HttpString;
import io.undertow.util.SameThreadExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/**
 * Lets a request through to its route if it comes from this page, and from someone who may ask it.
 */
public final class Gate {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
  private static final AttachmentKey<Peer> PEER = AttachmentKey.create(Peer.class);
  private static final Map<String, String> HEADERS =
      Map.of(
          "Cache-Control",
          "no-store",
          "X-Content-Type-Options",
          "nosniff",
          "X-Frame-Options",
          "DENY",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");

  private final PageSessions sessions;
  private final DriveRegistry drives;

  public Gate(PageSessions sessions, DriveRegistry drives) {
    this.sessions = sessions;
    this.drives = drives;
  }

  /** Of a request that has come through. */
  public static Peer peer(HttpServerExchange exchange) {
    return exchange.getAttachment(PEER);
  }

  /** The caller may add routes of another protocol. */
  public RoutingHandler router(List<Route> routes) {
    var router =
        new RoutingHandler()
            .setFallbackHandler(
                exchange ->
                    Responder.send(
                        exchange,
                        Response.text(
                            404, "There is no such page. There are /, /metrics and /healthz.")))
            .setInvalidMethodHandler(
                exchange ->
                    Responder.send(
                        exchange, Response.text(405, "This path takes another method.")));
    for (Route route : routes) {
      HttpHandler handler = exchange -> admit(route, exchange);
      router.add(route.method(), route.path(), handler);
      if (route.method().equals("GET")) {
        router.add("HEAD", route.path(), handler);
      }
    }
    return router;
  }

  /** {@code ownName} is the loopback address or name that is listened on; otherwise empty. */
  public HttpHandler before(HttpHandler router, String ownName) {
    return exchange -> {
      HEADERS.forEach(
          (name, value) -> exchange.getResponseHeaders().put(new HttpString(name), value));
      try {
        exchange.putAttachment(PEER, Peer.of(exchange, ownName));
        router.handleRequest(exchange);
      } catch (RuntimeException e) {
        // The body of a request that is refused is not waited for.
        exchange.setPersistent(exchange.isPersistent() && exchange.isRequestComplete());
        Responder.send(exchange, failure(e));
      }
    };
  }

  private void admit(Route route, HttpServerExchange exchange) {
    Peer peer = peer(exchange);
    String token =
        requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "")
            .replaceFirst("^Bearer ", "");
    var request =
        new PageRequest(
            peer,
            exchange.getQueryParameters(),
            MissingNode.getInstance(),
            peer.session(sessions, token),
            drives);
    if (route.access() != Access.ANYONE) {
      requireRights(route, request);
    }
    if (route.longestBody() == 0) {
      answer(route, exchange, () -> request);
      return;
    } else if (!requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Type"), "")
        .startsWith("application/json")) {
      // No other site can send that without asking first.
      throw new PageRefusal(415, "Send JSON.");
    } else if (exchange.getRequestContentLength() < 0
        || exchange.getRequestContentLength() > route.longestBody()) {
      throw new PageRefusal(
          413, "That is more than this request may carry. Check that it is the right file.");
    }
    exchange
        .getRequestReceiver()
        .receiveFullBytes(
            (any, body) ->
                answer(route, exchange, () -> request.with(JsonMapper.shared().readTree(body))));
  }

  private static void requireRights(Route route, PageRequest request) {
    PageSession session = request.session();
    DriveSettings drive = route.access().isOfDrive() ? request.drive().settings() : null;
    if (session.rights().filter(rights -> route.access().allows(rights, drive)).isEmpty()) {
      session.audit(
          AuditKind.REQUEST,
          drive == null ? "" : drive.name(),
          route.toString(),
          Status.ACCESS_DENIED,
          "");
      throw new PageRefusal(403, "That needs " + route.access().needs + ".");
    } else if (route.longestBody() > 0) {
      session.use();
    }
  }

  /** An answer may come on a line's thread, so the connection's own sends it. */
  private static void answer(
      Route route, HttpServerExchange exchange, Supplier<PageRequest> request) {
    exchange.dispatch(
        SameThreadExecutor.INSTANCE,
        () -> {
          var unused =
              CompletableFuture.completedFuture(route.handler())
                  .thenCompose(handler -> handler.answer(request.get()))
                  .exceptionally(Gate::failure)
                  .thenAcceptAsync(
                      response -> Responder.send(exchange, response), exchange.getIoThread());
        });
  }

  private static Response failure(Throwable failure) {
    if (failure instanceof CompletionException || failure instanceof UncheckedIOException) {
      return failure(requireNonNull(failure.getCause()));
    } else if (failure instanceof PageRefusal refusal) {
      return Response.text(refusal.status, String.valueOf(refusal.getMessage()));
    } else if (failure instanceof JacksonException) {
      return Response.text(400, "That is not JSON.");
    } else if (failure instanceof IOException || failure instanceof InputException) {
      return Response.text(409, String.valueOf(failure.getMessage()));
    }
    LOG.error("Internal error in a request of the page. Please report it.", failure);
    return Response.text(500, "Internal error. The bridge's log says more.");
  }
}
