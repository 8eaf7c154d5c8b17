package drivebridge.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Asks the page's routes as a browser does. {@code token} is empty without a login. */
public record PageClient(int port, String token) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public PageClient(int port) {
    this(port, "");
  }

  public PageClient logIn(String name, String password) {
    HttpResponse<String> answer =
        post("/page/login", Map.of("name", name, "password", password)).join();
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new PageClient(port, answer.body().strip());
  }

  public CompletableFuture<HttpResponse<String>> get(String path, String... headers) {
    return send(request(path, headers));
  }

  public CompletableFuture<HttpResponse<String>> post(
      String path, Map<String, ?> body, String... headers) {
    return send(
        request(path, headers)
            .header("Content-Type", "application/json")
            .POST(
                HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body))));
  }

  /** Opens the pushed updates for what the wish has in view. */
  public Viewer look(Map<String, ?> wish) {
    var viewer = new Viewer();
    viewer.socket =
        HTTP.newWebSocketBuilder()
            .buildAsync(URI.create("ws://127.0.0.1:" + port + "/page/live"), viewer)
            .join();
    Map<String, Object> whole = new HashMap<>(wish);
    whole.put("token", token);
    viewer.socket.sendText(JsonMapper.shared().writeValueAsString(whole), true).join();
    return viewer;
  }

  /** All that is shown, once that has the key. */
  public JsonNode see(Map<String, ?> wish, String key) {
    try (Viewer viewer = look(wish)) {
      return viewer.until(shown -> shown.has(key));
    }
  }

  private HttpRequest.Builder request(String path, String... headers) {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .header("Authorization", "Bearer " + token);
    return headers.length == 0 ? request : request.headers(headers);
  }

  private static CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** What a browser would have on its screen. */
  public static final class Viewer implements WebSocket.Listener, AutoCloseable {
    /** The keys that each update has set. */
    public final List<List<String>> updates = new CopyOnWriteArrayList<>();

    private final StringBuilder message = new StringBuilder();
    private volatile ObjectNode shown = JsonMapper.shared().createObjectNode();
    private WebSocket socket;

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        JsonNode update = JsonMapper.shared().readTree(message.toString());
        message.setLength(0);
        ObjectNode next =
            JsonMapper.shared()
                .createObjectNode()
                .setAll(shown)
                .setAll((ObjectNode) update.get("set"));
        update.get("drop").forEach(key -> next.remove(key.asString()));
        shown = next;
        updates.add(List.copyOf(update.get("set").propertyNames()));
      }
      from.request(1);
      return null;
    }

    public JsonNode until(Predicate<JsonNode> condition) {
      return await()
          .pollInterval(Duration.ofMillis(10))
          .atMost(Duration.ofSeconds(30))
          .until(() -> shown, condition);
    }

    @Override
    public void close() {
      socket.abort();
    }
  }
}
