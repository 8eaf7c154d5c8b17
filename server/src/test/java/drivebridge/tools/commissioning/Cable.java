package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Link;
import drivebridge.field.link.MemoryLink;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.testing.Traffic;
import drivebridge.testing.VirtualClock;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated drives that hear a master only at their own setting, in virtual time. */
final class Cable implements PortOpener {
  final VirtualClock clock = new VirtualClock();
  final Traffic traffic = new Traffic();
  final SimulatedLine line;
  final List<SimulatedDrive> drives;

  private final Wire wire;

  /** Such as "9600 RTU 8N2". The drives' own time-out is on. */
  Cable(String setting, String family, int... units) {
    String[] parts = setting.split(" ");
    wire = new Wire(Integer.parseInt(parts[0]), SerialFormat.valueOf("F" + parts[2]));
    Family kind = Families.named(family);
    drives =
        IntStream.of(units).mapToObj(unit -> new SimulatedDrive(kind, unit, wire, clock)).toList();
    drives.forEach(
        drive -> {
          drive.setParameter(kind.setup().busTimeout(), 20);
          drive.setParameter(kind.setup().onBusError(), 1);
        });
    line = new SimulatedLine(drives, Framing.valueOf(parts[1]), wire.nanos(1));
    line.observe(traffic);
  }

  @Override
  public Link open(Wire masters) {
    return new MemoryLink(masters.equals(wire) ? line : (bytes, now) -> List.of(), clock);
  }
}
