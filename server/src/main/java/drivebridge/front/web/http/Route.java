package drivebridge.front.web.http;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * One method and path.
 *
 * @param longestBody in bytes
 */
public record Route(
    String method, String path, Access access, int longestBody, Route.Handler handler) {
  private static final int USUAL_BODY = 16 * 1024;

  /**
   * It runs on the thread that serves all connections, so one that blocks goes through a {@link
   * Lane}.
   */
  public interface Handler {
    CompletableFuture<Response> answer(PageRequest request);
  }

  public static Route get(String path, Access access, Handler handler) {
    return new Route("GET", path, access, 0, handler);
  }

  public static Route post(String path, Access access, Handler handler) {
    return new Route("POST", path, access, USUAL_BODY, handler);
  }

  /** For an answer that takes no time. */
  public static Handler atOnce(Function<PageRequest, Response> answer) {
    return request -> CompletableFuture.completedFuture(answer.apply(request));
  }

  @Override
  public String toString() {
    return method + " " + path;
  }
}
