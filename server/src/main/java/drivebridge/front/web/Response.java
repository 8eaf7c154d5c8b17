package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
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

  static Response of(int status, String type, byte[] body) {
    return new Response(status, type, body.length, out -> out.write(body), "");
  }

  static Response text(int status, String text) {
    return of(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  static Response json(Object value) {
    return of(200, "application/json", JsonMapper.shared().writeValueAsBytes(value));
  }

  static Response resource(String name, String type) {
    byte[] file = Uncheck.get(() -> IOUtils.toByteArray(Response.class.getResource(name)));
    return of(200, type + "; charset=utf-8", file);
  }
}
