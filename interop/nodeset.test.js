// Our nodesets against the OPC Foundation's schema and files, as node-opcua-nodesets ships them
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { DOMParser } from "@xmldom/xmldom";
import { here } from "./support.js";

const official = (name) => here(`node_modules/node-opcua-nodesets/nodesets/${name}`);
const DI = here("../nodeset/di-subset.NodeSet2.xml");
const MACHINERY = here("../nodeset/machinery-subset.NodeSet2.xml");
const TYPES = here("../nodeset/drivebridge.NodeSet2.xml");

/** The nodes and references of a file, with namespace indexes replaced by their URIs. */
function load(file) {
  const text = readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  const root = new DOMParser().parseFromString(text, "text/xml").documentElement;
  const all = (element, tag) => [...element.getElementsByTagName(tag)];
  const uris = all(root, "Uri").map((uri) => uri.textContent);
  const aliases = new Map(all(root, "Alias").map((alias) => [alias.getAttribute("Alias"), alias.textContent]));
  const id = (name) => (aliases.get(name) ?? name).replace(/^ns=(\d+)/, (_, index) => uris[index - 1]);
  const nodes = new Map();
  const references = [];
  for (const node of [...root.childNodes].filter((child) => child.nodeName.startsWith("UA"))) {
    const self = id(node.getAttribute("NodeId"));
    nodes.set(self, {
      nodeClass: node.nodeName,
      dataType: id(node.getAttribute("DataType") ?? "i=24"),
      attributes: ["BrowseName", "IsAbstract", "ValueRank", "ArrayDimensions"].map((name) => node.getAttribute(name)),
      fields: all(node, "Field").map((field) => `${field.getAttribute("Name")}=${field.getAttribute("Value")}`),
    });
    for (const reference of all(node, "Reference")) {
      const ends = [self, id(reference.getAttribute("ReferenceType")), id(reference.textContent)];
      references.push(reference.getAttribute("IsForward") === "false" ? ends.reverse() : ends);
    }
  }
  const version = (model) => ["Version", "PublicationDate"].map((name) => model.getAttribute(name));
  return { nodes, references, version: version(all(root, "Model")[0]), required: all(root, "RequiredModel").map(version) };
}

test("the nodesets validate against the UANodeSet schema", () => {
  assert.doesNotThrow(() => execFileSync("xmllint", ["--noout", "--schema", official("UANodeSet.xsd"), DI, MACHINERY, TYPES]));
});

for (const [name, subset] of [["Di", DI], ["Machinery", MACHINERY]]) {
  test(`our ${name} nodes and references are the official ones, and no mandatory member is missing`, () => {
    const ours = load(subset);
    const theirs = load(official(`Opc.Ua.${name}.NodeSet2.xml`));
    const theirReferences = new Set(theirs.references.map(String));

    assert.deepEqual(ours.version, theirs.version);
    assert.ok(ours.nodes.size > 20);
    for (const [id, node] of ours.nodes) assert.deepEqual(node, theirs.nodes.get(id), id);
    assert.deepEqual(ours.references.filter((reference) => !theirReferences.has(String(reference))), []);
    const mandatory = (id) => theirReferences.has(String([id, "i=37", "i=78"]));
    assert.deepEqual(
      theirs.references.filter(([owner, , member]) => ours.nodes.has(owner) && mandatory(member) && !ours.nodes.has(member)),
      [],
    );
  });
}

/** The ids that our types name and none of the files has. */
function missing(...files) {
  const types = load(TYPES);
  const named = [...types.references.flat(), ...[...types.nodes.values()].map((node) => node.dataType)];
  return named.filter((id) => ![types, ...files].some(({ nodes }) => nodes.has(id)));
}

test("every node that our types name exists", () => {
  assert.deepEqual(missing(load(DI), load(official("Opc.Ua.NodeSet2.xml"))), []);
});

test("our types demand DI 1.01 and UA 1.04, which have all that they name", () => {
  const oldest = [
    load(here("node_modules/nodesets-ua-1.04/nodesets/Opc.Ua.NodeSet2.xml")),
    load(here("node_modules/nodesets-di-1.01/nodesets/Opc.Ua.Di.NodeSet2.xml")),
  ];

  assert.deepEqual(load(TYPES).required, oldest.map((file) => file.version));
  assert.deepEqual(missing(...oldest), []);
});
