package drivebridge.front.web;

/** Where the status page listens. */
public record WebSettings(String bind, int port) {}
