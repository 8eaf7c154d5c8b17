package drivebridge.front.web.http;

import static java.util.Objects.requireNonNull;

import drivebridge.front.web.login.PageSession;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.support.input.Spelling;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A request that has been let in. Whatever it lacks is a {@link PageRefusal}. */
public final class PageRequest {
  private final Peer peer;
  private final Map<String, Deque<String>> query;
  private final JsonNode body;
  private final @Nullable PageSession session;
  private final DriveRegistry drives;

  PageRequest(
      Peer peer,
      Map<String, Deque<String>> query,
      JsonNode body,
      @Nullable PageSession session,
      DriveRegistry drives) {
    this.peer = peer;
    this.query = query;
    this.body = body;
    this.session = session;
    this.drives = drives;
  }

  PageRequest with(JsonNode content) {
    return new PageRequest(peer, query, content, session, drives);
  }

  public Peer peer() {
    return peer;
  }

  public boolean hasLogin() {
    return session != null;
  }

  public PageSession session() {
    if (session == null) {
      throw new PageRefusal(
          401,
          "Log in first. A login ends after "
              + PageSession.IDLE.toMinutes()
              + " minutes without use.");
    }
    return session;
  }

  /** The one that the query names. */
  public ServedDrive drive() {
    return drives
        .named(query("drive"))
        .orElseThrow(() -> new PageRefusal(404, "There is no such drive."));
  }

  /** Empty if it is missing. */
  public String query(String name) {
    return has(name) ? requireNonNull(query.get(name)).getFirst() : "";
  }

  public boolean has(String name) {
    return query.containsKey(name);
  }

  /** Of the query, and never negative. */
  public long number(String name) {
    if (!query(name).matches("\\d{1,14}")) {
      throw new PageRefusal(400, "Give '" + name + "' as a whole number.");
    }
    return Long.parseLong(query(name));
  }

  /** Of the body. */
  public String text(String name) {
    if (!body.path(name).isString()) {
      throw new PageRefusal(400, "Give '" + name + "' as text.");
    }
    return body.path(name).asString();
  }

  /** Of the body; null if it is missing. */
  public @Nullable List<String> texts(String name) {
    JsonNode list = body.path(name);
    if (!list.isMissingNode()
        && !(list.isArray() && list.valueStream().allMatch(JsonNode::isString))) {
      throw new PageRefusal(400, "Give '" + name + "' as a list of texts.");
    }
    return list.isMissingNode() ? null : list.valueStream().map(JsonNode::asString).toList();
  }

  /** Of the body, where it is in Base64. */
  public byte[] bytes(String name) {
    try {
      return Base64.getDecoder().decode(text(name));
    } catch (IllegalArgumentException e) {
      throw new PageRefusal(400, "Give '" + name + "' in Base64.");
    }
  }

  /** Of the body. */
  public boolean flag(String name) {
    return body.path(name).booleanValue(false);
  }

  /** Of the body. */
  public <E extends Enum<E>> E choice(String name, List<E> options) {
    return Spelling.find(text(name), options)
        .orElseThrow(
            () ->
                new PageRefusal(
                    400, "'%s' takes one of %s.".formatted(name, Spelling.list(options))));
  }
}
