import { join } from "node:path";
import opcua from "node-opcua-client";

const { AttributeIds, OPCUAClient, TimestampsToReturn } = opcua;

/** A node-opcua session that addresses our nodes by their paths. */
export async function connect(url, folder, { policy, user, ...more } = {}) {
  // node-opcua would otherwise keep its own certificate in the home directory.
  process.env.XDG_CONFIG_HOME = join(folder, "client");
  const client = OPCUAClient.create({
    connectionStrategy: { maxRetry: 0 },
    ...(policy && { securityMode: "SignAndEncrypt", securityPolicy: policy }),
    ...more,
  });
  const channel = { renewals: 0, losses: 0 };
  client.on("security_token_renewed", () => channel.renewals++);
  client.on("connection_lost", () => channel.losses++);
  let session;
  try {
    await client.connect(url);
    session = await client.createSession(user && { type: opcua.UserTokenType.UserName, ...user });
  } catch (error) {
    await client.disconnect();
    throw error;
  }
  const namespace = (await session.readNamespaceArray()).indexOf("urn:drivebridge:drives");
  const id = (path) => `ns=${namespace};s=${path}`;
  const value = (path) => ({ nodeId: id(path), attributeId: AttributeIds.Value });
  const method = (path) => ({ objectId: id(path.slice(0, path.lastIndexOf("."))), methodId: id(path) });

  /** Each write is [path, dataType, value], and all go in one request. Returns each status. */
  async function writeAll(writes) {
    const nodes = writes.map(([path, dataType, written]) => ({ ...value(path), value: { value: { dataType, value: written } } }));
    return (await session.write(nodes)).map((status) => status.name);
  }

  const subscribe = () => session.createSubscription2({ requestedPublishingInterval: 10, publishingEnabled: true });

  return {
    session,
    channel,
    id,
    close: () => client.disconnect(),
    read: (path) => session.read(value(path)),

    write: async (...write) => (await writeAll([write]))[0],
    writeAll,

    /** Calls methods without arguments in one request, and returns each status. */
    callAll: async (paths) => (await session.call(paths.map(method))).map((result) => result.statusCode.name),

    /** Each argument is [dataType, value]. Returns the status followed by the results. */
    async call(path, ...args) {
      const result = await session.call({
        ...method(path),
        inputArguments: args.map(([dataType, value]) => ({ dataType, value })),
      });
      return [result.statusCode.name, ...(result.outputArguments ?? []).map((output) => output.value)];
    },

    /** Returns a list that fills with the given fields of the Server object's events. */
    async events(fields) {
      const events = [];
      const subscription = await subscribe();
      const item = await subscription.monitor(
        { nodeId: "i=2253", attributeId: AttributeIds.EventNotifier },
        { queueSize: 100, filter: opcua.constructEventFilter(fields) },
        TimestampsToReturn.Both,
      );
      item.on("changed", (values) => events.push(values.map(({ value }) => String(value))));
      return events;
    },

    /** Returns a list that fills with the reported values, or the names of bad statuses. */
    async watch(path) {
      const subscription = await subscribe();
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
