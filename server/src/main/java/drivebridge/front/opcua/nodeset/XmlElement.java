package drivebridge.front.opcua.nodeset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** An element of an XML file in the jar, addressed by local names. */
record XmlElement(Element element) {
  static XmlElement parse(String resource) {
    try (InputStream input =
        requireNonNull(XmlElement.class.getResourceAsStream(resource), resource)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      return new XmlElement(factory.newDocumentBuilder().parse(input).getDocumentElement());
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("cannot read " + resource, e);
    }
  }

  String name() {
    return element.getLocalName();
  }

  String text() {
    return element.getTextContent().strip();
  }

  String attribute(String name, String otherwise) {
    return element.hasAttribute(name) ? element.getAttribute(name) : otherwise;
  }

  List<XmlElement> children() {
    List<XmlElement> children = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children.add(new XmlElement(child));
      }
    }
    return children;
  }

  Optional<XmlElement> find(String name) {
    return children().stream().filter(child -> child.name().equals(name)).findFirst();
  }

  XmlElement child(String name) {
    return find(name).orElseThrow(() -> new IllegalArgumentException(name() + " lacks " + name));
  }
}
