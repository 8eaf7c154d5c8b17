package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.Registers;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.nodeset.NodeName;
import drivebridge.front.opcua.subscriptions.DriveVariable;
import drivebridge.gateway.DriveParameters;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumValueType;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.jspecify.annotations.Nullable;

/** Makes and binds a variable for each row of a drive's catalogue, in a folder for each group. */
record ParameterNodes(InformationModel model, Bindings bind, Family family) {
  private static final Double SAMPLING_MS = (double) DriveParameters.REFRESH_MS;
  private static final UInteger[] ANY_LENGTH = {UInteger.MIN};

  static void bind(Bindings bind) {
    var nodes = new ParameterNodes(bind.model(), bind, bind.kind().family());
    Map<Integer, NodeId> folders = new HashMap<>();
    for (Parameter parameter : nodes.family.catalogue().all()) {
      nodes.variable(folders.computeIfAbsent(parameter.group(), nodes::folder), parameter);
    }
  }

  private NodeId folder(int group) {
    String number = String.format(Locale.ROOT, "%02d", group);
    String title = group < family.groups().size() ? family.groups().get(group) : "Further";
    NodeName name =
        model.name(
            bind.path("Parameters.Group" + number),
            "Group" + number,
            number + " " + title,
            "Parameter group " + number + ": " + title + ".");
    NodeId parent = model.instance(bind.path("Parameters"));
    model.add(parent, NodeIds.Organizes, name.object(model.context()), NodeIds.FolderType);
    return name.id();
  }

  private void variable(NodeId folder, Parameter parameter) {
    String browseName = parameter.nodeName();
    String member = "Parameters." + browseName;
    String title = parameter.code() + " " + parameter.name();
    NodeName name = model.name(bind.path(member), browseName, title, describe(parameter));
    boolean analog = !parameter.wholeNumber();
    model.add(
        folder,
        NodeIds.Organizes,
        name.variable(model.context(), NodeIds.Double, parameter.writable(), null),
        analog ? NodeIds.AnalogUnitRangeType : NodeIds.BaseDataVariableType);
    if (analog) {
      var range =
          new Range(
              requireNonNullElse(parameter.min(), 0.0),
              requireNonNullElse(parameter.max(), parameter.scale().highest()));
      property(
          name.id(),
          "EURange",
          "The catalogue's limits. The drive judges each write.",
          NodeIds.Range,
          range);
      var unit = Units.of(parameter.unit());
      property(name.id(), "EngineeringUnits", "The value's unit.", NodeIds.EUInformation, unit);
    }
    if (!parameter.choices().isEmpty()) {
      EnumValueType[] values = enumValues(parameter.choices());
      property(name.id(), "EnumValues", "The catalogue's choices.", NodeIds.EnumValueType, values);
      var choices = (UaVariableNode) bind.node(member + ".EnumValues");
      choices.setValueRank(ValueRanks.OneDimension);
      choices.setArrayDimensions(ANY_LENGTH);
      property(
          name.id(),
          "ValueAsText",
          "The choice that is set; the number if the catalogue lacks it.",
          NodeIds.LocalizedText,
          null);
      follow(
          member + ".ValueAsText",
          parameter,
          value ->
              LocalizedText.english(
                  parameter.choices().getOrDefault(value.intValue(), parameter.format(value))));
    }
    follow(member, parameter, value -> value);
    if (parameter.writable()) {
      bind.writable(
          member,
          (rights, drive) -> rights.mayWrite(drive.settings(), parameter.address()),
          (drive, caller, value) ->
              drive.parameters().writeParameter(caller, parameter, (Double) value));
    }
  }

  private void follow(String member, Parameter parameter, Function<Double, Object> shown) {
    bind.attach(member, drive -> DriveVariable.of(drive, parameter, shown));
    ((UaVariableNode) bind.node(member)).setMinimumSamplingInterval(SAMPLING_MS);
  }

  private static EnumValueType[] enumValues(SortedMap<Integer, String> choices) {
    return choices.entrySet().stream()
        .map(
            choice ->
                new EnumValueType(
                    choice.getKey().longValue(),
                    LocalizedText.english(choice.getValue()),
                    LocalizedText.NULL_VALUE))
        .toArray(EnumValueType[]::new);
  }

  private void property(
      NodeId owner,
      String browseName,
      String description,
      NodeId dataType,
      @Nullable Object value) {
    NodeId id = model.instance(owner.getIdentifier() + "." + browseName);
    var name = new NodeName(id, new QualifiedName(0, browseName), browseName, description);
    model.add(
        owner,
        NodeIds.HasProperty,
        name.variable(model.context(), dataType, false, value),
        NodeIds.PropertyType);
  }

  private String describe(Parameter parameter) {
    StringJoiner text = new StringJoiner(". ", "", ".");
    text.add(
        "%s %s, register %s"
            .formatted(parameter.code(), parameter.name(), Registers.hex(parameter.address())));
    if (!parameter.choices().isEmpty()) {
      text.add(
          parameter.choices().entrySet().stream()
              .map(choice -> choice.getKey() + " = " + choice.getValue())
              .collect(joining("; ")));
    } else if (parameter.min() != null && parameter.max() != null) {
      text.add(
          "From " + parameter.amount(parameter.min()) + " to " + parameter.amount(parameter.max()));
    }
    if (parameter.factoryValue() != null) {
      text.add("Factory value " + parameter.amount(parameter.factoryValue()));
    }
    if (parameter.access() == Parameter.Access.WHILE_STOPPED) {
      text.add("Can be changed only while the motor is stopped");
    }
    if (!parameter.note().isEmpty()) {
      text.add("Note: " + parameter.note());
    }
    text.add(
        parameter.confirmed()
            ? "Checked against the " + family + " manual"
            : "Unconfirmed: check name, unit and decimals in the "
                + family
                + " manual before relying on this value");
    return text.toString();
  }
}
