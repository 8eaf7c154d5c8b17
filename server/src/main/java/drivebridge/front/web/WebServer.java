package drivebridge.front.web;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.settings.Hosts;
import drivebridge.front.web.http.Gate;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.live.PageSources;
import drivebridge.front.web.live.Painter;
import drivebridge.front.web.live.Viewers;
import drivebridge.front.web.login.PageSessions;
import drivebridge.front.web.work.Jobs;
import drivebridge.support.input.Spelling;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.connector.ByteBufferPool;
import io.undertow.server.DefaultByteBufferPool;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.BlockingWriteTimeoutHandler;
import io.undertow.server.handlers.encoding.ContentEncodingRepository;
import io.undertow.server.handlers.encoding.EncodingHandler;
import io.undertow.server.handlers.encoding.GzipEncodingProvider;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xnio.Options;
import org.xnio.Xnio;
import org.xnio.XnioWorker;

/**
 * Serves HTTP and HTTPS on threads of its own, which no line ever waits for. Beside the bridge's
 * other libraries, Undertow adds less memory and start-up than Jetty or Javalin;
 * docs/performance.md has the figures.
 */
public final class WebServer {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final int MOST_CONNECTIONS = 1000;

  private final WebSettings settings;
  private final List<Route> routes;
  private final Gate gate;
  private final Viewers viewers;
  private final PageCertificate certificate;
  private @Nullable Listeners listeners;
  private volatile int httpsPort;

  public WebServer(WebSettings settings, PageSources sources, Administration admin, Clock clock) {
    this.settings = settings;
    var sessions = new PageSessions(admin.accounts(), admin.audit(), clock);
    var jobs = new Jobs();
    routes = new Routes(sources).all(admin, sessions, jobs, clock);
    gate = new Gate(sessions, sources.drives());
    viewers = new Viewers(new Painter(sources, sessions, jobs, () -> httpsPort, clock), clock);
    certificate = new PageCertificate(settings, admin.opcua(), clock);
  }

  List<Route> routes() {
    return routes;
  }

  /** A port that is taken costs the page, and not the drives. */
  public synchronized void start() {
    try {
      listeners = new Listeners(InetAddress.getByName(settings.bind()));
      listeners.open(settings.port(), null);
      var unused = keepHttps();
    } catch (IOException e) {
      LOG.warn(
          "There is no status page, since {}:{} cannot be listened on ({}). Change web.port or web.bind.",
          settings.bind(),
          settings.port(),
          e.getMessage());
      stop();
    }
  }

  /**
   * Opens HTTPS where it is wanted, and puts a new certificate in force. It is to be called every
   * few seconds, and returns what a person should look at.
   */
  public synchronized List<String> keepHttps() {
    if (listeners == null
        || (listeners.address.isLoopbackAddress()
            && settings.httpsPort() == null
            && settings.certFile() == null)) {
      return List.of();
    }
    int port = requireNonNullElse(settings.httpsPort(), WebSettings.HTTPS_PORT);
    try {
      listeners.secure(port, certificate.load());
      httpsPort = port;
      return certificate.expiry().stream().toList();
    } catch (BindException e) {
      return List.of(
          "The page has no HTTPS, since port %d cannot be listened on (%s). Change web.httpsPort."
              .formatted(port, e.getMessage()));
    } catch (IOException e) {
      return List.of(
          (httpsPort == 0 ? "The page has no HTTPS. " : "The page keeps its last certificate. ")
              + e.getMessage());
    }
  }

  public synchronized void stop() {
    viewers.close();
    if (listeners != null) {
      listeners.close();
      listeners = null;
    }
  }

  /** The two ports, which share one thread for their connections. */
  private final class Listeners {
    final InetAddress address;
    private final XnioWorker worker =
        Xnio.getInstance()
            .createWorkerBuilder()
            .setWorkerName("page")
            .setDaemon(true)
            .setWorkerIoThreads(1)
            .setExternalExecutorService(
                Executors.newSingleThreadExecutor(task -> Threads.daemon("page handshakes", task)))
            .build();

    // A record of TLS must fit into one.
    private final ByteBufferPool buffers = new DefaultByteBufferPool(false, 17 * 1024, 32, 0);
    private final List<Undertow> servers = new ArrayList<>();

    Listeners(InetAddress address) {
      this.address = address;
    }

    void open(int port, @Nullable SSLContext tls) throws IOException {
      HttpHandler guarded =
          gate.before(
              gate.router(routes).get("/page/live", viewers.handler()),
              address.isLoopbackAddress() ? settings.bind() : "");
      HttpHandler compressed =
          new EncodingHandler(
              guarded,
              new ContentEncodingRepository()
                  .addEncodingHandler("gzip", new GzipEncodingProvider(1), 1));
      String host = address.getHostAddress();
      Undertow server =
          (tls == null
                  ? Undertow.builder().addHttpListener(port, host)
                  : Undertow.builder().addHttpsListener(port, host, tls))
              .setHandler(
                  BlockingWriteTimeoutHandler.builder()
                      .writeTimeout(Duration.ofSeconds(10))
                      .nextHandler(compressed)
                      .build())
              .setWorker(worker)
              .setByteBufferPool(buffers)
              .setServerOption(UndertowOptions.MAX_HEADER_SIZE, 32 * 1024)
              .setServerOption(UndertowOptions.REQUEST_PARSE_TIMEOUT, 5_000)
              .setServerOption(UndertowOptions.NO_REQUEST_TIMEOUT, 20_000)
              .setServerOption(UndertowOptions.IDLE_TIMEOUT, 120_000)
              .setSocketOption(Options.CONNECTION_HIGH_WATER, MOST_CONNECTIONS)
              .setSocketOption(Options.CONNECTION_LOW_WATER, MOST_CONNECTIONS)
              .build();
      try {
        server.start();
      } catch (RuntimeException e) {
        throw new BindException(ExceptionUtils.getRootCause(e).getMessage());
      }
      servers.add(server);
      LOG.info(
          "The status page is at {}://{}:{}/",
          tls == null ? "http" : "https",
          address.isAnyLocalAddress()
              ? (tls == null ? "localhost" : Hosts.machine())
              : Spelling.inUrl(settings.bind()),
          port);
    }

    void secure(int port, SSLContext tls) throws IOException {
      if (servers.size() == 1) {
        open(port, tls);
      } else {
        servers.get(1).getListenerInfo().get(0).setSslContext(tls);
      }
    }

    void close() {
      servers.forEach(Undertow::stop);
      worker.shutdownNow();
    }
  }
}
