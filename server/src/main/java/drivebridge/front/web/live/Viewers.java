package drivebridge.front.web.live;

import drivebridge.front.web.http.Gate;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.Peer;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import io.undertow.server.HttpHandler;
import io.undertow.websockets.WebSocketConnectionCallback;
import io.undertow.websockets.WebSocketProtocolHandshakeHandler;
import io.undertow.websockets.core.AbstractReceiveListener;
import io.undertow.websockets.core.BufferedTextMessage;
import io.undertow.websockets.core.WebSocketCallback;
import io.undertow.websockets.core.WebSocketChannel;
import io.undertow.websockets.core.WebSockets;
import io.undertow.websockets.extensions.PerMessageDeflateHandshake;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.xnio.IoUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * The browsers that look at the page. Each has a WebSocket, since a browser allows only six plain
 * connections, and a stop must never wait for one. Without a viewer nothing runs.
 */
public final class Viewers {
  private static final Logger LOG = LoggerFactory.getLogger(Viewers.class);
  private static final long TICK_MS = 250;
  private static final int TICKS_FOR_ALL = 2;
  private static final int MOST = 100;
  private static final int LONGEST_WISH = 64 * 1024;

  private final Set<Viewer> viewers = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("page updates", task), new ThreadPoolExecutor.DiscardPolicy());
  private final Painter painter;
  private final Clock clock;
  private @Nullable Future<?> ticking;
  private long ticks;

  public Viewers(Painter painter, Clock clock) {
    this.painter = painter;
    this.clock = clock;
  }

  /** It comes behind the {@link Gate}. */
  public HttpHandler handler() {
    return exchange -> {
      Peer peer = Gate.peer(exchange);
      if (viewers.size() >= MOST) {
        throw new PageRefusal(503, "Too many browsers have this page open.");
      }
      new WebSocketProtocolHandshakeHandler(
              (WebSocketConnectionCallback) (any, channel) -> add(new Viewer(channel, peer)))
          .addExtension(new PerMessageDeflateHandshake(false, 1, true, true, LONGEST_WISH))
          .handleRequest(exchange);
    };
  }

  public void close() {
    thread.shutdownNow();
  }

  private synchronized void add(Viewer viewer) {
    viewers.add(viewer);
    viewer.channel.getReceiveSetter().set(viewer);
    viewer.channel.resumeReceives();
    if (ticking == null) {
      ticking = thread.scheduleWithFixedDelay(this::tick, TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
    }
  }

  private void tick() {
    boolean all = ++ticks % TICKS_FOR_ALL == 0;
    viewers.removeIf(viewer -> !viewer.channel.isOpen());
    viewers.forEach(viewer -> viewer.update(all));
    restIfAlone();
  }

  private synchronized void restIfAlone() {
    if (viewers.isEmpty() && ticking != null) {
      ticking.cancel(false);
      ticking = null;
    }
  }

  private final class Viewer extends AbstractReceiveListener implements WebSocketCallback<Void> {
    private static final long STALLED_MS = 10_000;

    final WebSocketChannel channel;
    private final Peer peer;
    private final Screen screen = new Screen();
    private final AtomicBoolean asked = new AtomicBoolean();
    private volatile Wish wish = Wish.NOTHING;

    /** A slow link gets fewer updates, and never a queue of old ones. */
    private volatile boolean sending;

    Viewer(WebSocketChannel channel, Peer peer) {
      this.channel = channel;
      this.peer = peer;
    }

    /** A new wish is answered at once, but only once in a tick. */
    @Override
    protected void onFullTextMessage(WebSocketChannel any, BufferedTextMessage message) {
      try {
        wish = Wish.of(JsonMapper.shared().readTree(message.getData()));
      } catch (JacksonException e) {
        IoUtils.safeClose(channel);
      }
      if (!asked.getAndSet(true)) {
        thread.execute(() -> send(true));
      }
    }

    @Override
    protected long getMaxTextBufferSize() {
      return LONGEST_WISH;
    }

    @Override
    protected long getMaxBinaryBufferSize() {
      return 1;
    }

    void update(boolean all) {
      asked.set(false);
      send(all);
    }

    private void send(boolean all) {
      if (sending) {
        return;
      }
      try {
        painter.paint(screen, wish, peer, all);
        Screen.Update update =
            screen.update(clock.now().toEpochMilli(), TimeUnit.NANOSECONDS.toMillis(clock.nanos()));
        // An empty one says that all is as it was.
        if (all || !update.set().isEmpty() || !update.drop().isEmpty()) {
          sending = true;
          String text = JsonMapper.shared().writeValueAsString(update);
          channel.getIoThread().execute(() -> WebSockets.sendText(text, channel, this, STALLED_MS));
        }
      } catch (RuntimeException e) {
        if (!thread.isShutdown()) {
          LOG.error("Internal error in an update of the page. Please report it.", e);
        }
        IoUtils.safeClose(channel);
      }
    }

    @Override
    public void complete(WebSocketChannel any, Void context) {
      sending = false;
    }

    @Override
    public void onError(WebSocketChannel any, Void context, Throwable failure) {
      IoUtils.safeClose(channel);
    }
  }
}
