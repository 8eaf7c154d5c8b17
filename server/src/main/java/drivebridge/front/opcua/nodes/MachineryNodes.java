package drivebridge.front.opcua.nodes;

import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.nodeset.NodeName;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.counters.ItemState;
import drivebridge.records.counters.OperationCounter;
import drivebridge.records.counters.OperationCounters;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.ULong;

/**
 * Adds the building blocks of OPC UA Machinery to a drive. They are not in its type, which so needs
 * no later DI than 1.01.
 */
record MachineryNodes(InformationModel model, Bindings bind) {
  private static final String FOLDER = "MachineryBuildingBlocks";

  /** These numbers are Machinery's NodeIds. */
  private static final int STATE_TYPE = 1002;

  private static final int IDENTIFICATION_TYPE = 1005;
  private static final int COUNTERS_TYPE = 1009;
  private static final List<Integer> COUNTERS = List.of(6079, 6080, 6081);
  private static final List<Integer> MODEL_ASSET_AND_NAME = List.of(6008, 6013, 6014);

  void create(OperationCounters counters) {
    NodeName folder =
        model.buildingBlock(
            bind.path(FOLDER), false, "Lists what the drive has of OPC UA Machinery.");
    model.add(
        bind.object(), NodeIds.HasComponent, folder.object(model.context()), NodeIds.FolderType);
    state();
    counters(counters);
    identification();
  }

  private void state() {
    block(
        "MachineryItemState",
        false,
        STATE_TYPE,
        List.of(),
        "What the drive is doing, in the words that other machines use.");

    bind.variable(
        "MachineryItemState.CurrentState",
        now -> ItemState.of(now).map(this::node).map(id -> model.node(id).getDisplayName()));
    bind.describe(
        "MachineryItemState.CurrentState",
        "NotAvailable, OutOfService, NotExecuting or Executing. A drive that is not available may still be turning.");
    bind.variable("MachineryItemState.CurrentState.Id", now -> ItemState.of(now).map(this::node));
    bind.describe("MachineryItemState.CurrentState.Id", "The state's node.");
  }

  private NodeId node(ItemState state) {
    return model.machinery(
        switch (state) {
          case NOT_AVAILABLE -> 5005;
          case OUT_OF_SERVICE -> 5004;
          case NOT_EXECUTING -> 5007;
          case EXECUTING -> 5006;
        });
  }

  private void counters(OperationCounters counters) {
    block(
        "OperationCounters",
        true,
        COUNTERS_TYPE,
        COUNTERS,
        "Running hours and starts, as far as the bridge has seen them.");
    for (OperationCounter counter : OperationCounter.values()) {
      Function<Long, Object> typed = counter.isDuration() ? Long::doubleValue : ULong::valueOf;
      bind.variableOfDrive(
          counter.path, (drive, any) -> counters.of(drive).map(counter::of).map(typed));
    }
  }

  private void identification() {
    block(
        "Identification",
        true,
        IDENTIFICATION_TYPE,
        MODEL_ASSET_AND_NAME,
        "Which drive this is, as its configuration says.");

    bind.constant(
        "Identification.Manufacturer", LocalizedText.english(bind.kind().family().manufacturer()));
    bind.constant("Identification.Model", LocalizedText.english(bind.kind().family().name()));
    bind.setting("Identification.ComponentName", drive -> LocalizedText.english(drive.name()));
    bind.setting("Identification.SerialNumber", DriveSettings::serialNumber);
    bind.setting("Identification.AssetId", drive -> drive.asset().assetId());
  }

  private void block(
      String name, boolean ofDi, int type, List<Integer> optional, String description) {
    NodeName block = model.buildingBlock(bind.path(name), ofDi, description);
    model.add(
        bind.object(), NodeIds.HasAddIn, block.object(model.context()), model.machinery(type));
    model.link(model.instance(bind.path(FOLDER)), NodeIds.HasAddIn, block.id());
    optional.forEach(declaration -> model.addProperty(block.id(), model.machinery(declaration)));
  }
}
