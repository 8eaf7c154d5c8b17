package drivebridge.front.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.commons.io.function.IOConsumer;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a request is answered with.
 *
 * @param fileName under which a browser saves it; empty if it is to be shown
 */
public record Response(int status, String type, Response.Body body, String fileName) {
  public static final String CSV = "text/csv; charset=utf-8";

  /** The content. */
  public sealed interface Body {}

  record Whole(ByteBuffer bytes) implements Body {}

  /**
   * Written as it is made, on that lane. A failure cuts the connection, so that a part does not
   * pass for the whole.
   */
  public record Streamed(Lane lane, IOConsumer<OutputStream> writer) implements Body {}

  public static Response of(int status, String type, byte[] body) {
    return new Response(status, type, new Whole(ByteBuffer.wrap(body)), "");
  }

  public static Response text(int status, String text) {
    return of(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  public static Response json(Object value) {
    return of(200, "application/json", JsonMapper.shared().writeValueAsBytes(value));
  }

  public Response savedAs(String name) {
    return new Response(status, type, body, name);
  }
}
