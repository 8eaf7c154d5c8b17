package drivebridge.app.cli;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.pki.TrustFolder;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "cert", description = "Manages the server's certificate and those that it trusts.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CertCommand {
  private static final String WHAT = "THUMBPRINT|FILE";

  @Spec private CommandSpec spec;

  @Command(description = "Lists every certificate with its state, thumbprint, expiry and subject.")
  int list(@Mixin ConfigOption config) throws IOException {
    OpcUaSettings settings = config.settings();
    TrustStore.Contents contents =
        new TrustStore(settings.certs()).read(EnumSet.allOf(TrustFolder.class));
    Instant now = Clock.system().now();
    var own = new OwnCertificate(settings);
    if (own.exists()) {
      OwnCertificate.Loaded loaded = own.load();
      row("own", loaded.certificate());
      own.expiries(loaded, now).forEach(this::warn);
      own.warnings(loaded.certificate(), now).forEach(this::warn);
    } else {
      warn("The server has no certificate yet. It makes one when it first starts.");
    }
    contents.entries().forEach(entry -> row(Spelling.of(entry.trustFolder()), entry.certificate()));
    contents
        .revocationLists()
        .forEach(
            list ->
                say(
                    "crl       from "
                        + UserText.printable(list.getIssuerX500Principal().getName())));
    contents.expiries(List.of(), now, settings).forEach(this::warn);
    contents.damage().forEach(this::warn);
    return contents.damage().isEmpty() ? 0 : 1;
  }

  @Command(
      description =
          "Trusts a client or a CA, or puts a revocation list in force. Needs no restart.")
  void trust(@Parameters(paramLabel = WHAT) String what, @Mixin ConfigOption config)
      throws IOException {
    var store = new TrustStore(config.settings().certs());
    List<X509Certificate> trusted = store.move(what, TrustFolder.TRUSTED);
    if (trusted.isEmpty()) {
      say("The revocation list is in force.");
    }
    for (X509Certificate certificate : trusted) {
      row("trusted", certificate);
      remarkOn(certificate, store);
    }
    changed(config);
  }

  private void remarkOn(X509Certificate certificate, TrustStore store) throws IOException {
    if (Certificates.isAuthority(certificate)) {
      say(
          "That is a CA. Every client that it has signed, or will sign, is now trusted. If you meant one client, move the CA's file from trusted/certs to issuer/certs, and trust that client.");
    }
    Certificates.flaws(certificate).forEach(flaw -> warn(flaw + " Have a new one made."));
    if (certificate.getNotAfter().toInstant().isBefore(Clock.system().now())) {
      warn("It has expired, and will be refused all the same. Give the client a new one.");
    } else if (!store.knowsIssuerOf(certificate)) {
      warn(
          "Its CA is not known here, so it will still be refused. Trust a PEM file that has both the client's certificate and the CA's.");
    }
  }

  @Command(
      description = "Refuses a certificate from now on, and ends its sessions. Needs no restart.")
  void reject(@Parameters(paramLabel = WHAT) String what, @Mixin ConfigOption config)
      throws IOException {
    new TrustStore(config.settings().certs())
        .move(what, TrustFolder.BLOCKED)
        .forEach(certificate -> row("blocked", certificate));
    changed(config);
  }

  @Command(
      description =
          "Makes a new key and self-signed certificate for the server, and keeps the old ones. Needs no restart.")
  void renew(@Mixin ConfigOption config) throws IOException {
    var own = new OwnCertificate(config.settings());
    Optional<Path> old = own.renew(Clock.system().now());
    row("own", own.load().certificate());
    changed(config);
    old.ifPresent(
        folder ->
            warn(
                "The old certificate is in "
                    + folder
                    + ". A running server takes up the new one, and its sessions go on. Each client must trust it before it next connects."));
  }

  @Command(description = "Prints a request for a CA to sign the server's key.")
  void request(@Mixin ConfigOption config) throws IOException {
    say(new OwnCertificate(config.settings()).signingRequest().strip());
  }

  private void changed(ConfigOption config) {
    warn(config.changed(config.settings().certs()));
  }

  private void row(String state, X509Certificate certificate) {
    say(
        "%-9s %s  until %s  %s"
            .formatted(
                state,
                Certificates.thumbprint(certificate),
                Certificates.expiry(certificate),
                Certificates.subject(certificate)));
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }

  private void warn(String line) {
    spec.commandLine().getErr().println(line);
  }
}
