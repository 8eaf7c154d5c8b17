package drivebridge.tools.client;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a bridge.
 *
 * @param user null for an anonymous login
 * @param certs the folder for the client's key, and the bridges that it trusts
 * @param trust the thumbprints of bridges that are to be trusted from now on
 */
public record Login(
    String url,
    @Nullable String user,
    String password,
    Security security,
    Path certs,
    List<String> trust) {
  /**
   * {@code AUTO} does without encryption if the bridge allows it and no password leaves the
   * machine.
   */
  public enum Security {
    AUTO,
    NONE,
    ENCRYPT
  }

  @Override
  public String toString() {
    return url;
  }
}
