package drivebridge.front.web.http;

/** Ends a request with a status, and a text for the user. */
public final class PageRefusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  public PageRefusal(int status, String text) {
    super(text, null, false, false);
    this.status = status;
  }
}
