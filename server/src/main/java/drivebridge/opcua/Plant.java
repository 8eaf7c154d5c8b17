package drivebridge.opcua;

import drivebridge.alarms.Alarms;
import drivebridge.gateway.Drive;
import drivebridge.history.History;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server shows. {@code history} is null if it is turned off. */
public record Plant(List<Drive> drives, Alarms alarms, @Nullable History history) {}
