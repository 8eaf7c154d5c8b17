package drivebridge.front.web.admin;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.TrustFolder;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The OPC UA clients' certificates. One that is trusted is left alone here, since refusing it would
 * stop its motors.
 */
public record ClientAdmin(TrustStore store) {
  private static final Set<TrustFolder> UNTRUSTED =
      Set.of(TrustFolder.REJECTED, TrustFolder.BLOCKED);

  private record Shown(
      String state, String subject, String thumbprint, String expiry, List<String> warnings) {}

  public List<Route> routes() {
    var lane = new Lane("clients", 1, 10);
    return List.of(
        Route.get("/page/clients", Access.CLIENTS, lane.runs(request -> list())),
        Route.post(
            "/page/clients/trust",
            Access.CLIENTS,
            lane.runs(request -> move(request, TrustFolder.TRUSTED, "Trust"))),
        Route.post(
            "/page/clients/reject",
            Access.CLIENTS,
            lane.runs(request -> move(request, TrustFolder.BLOCKED, "Reject"))));
  }

  private Response list() throws IOException {
    List<Shown> shown = new ArrayList<>();
    for (TrustStore.Entry entry :
        store
            .read(EnumSet.of(TrustFolder.TRUSTED, TrustFolder.REJECTED, TrustFolder.BLOCKED))
            .entries()) {
      X509Certificate certificate = entry.certificate();
      shown.add(
          new Shown(
              Spelling.of(entry.trustFolder()),
              Certificates.subject(certificate),
              Certificates.thumbprint(certificate),
              Certificates.expiry(certificate).toString(),
              warnings(certificate)));
    }
    return Response.json(shown);
  }

  private List<String> warnings(X509Certificate certificate) throws IOException {
    List<String> warnings = new ArrayList<>(Certificates.flaws(certificate));
    if (Certificates.isAuthority(certificate)) {
      warnings.add("It is a CA. Trusting it trusts every client that it has signed, or will sign.");
    } else if (!store.knowsIssuerOf(certificate)) {
      warnings.add(
          "Its CA is not known here, so it will be refused until 'cert trust' has been given that too.");
    }
    return warnings;
  }

  /** The store would also take a file's name for the thumbprint. */
  private Response move(PageRequest request, TrustFolder target, String action) throws IOException {
    String thumbprint = request.text("thumbprint");
    X509Certificate certificate =
        store.read(UNTRUSTED).entries().stream()
            .map(TrustStore.Entry::certificate)
            .filter(each -> Certificates.thumbprint(each).equals(thumbprint))
            .findAny()
            .orElseThrow(() -> new PageRefusal(404, "No client with that thumbprint is waiting."));
    store.move(thumbprint, target);
    request
        .session()
        .audit(
            AuditKind.TRUST,
            "",
            action,
            Status.GOOD,
            thumbprint + " " + Certificates.subject(certificate));
    return Response.text(
        200,
        Certificates.subject(certificate)
            + (target == TrustFolder.TRUSTED ? " is trusted." : " is rejected."));
  }
}
