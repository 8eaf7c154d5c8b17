package drivebridge.front.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import java.io.IOException;
import java.net.URLEncoder;
import org.xnio.IoUtils;

/** Puts a {@link Response} on the wire. */
final class Responder {
  private Responder() {}

  static void send(HttpServerExchange exchange, Response response) {
    exchange.setStatusCode(response.status());
    exchange
        .getResponseHeaders()
        .put(Headers.CONTENT_TYPE, response.type())
        .remove(Headers.CONTENT_DISPOSITION);
    if (!response.fileName().isEmpty()) {
      String name =
          URLEncoder.encode(response.fileName(), UTF_8).replace("+", "%20").replace("*", "%2A");
      exchange
          .getResponseHeaders()
          .put(Headers.CONTENT_DISPOSITION, "attachment; filename*=UTF-8''" + name);
    }
    if (response.body() instanceof Response.Whole whole) {
      exchange.getResponseSender().send(whole.bytes());
    } else if (response.body() instanceof Response.Streamed streamed) {
      try {
        streamed.lane().execute(() -> stream(exchange, streamed));
      } catch (PageRefusal busy) {
        send(exchange, Response.text(busy.status, String.valueOf(busy.getMessage())));
      }
    }
  }

  private static void stream(HttpServerExchange exchange, Response.Streamed body) {
    try {
      exchange.startBlocking();
      body.writer().accept(exchange.getOutputStream());
      exchange.endExchange();
    } catch (IOException | RuntimeException e) {
      IoUtils.safeClose(exchange.getConnection());
    }
  }
}
