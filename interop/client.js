import { join } from "node:path";
import opcua from "node-opcua-client";

const { AttributeIds, OPCUAClient, TimestampsToReturn } = opcua;

/** A node-opcua session that addresses our nodes by their paths. */
export async function connect(url, folder) {
  // node-opcua would otherwise keep its own certificate in the home directory.
  process.env.XDG_CONFIG_HOME = join(folder, "client");
  const client = OPCUAClient.create({ connectionStrategy: { maxRetry: 0 } });
  await client.connect(url);
  const session = await client.createSession();
  const namespace = (await session.readNamespaceArray()).indexOf("urn:drivebridge:drives");
  const id = (path) => `ns=${namespace};s=${path}`;
  const value = (path) => ({ nodeId: id(path), attributeId: AttributeIds.Value });

  return {
    session,
    id,
    close: () => client.disconnect(),
    read: (path) => session.read(value(path)),

    async write(path, dataType, written) {
      return (await session.write({ ...value(path), value: { value: { dataType, value: written } } })).name;
    },

    /** Each argument is [dataType, value]. Returns the status followed by the results. */
    async call(path, ...args) {
      const result = await session.call({
        objectId: id(path.slice(0, path.lastIndexOf("."))),
        methodId: id(path),
        inputArguments: args.map(([dataType, value]) => ({ dataType, value })),
      });
      return [result.statusCode.name, ...(result.outputArguments ?? []).map((output) => output.value)];
    },

    /** Returns a list that fills with the reported values, or the names of bad statuses. */
    async watch(path) {
      const subscription = await session.createSubscription2({
        requestedPublishingInterval: 10,
        publishingEnabled: true,
      });
      const reports = [];
      const item = opcua.ClientMonitoredItem.create(
        subscription,
        value(path),
        { samplingInterval: 0, queueSize: 100 },
        TimestampsToReturn.Both,
      );
      item.on("changed", (data) => reports.push(data.statusCode.isGood() ? data.value.value : data.statusCode.name));
      return reports;
    },
  };
}
