package drivebridge.app.service;

/**
 * What {@code reload} asks of the running bridge.
 *
 * @param config the absolute path of the file that the user has named
 * @param stop whether running motors may be stopped
 * @param force whether a drive may go though it has not confirmed its stop
 */
public record ReloadRequest(String config, boolean dryRun, boolean stop, boolean force) {}
