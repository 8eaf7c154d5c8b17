package drivebridge.gateway.snapshot;

import drivebridge.drive.profidrive.Cw;
import drivebridge.drive.profidrive.Percent;
import drivebridge.drive.profidrive.Sw;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PROFIdrive station's state and words.
 *
 * @param reference as the PLC sent it, without the clamp
 * @param speed null while the drive or its top frequency is not known
 * @param selection the numbers that PD1-PD4 show
 */
public record ProfidriveStatus(
    Sw status,
    Cw control,
    int reference,
    Percent wanted,
    @Nullable Percent speed,
    List<Integer> selection) {}
