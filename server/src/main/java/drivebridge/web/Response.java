package drivebridge.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import tools.jackson.databind.json.JsonMapper;

/** What a request is answered with. */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record Response(int status, String type, byte[] body) {
  private static final JsonMapper JSON = JsonMapper.builder().build();

  static Response text(int status, String text) {
    return new Response(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  static Response json(Object value) {
    return new Response(200, "application/json", JSON.writeValueAsBytes(value));
  }

  static Response resource(String name, String type) {
    try (InputStream input = requireNonNull(Response.class.getResourceAsStream(name), name)) {
      return new Response(200, type + "; charset=utf-8", input.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
