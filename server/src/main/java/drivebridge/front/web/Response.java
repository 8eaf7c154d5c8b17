package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a request is answered with.
 *
 * @param length in bytes, or 0 if it is not known beforehand
 * @param fileName under which a browser saves it; empty if it is to be shown
 */
record Response(int status, String type, long length, Body body, String fileName) {
  /** A failure cuts the connection, so that a part does not pass for the whole. */
  interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final JsonMapper JSON = JsonMapper.builder().build();

  static Response of(int status, String type, byte[] body) {
    return new Response(status, type, body.length, out -> out.write(body), "");
  }

  static Response text(int status, String text) {
    return of(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  static Response json(Object value) {
    return of(200, "application/json", JSON.writeValueAsBytes(value));
  }

  static Response resource(String name, String type) {
    try (InputStream input = requireNonNull(Response.class.getResourceAsStream(name), name)) {
      return of(200, type + "; charset=utf-8", input.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
