package drivebridge.front.opcua.binding;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.subscriptions.DriveVariable;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.variables.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/**
 * Ties the nodes of one kind of drive to whichever drive they are made for. Paths are relative to
 * the drive, such as Status.State.
 */
public final class Bindings {
  private final Map<String, Function<ServedDrive, DriveVariable>> variables = new HashMap<>();
  private final Map<String, DriveLayout.Writable> writables = new HashMap<>();
  private final Map<String, DriveLayout.Invocable> methods = new HashMap<>();
  private final Map<String, Variable> recorded = new HashMap<>();
  private final Map<String, DriveLayout.Trait> traits = new HashMap<>();
  private final InformationModel model;
  private final DriveKind kind;

  private Bindings(InformationModel model, DriveKind kind) {
    this.model = model;
    this.kind = kind;
  }

  /** {@code bind} is given the drive's object with its mandatory members. */
  static DriveLayout layOut(InformationModel whole, DriveKind kind, Consumer<Bindings> bind) {
    var bindings = new Bindings(whole.draft(), kind);
    InformationModel draft = bindings.model;
    draft.add(draft.name("", "", "", "").object(draft.context()), draft.type("DriveType"));
    bind.accept(bindings);
    return new DriveLayout(
        whole.layoutOf(draft),
        Map.copyOf(bindings.variables),
        Map.copyOf(bindings.writables),
        Map.copyOf(bindings.methods),
        Map.copyOf(bindings.recorded),
        Map.copyOf(bindings.traits));
  }

  public InformationModel model() {
    return model;
  }

  public DriveKind kind() {
    return kind;
  }

  /** The drive's own object. */
  public NodeId object() {
    return model.instance("");
  }

  public String path(String member) {
    return "." + member;
  }

  public void constant(String member, Object value) {
    model.set(node(member).getNodeId(), value);
  }

  /** Binding an optional member is what brings it into being. */
  public void variable(String member, Function<DriveSnapshot, Reading<?>> read) {
    attach(member, drive -> DriveVariable.of(drive, read));
  }

  /** For a value that a snapshot alone does not give. */
  public void variableOfDrive(
      String member, BiFunction<ServedDrive, DriveSnapshot, Reading<?>> read) {
    attach(member, drive -> DriveVariable.of(drive, snapshot -> read.apply(drive, snapshot)));
  }

  /** A variable that the bridge knows without the drive, so that it is always good. */
  public void alwaysGood(String member, Function<DriveSnapshot, Object> read) {
    variable(member, snapshot -> Reading.good(read.apply(snapshot), snapshot.time()));
  }

  public void setting(String member, Function<DriveSettings, Object> read) {
    variableOfDrive(
        member, (drive, snapshot) -> Reading.good(read.apply(drive.settings()), snapshot.time()));
  }

  public void attach(String member, Function<ServedDrive, DriveVariable> variable) {
    if (!has(member)) {
      int dot = member.lastIndexOf('.');
      model.addOptional(node(member.substring(0, dot)).getNodeId(), member.substring(dot + 1));
    }
    variables.put(path(member), variable);
  }

  public void mark(String member, DriveLayout.Trait trait) {
    traits.put(path(member), trait);
  }

  public void recorded(Variable variable) {
    recorded.put(path(variable.path()), variable);
  }

  public void writable(String member, Role role, DriveLayout.Writer writer) {
    writable(member, DriveLayout.Permit.of(role), writer);
  }

  public void writable(String member, DriveLayout.Permit permit, DriveLayout.Writer writer) {
    var variable = (UaVariableNode) node(member);
    if (kind.readOnly()) {
      UByte access =
          ubyte(variable.getAccessLevel().intValue() & ~AccessLevel.CurrentWrite.getValue());
      variable.setAccessLevel(access);
      variable.setUserAccessLevel(access);
    }
    writables.put(path(member), new DriveLayout.Writable(permit, writer));
  }

  /** A method that acts on the drive, and so is not executable if that is read-only. */
  public void command(String member, Role role, DriveLayout.Method method) {
    command(member, DriveLayout.Permit.of(role), method);
  }

  public void command(String member, DriveLayout.Permit permit, DriveLayout.Method method) {
    ((UaMethodNode) node(member)).setExecutable(!kind.readOnly());
    method(member, permit, method);
  }

  public void method(String member, Role role, DriveLayout.Method method) {
    method(member, DriveLayout.Permit.of(role), method);
  }

  private void method(String member, DriveLayout.Permit permit, DriveLayout.Method method) {
    methods.put(
        path(member),
        new DriveLayout.Invocable(
            permit,
            arguments(member + ".InputArguments"),
            arguments(member + ".OutputArguments"),
            method));
  }

  public boolean has(String member) {
    return model.context().getNodeManager().containsNode(model.instance(path(member)));
  }

  public void describe(String member, String description) {
    model.describe(node(member).getNodeId(), description);
  }

  public UaNode node(String member) {
    return model.node(model.instance(path(member)));
  }

  /** Milo keeps those of the standard methods encoded. */
  private List<Argument> arguments(String member) {
    Object[] declared =
        has(member) ? (Object[]) ((UaVariableNode) node(member)).getValue().value().value() : null;
    var encoding = model.context().getServer().getStaticEncodingContext();
    return Stream.of(requireNonNullElse(declared, new Object[0]))
        .map(each -> each instanceof ExtensionObject packed ? packed.decode(encoding) : each)
        .map(Argument.class::cast)
        .toList();
  }
}
