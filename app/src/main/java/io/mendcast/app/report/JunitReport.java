package io.mendcast.app.report;

import io.mendcast.client.Report;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The verdicts of a run's requirements, in the XML that CI servers read. */
final class JunitReport {
  private JunitReport() {}

  /** {@code error} is why the run itself failed, if it did. It has a test case of its own. */
  static String of(
      String command, List<Requirement> requirements, Report report, Optional<String> error) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "mendcast " + command);
      xml.writeAttribute(
          "tests",
          Integer.toString(
              requirements.size() + (error.isPresent() || requirements.isEmpty() ? 1 : 0)));
      xml.writeAttribute(
          "failures",
          Long.toString(
              requirements.stream().filter(each -> each.failure(report).isPresent()).count()));
      xml.writeAttribute("errors", error.isPresent() ? "1" : "0");
      if (error.isPresent() || requirements.isEmpty()) {
        testCase(xml, command, "runs", "error", error);
      }
      for (Requirement requirement : requirements) {
        testCase(xml, command, requirement.toString(), "failure", requirement.failure(report));
      }
      xml.writeStartElement("system-out");
      xml.writeCharacters(report.toJson());
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("writing to a string cannot fail", e);
    }
    return text + "\n";
  }

  private static void testCase(
      XMLStreamWriter xml, String command, String name, String kind, Optional<String> problem)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "mendcast." + command);
    xml.writeAttribute("name", name);
    if (problem.isPresent()) {
      xml.writeEmptyElement(kind);
      xml.writeAttribute("message", problem.get().replaceAll("\\p{Cc}", " "));
    }
    xml.writeEndElement();
  }
}
