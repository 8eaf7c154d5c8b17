package drivebridge.gateway;

/**
 * Who makes a request.
 *
 * @param askedAt when the request reached the bridge. An adapter may hand requests over out of
 *     order, and a start must not undo a stop that was asked for after it.
 */
public record Caller(Controller controller, Role role, long askedAt) {}
