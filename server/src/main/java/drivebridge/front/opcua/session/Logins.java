package drivebridge.front.opcua.session;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.users.Accounts;
import drivebridge.front.users.User;
import drivebridge.gateway.model.Rights;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.jspecify.annotations.Nullable;

/** Decides who gets a session and in which role, and audits each attempt. */
public final class Logins implements IdentityValidator {
  private final OpcUaSettings settings;
  private final Accounts accounts;
  private final AuditTrail audit;
  private final IdentityValidator passwords = new PasswordCheck();

  public Logins(OpcUaSettings settings, Accounts accounts, AuditTrail audit) {
    this.settings = settings;
    this.accounts = accounts;
    this.audit = audit;
  }

  /** Nothing for a user who has been removed since logging in. */
  public Optional<Rights> rights(Session session) {
    return session.getIdentity() instanceof Identity.UsernameIdentity named
        ? accounts.find(named.getUsername()).map(User::rights)
        : Optional.ofNullable(settings.anonymous()).map(Rights::of);
  }

  @Override
  public Set<UserTokenType> getSupportedTokenTypes() {
    return settings.anonymous() == null
        ? Set.of(UserTokenType.UserName)
        : Set.of(UserTokenType.UserName, UserTokenType.Anonymous);
  }

  @Override
  public Identity validateIdentityToken(
      Session session, UserIdentityToken token, UserTokenPolicy policy, SignatureData signature)
      throws UaException {
    LoginAttempt.current().application = session.getClientDescription();
    if (token instanceof AnonymousIdentityToken && settings.anonymous() != null) {
      return AnonymousIdentityValidator.INSTANCE.validateIdentityToken(
          session, token, policy, signature);
    }
    if (!(token instanceof UserNameIdentityToken named)) {
      throw new UaException(StatusCodes.Bad_IdentityTokenRejected);
    }
    // Milo would take a password in clear on the insecure endpoint, whatever the policy asks for.
    if (session.getEndpoint().getSecurityMode() != MessageSecurityMode.SignAndEncrypt
        && requireNonNullElse(named.getEncryptionAlgorithm(), "").isEmpty()) {
      throw new UaException(StatusCodes.Bad_IdentityTokenRejected);
    }
    return passwords.validateIdentityToken(session, token, policy, signature);
  }

  void audit(
      @Nullable UserIdentityToken token, String client, StatusCode result, AuditOrigin origin) {
    String user =
        token instanceof UserNameIdentityToken named
            ? accounts.auditedName(requireNonNullElse(named.getUserName(), ""))
            : User.ANONYMOUS;
    audit.login(user, client, result, origin);
  }

  private final class PasswordCheck extends AbstractUsernameIdentityValidator {
    @Override
    protected Identity.@Nullable UsernameIdentity authenticateUsernamePassword(
        Session session, String name, String password) {
      return accounts
          .logIn(name, password, LoginAttempt.current().address)
          .map(user -> new DefaultUsernameIdentity(user.name()))
          .orElse(null);
    }
  }
}
