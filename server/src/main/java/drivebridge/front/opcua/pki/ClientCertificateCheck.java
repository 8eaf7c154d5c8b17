package drivebridge.front.opcua.pki;

import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.input.UserText;
import drivebridge.support.notice.Ending;
import drivebridge.support.notice.Expiry;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges clients' certificates by what is in the trust store at that moment. Thread-safe. */
public final class ClientCertificateCheck implements CertificateValidator {
  private static final Logger LOG = LoggerFactory.getLogger(ClientCertificateCheck.class);

  /** A client that is refused tries again every few seconds. */
  private static final long REPORT_AGAIN = millis(60_000);

  private static final int MOST_SEEN = 1000;

  /**
   * Without the first, Milo accepts a trusted certificate that has expired. Revocation is checked
   * here instead: on Java 17 Milo's check refuses every client of a CA that has published no list.
   */
  private static final Set<ValidationCheck> CHECKS =
      Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI);

  /** Why a certificate is refused; {@code advice} is a sentence for the log. */
  public record Refusal(long status, String advice, boolean barred) {
    /** For want of something, rather than because a person, a CA or the calendar has barred it. */
    Refusal(long status, String advice) {
      this(status, advice, false);
    }
  }

  private final OpcUaSettings settings;
  private final TrustWatch files;
  private final BiConsumer<X509Certificate, StatusCode> refused;
  private final Clock clock;
  private final Map<String, Long> reportedAt = new HashMap<>();
  private final Set<String> warnedOf = new HashSet<>();

  private TrustStore.Contents contents;
  private long generation;

  /** Those that have been let in, and their CAs, until they expire. */
  private final Set<X509Certificate> seen = new LinkedHashSet<>();

  private Instant nextExpiry = Instant.MIN;

  /** Throws if a file in the store is damaged. {@code refused} is told what the log is told. */
  public ClientCertificateCheck(
      OpcUaSettings settings, BiConsumer<X509Certificate, StatusCode> refused, Clock clock)
      throws IOException {
    this.settings = settings;
    this.refused = refused;
    this.clock = clock;
    files = new TrustWatch(new TrustStore(settings.certs()));
    contents = files.contents();
  }

  /** Follows the files and the clock. Returns a number that changes when a verdict may have. */
  public long refresh() {
    files.refresh();
    synchronized (this) {
      if (!contents.equals(files.contents()) || clock.now().isAfter(nextExpiry)) {
        contents = files.contents();
        generation++;
        findNextExpiry();
      }
      return generation;
    }
  }

  public TrustStore.Contents inForce() {
    return files.contents();
  }

  /** When the files that are in force were last changed. */
  public Instant changedAt() {
    return files.changedAt();
  }

  /** Changes the files. No client is judged by half of the change. */
  public void change(TrustList.Change change) throws UaException, IOException {
    files.change(change);
    refresh();
  }

  public synchronized List<Ending> endings() {
    return contents.endings(seen, clock.now(), settings);
  }

  public List<String> expiries() {
    return Ending.warnings(endings(), clock.now());
  }

  /** Why a client that is connected would no longer be let in. Damage alone ends no session. */
  public synchronized Optional<Refusal> objection(List<X509Certificate> chain) {
    return Optional.ofNullable(judge(chain, null))
        .filter(refusal -> refusal.barred() || contents.damage().isEmpty());
  }

  @Override
  public void validateCertificateChain(
      List<X509Certificate> chain, @Nullable String applicationUri, String @Nullable [] hosts)
      throws UaException {
    refresh();
    Refusal refusal = admit(chain, applicationUri);
    X509Certificate client = chain.get(0);
    if (refusal == null) {
      // To reject what seems to be waiting would stop this client's motors.
      files.endReview(client);
    } else {
      TrustStore.Contents known = files.contents();
      if (!known.on(TrustFolder.TRUSTED).contains(client)
          && !known.on(TrustFolder.BLOCKED).contains(client)
          && !mayHaveSessions(chain)) {
        files.keepForReview(client);
      }
      report(client, refusal);
      // Part 4 wants a client not to learn whether it is unknown or revoked.
      boolean secret =
          refusal.status() == StatusCodes.Bad_CertificateUntrusted
              || refusal.status() == StatusCodes.Bad_CertificateRevoked;
      throw new UaException(secret ? StatusCodes.Bad_SecurityChecksFailed : refusal.status());
    }
  }

  /** One handshake may fail, for a wrong URI or a damaged file, while others' sessions go on. */
  private synchronized boolean mayHaveSessions(List<X509Certificate> chain) {
    return seen.contains(chain.get(0)) && objection(chain).isEmpty();
  }

  private synchronized @Nullable Refusal admit(
      List<X509Certificate> chain, @Nullable String applicationUri) {
    Refusal refusal = judge(chain, applicationUri);
    if (refusal != null) {
      return refusal;
    }
    if (seen.addAll(withIssuers(usableFor(chain.get(0), chain)))) {
      seen.removeAll(
          seen.stream().limit(Math.max(0, seen.size() - MOST_SEEN)).collect(Collectors.toSet()));
      findNextExpiry();
    }
    List<String> flaws = Certificates.flaws(chain.get(0));
    if (!flaws.isEmpty()
        && warnedOf.size() < TrustStore.MOST_REJECTED
        && warnedOf.add(Certificates.thumbprint(chain.get(0)))) {
      LOG.warn(
          "The certificate of {} is trusted, but should be replaced. {}",
          Certificates.subject(chain.get(0)),
          String.join(" ", flaws));
    }
    return null;
  }

  private void findNextExpiry() {
    Instant now = clock.now();
    seen.removeIf(each -> Expiry.isOver(each, now));
    nextExpiry =
        Stream.concat(contents.inForce(), seen.stream())
            .map(each -> each.getNotAfter().toInstant())
            .filter(end -> !now.isAfter(end))
            .min(Comparator.naturalOrder())
            .orElse(Instant.MAX);
  }

  /**
   * Milo would let any trusted certificate sign others, and picks at random between a CA's expired
   * certificate and its renewed one.
   */
  private List<X509Certificate> usableFor(X509Certificate client, List<X509Certificate> all) {
    return all.stream()
        .filter(each -> each.equals(client) || (Certificates.isAuthority(each) && isValidNow(each)))
        .toList();
  }

  private boolean isValidNow(X509Certificate certificate) {
    return Certificates.isValidAt(certificate, clock.now());
  }

  /** If all that is here under the name of its issuer is unfit. */
  private Optional<Refusal> unfitIssuer(
      X509Certificate client, List<X509Certificate> usableOfItsChain) {
    List<X509Certificate> named =
        Stream.concat(contents.inForce(), usableOfItsChain.stream())
            .filter(each -> Certificates.hasIssued(each, client))
            .toList();
    if (named.isEmpty() || !usableFor(client, named).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        named.stream().anyMatch(Certificates::isAuthority)
            ? new Refusal(
                StatusCodes.Bad_CertificateIssuerTimeInvalid,
                "Its CA's certificate has expired or is not valid yet. Have it renewed, and run: "
                    + settings.command("cert trust FILE"),
                true)
            : new Refusal(
                StatusCodes.Bad_CertificateUntrusted,
                "It is signed by %s, which is no CA. Give the client a self-signed one, or one from a CA."
                    .formatted(Certificates.subject(named.get(0)))));
  }

  private @Nullable Refusal judge(List<X509Certificate> sent, @Nullable String applicationUri) {
    X509Certificate client = sent.get(0);
    List<X509Certificate> chain = usableFor(client, sent);
    List<X509Certificate> path = withIssuers(chain);
    for (X509Certificate blocked : contents.on(TrustFolder.BLOCKED)) {
      if (path.contains(blocked)) {
        String which = blocked.equals(client) ? "It" : "Its CA";
        return new Refusal(
            StatusCodes.Bad_CertificateUntrusted,
            which + " has been rejected. To trust it again, " + trust(blocked),
            true);
      }
    }
    if (contents.revocationLists().stream()
        .anyMatch(list -> path.stream().anyMatch(list::isRevoked))) {
      return new Refusal(
          StatusCodes.Bad_CertificateRevoked,
          "It or its CA has been revoked. Give the client a new one.",
          true);
    }
    if (!isValidNow(client)) {
      return new Refusal(
          StatusCodes.Bad_CertificateTimeInvalid,
          "It has expired or is not valid yet. Check both clocks, or give the client a new one.",
          true);
    }
    Optional<Refusal> ofIssuer = unfitIssuer(client, chain);
    if (ofIssuer.isPresent()) {
      return ofIssuer.get();
    }
    // The damaged file may be the list that revokes this certificate.
    if (!contents.damage().isEmpty() && !Certificates.selfSigned(client)) {
      return new Refusal(StatusCodes.Bad_CertificateRevocationUnknown, contents.damage().get(0));
    }
    var list = new MemoryTrustListManager();
    list.setTrustedCertificates(usableFor(client, contents.on(TrustFolder.TRUSTED)));
    list.setIssuerCertificates(usableFor(client, contents.on(TrustFolder.ISSUER)));

    try {
      new DefaultServerCertificateValidator(list, CHECKS, new MemoryCertificateQuarantine())
          .validateCertificateChain(chain, applicationUri, null);
      return null;
    } catch (UaException e) {
      long status = e.getStatusCode().value();
      if (status == StatusCodes.Bad_CertificateUriInvalid
          && CertificateUtil.getSanUri(client).isEmpty()) {
        return new Refusal(status, "Give the client a new one.");
      } else if (status == StatusCodes.Bad_CertificateUriInvalid) {
        return new Refusal(
            status,
            "It is not for the client's application URI, "
                + UserText.printable(applicationUri)
                + ". Correct the client's settings.");
      }
      if (status != StatusCodes.Bad_SecurityChecksFailed) {
        String reason = Statuses.name(new StatusCode(status));
        return new Refusal(
            status,
            "It or its CA's certificate fails a check (" + reason + "). Have it issued again.");
      }
      return contents.on(TrustFolder.TRUSTED).contains(client)
          ? new Refusal(
              status,
              "It is trusted, but its CA is missing or expired. Put the CA's certificate into "
                  + TrustFolder.ISSUER.in(settings.certs())
                  + ".")
          : new Refusal(
              StatusCodes.Bad_CertificateUntrusted,
              "It is not trusted. If it is one of your clients, " + trust(client));
    }
  }

  private String trust(X509Certificate certificate) {
    return "run: " + settings.command("cert trust " + Certificates.thumbprint(certificate));
  }

  /** The client's certificate and its CAs up to the root; as it was sent, if it is not trusted. */
  private List<X509Certificate> withIssuers(List<X509Certificate> chain) {
    try {
      // Blocked CAs take part, so that their clients are told the real reason.
      List<X509Certificate> anchors =
          Stream.concat(
                  contents.on(TrustFolder.TRUSTED).stream(),
                  contents.on(TrustFolder.BLOCKED).stream())
              .toList();
      var path =
          CertificateValidationUtil.buildTrustedCertPath(
              chain,
              usableFor(chain.get(0), anchors),
              usableFor(chain.get(0), contents.on(TrustFolder.ISSUER)));
      return Stream.concat(
              path.getCertPath().getCertificates().stream().map(X509Certificate.class::cast),
              Stream.of(path.getTrustAnchor().getTrustedCert()))
          .toList();
    } catch (UaException e) {
      return chain;
    }
  }

  private synchronized void report(X509Certificate client, Refusal refusal) {
    reportedAt.values().removeIf(at -> clock.nanos() - at > REPORT_AGAIN);
    if (reportedAt.size() < 10 * TrustStore.MOST_REJECTED
        && reportedAt.putIfAbsent(Certificates.thumbprint(client) + refusal, clock.nanos())
            == null) {
      // The client sees no more than a dropped connection.
      LOG.warn(
          "Refused the certificate of {}. {}",
          Certificates.subject(client),
          Stream.concat(Certificates.flaws(client).stream(), Stream.of(refusal.advice()))
              .collect(joining(" ")));
      refused.accept(client, new StatusCode(refusal.status()));
    }
  }
}
