package drivebridge.tools.commissioning;

import drivebridge.field.link.Link;
import drivebridge.field.link.Wire;
import java.io.IOException;

/** Opens one line's port with any settings. The exception's message tells the cause and the fix. */
public interface PortOpener {
  Link open(Wire wire) throws IOException;
}
