package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import drivebridge.support.input.Spelling;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves HTTP on a few threads of its own, which no line ever waits for. */
public final class WebServer {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private static final Pattern LOOPBACK_HOST =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  private final WebSettings settings;
  private final Routes routes;
  private final RequestThreads threads = new RequestThreads();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, task -> Threads.daemon("web timer", task));
  private @Nullable HttpServer server;

  public WebServer(WebSettings settings, PageSources sources, Clock clock) {
    this.settings = settings;
    timer.setRemoveOnCancelPolicy(true);
    routes = new Routes(sources, clock);
  }

  /** A port that is taken costs the page, and not the drives. */
  public void start() {
    // Without these, a browser that stops in the middle would keep its thread for ever.
    System.setProperty("sun.net.httpserver.maxReqTime", "5");

    System.setProperty("jdk.httpserver.maxConnections", "1000");
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", "32768");
    // No request has a body, and one that is announced and never sent must not be waited for.
    System.setProperty("sun.net.httpserver.drainAmount", "0");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      var address = new InetSocketAddress(InetAddress.getByName(settings.bind()), settings.port());
      server = HttpServer.create(address, 0);
      server.setExecutor(threads);
      server.createContext(
          "/", exchange -> serve(exchange, address.getAddress().isLoopbackAddress()));
      server.start();
      LOG.info(
          "The status page is at http://{}:{}/",
          address.getAddress().isAnyLocalAddress() ? "localhost" : Spelling.inUrl(settings.bind()),
          settings.port());
    } catch (IOException e) {
      LOG.warn(
          "There is no status page, since {}:{} cannot be listened on ({}). Change web.port or web.bind.",
          settings.bind(),
          settings.port(),
          e.getMessage());
    }
  }

  public void stop() {
    if (server != null) {
      server.stop(0);
    }
    threads.shutDown();
    timer.shutdownNow();
  }

  /**
   * After an exception the server cuts the connection. Closing the exchange would call the response
   * complete.
   */
  private void serve(HttpExchange exchange, boolean loopback) throws IOException {
    // This finds the end of an empty body, so that the connection can be used again.
    var unused = exchange.getRequestBody().read();
    threads.requestIsWhole();
    Response response = answer(exchange, loopback);
    try (var guard = new StallGuard(timer)) {
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", response.type());
      headers.set("Cache-Control", "no-store");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set(
          "Content-Security-Policy",
          "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'");
      headers.set("Allow", "GET, HEAD");
      if (!response.fileName().isEmpty()) {
        String name =
            URLEncoder.encode(response.fileName(), UTF_8).replace("+", "%20").replace("*", "%2A");
        headers.set("Content-Disposition", "attachment; filename*=UTF-8''" + name);
      }
      boolean bodiless = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(response.status(), bodiless ? -1 : response.length());
      if (!bodiless) {
        response.body().writeTo(guard.watch(exchange.getResponseBody()));
      }
      exchange.close();
    }
  }

  private Response answer(HttpExchange exchange, boolean loopback) {
    // Another site's page can point its own name at 127.0.0.1, and would then be let in.
    String host = requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "localhost");
    if (loopback
        && !LOOPBACK_HOST.matcher(host).matches()
        && !host.replaceFirst(":\\d+$", "").equalsIgnoreCase(settings.bind())) {
      return Response.text(
          403, "This page answers only as localhost. To reach it by another name, set web.bind.");
    } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return Response.text(405, "This page is read-only.");
    }
    Map<String, String> query = new HashMap<>();
    for (String pair :
        requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
    }
    return routes.answer(exchange.getRequestURI().getPath(), query);
  }
}
