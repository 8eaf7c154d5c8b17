package drivebridge.app.config;

import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.web.WebSettings;
import drivebridge.support.input.Findings;
import drivebridge.support.yaml.YamlSection;
import org.jspecify.annotations.Nullable;

/** Reads the section {@code web}. */
final class WebReader {
  private WebReader() {}

  /** Null if the page is turned off. */
  static @Nullable WebSettings read(
      YamlSection root, OpcUaSettings opcua, LocationReader locations, Findings findings) {
    YamlSection web = Keys.WEB.in(root);
    boolean enabled = Keys.WEB_ENABLED.in(web);
    var settings =
        new WebSettings(
            Keys.WEB_BIND.in(web, LocationReader::host),
            Keys.WEB_PORT.in(web),
            web.has("httpsPort") ? Keys.HTTPS_PORT.in(web) : null,
            locations.file(web, Keys.WEB_CERT_FILE),
            locations.file(web, Keys.WEB_KEY_FILE));
    if (web.has("certFile") != web.has("keyFile")) {
      web.fault(
          web.has("keyFile") ? "keyFile" : "certFile",
          "certFile and keyFile go together",
          "Give both, or neither");
    }
    boolean shared = enabled && LocationReader.overlap(settings.bind(), opcua.bind());
    if (shared && settings.port() == opcua.port()) {
      findings.fault(
          (web.has("port") ? web.place("port") : root.place("opcua"))
              .error(
                  "the port number %d is used twice, by opcua and by web, so there would be no status page"
                      .formatted(opcua.port()),
                  "Change web.port"));
    }
    Integer secure = settings.httpsPort();
    if (secure != null && (secure == settings.port() || (shared && secure == opcua.port()))) {
      web.fault(
          "httpsPort",
          "the port number %d is used twice".formatted(secure),
          "Change web.httpsPort");
    }
    return enabled ? settings : null;
  }
}
