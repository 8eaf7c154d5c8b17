package drivebridge.gateway.replacement;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Request;
import drivebridge.gateway.model.DriveSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A write that takes a drive from one address to the next, as soon as the drive has it. */
record Move(Address from, int register, int word, Address to) {

  /**
   * The way from the factory's address to the drive's place; nothing if the family's catalogue
   * lacks a word for it. The unit goes first, so that the drive never shares a neighbour's address.
   */
  static Optional<List<Move>> all(DriveSettings drive, SerialSetting line) {
    Family family = drive.family();
    SetupParameters setup = family.setup();
    int format = setup.address(ParameterPurpose.FORMAT);
    var named = new Address(drive.unit(), SerialSetting.FACTORY);
    var wire = new Wire(SerialSetting.FACTORY.wire().baud(), line.wire().format());
    var framed = new Address(drive.unit(), new SerialSetting(wire, line.framing()));
    List<Move> moves =
        Stream.of(
                new Move(
                    Address.FACTORY, setup.address(ParameterPurpose.UNIT), drive.unit(), named),
                new Move(named, format, line.formatWords(family).getOrDefault(format, -1), framed),
                new Move(
                    framed,
                    setup.address(ParameterPurpose.BAUD),
                    line.baudWord(family).orElse(-1),
                    new Address(drive.unit(), line)))
            .filter(move -> !move.from().equals(move.to()))
            .toList();
    return moves.stream().allMatch(move -> move.word() >= 0)
        ? Optional.of(moves)
        : Optional.empty();
  }

  Request.Write write() {
    return new Request.Write(from.unit(), register, List.of(word));
  }
}
