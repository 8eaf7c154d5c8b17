package drivebridge.front.web;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where the page listens.
 *
 * @param httpsPort null if the user has named none
 * @param certFile the plant's certificate, or null for one of the bridge's own; so is {@code
 *     keyFile}
 */
public record WebSettings(
    String bind,
    int port,
    @Nullable Integer httpsPort,
    @Nullable Path certFile,
    @Nullable Path keyFile) {
  public static final int HTTPS_PORT = 8443;
}
