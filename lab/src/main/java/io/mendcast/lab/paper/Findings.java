package io.mendcast.lab.paper;

import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Gathers what a paper's experiments find, clip by clip, as text, CSV and one HTML report. */
public final class Findings {
  /** Starts the display of a stage's progress. */
  public interface Stages {
    Progress start(String title, int steps);
  }

  private final String name;
  private final Stages stages;
  private final HtmlReport html;
  private final StringBuilder text = new StringBuilder();
  private final Map<String, Table> files = new LinkedHashMap<>();
  private String clip = "";

  public Findings(Paper paper, Stages stages) {
    this.stages = stages;
    name = paper.name();
    html = new HtmlReport(paper.title());
  }

  public String toText() {
    return text.toString();
  }

  /** Returns the path of the report. */
  public Path writeTo(ReportFolder folder) throws IOException {
    for (Table file : files.values()) {
      folder.write(file);
    }
    return folder.write(name, html);
  }

  /** What follows is about this clip. */
  public void begin(Clip studied, int runs) {
    if (studied.frames() < 2) {
      throw new IllegalArgumentException(
          studied.name() + " is too short: errors spare the first picture, and it leaves no other");
    }
    clip = studied.name();
    heading("conditions");
    say(
        String.format(
            Locale.ROOT,
            "%d pictures of %dx%d at %.4g a second. Runs: %d. +/- and the bars in plots are 95%% confidence intervals over the runs.",
            studied.frames(),
            studied.format().width(),
            studied.format().height(),
            studied.format().frameRate().perSecond(),
            runs));
  }

  /** Runs a stage on all cores, and returns each input's result in their order. */
  public <I, R> Map<I, R> measure(String stage, List<I> inputs, Jobs.Job<I, R> job)
      throws IOException {
    try (Progress progress = stages.start(clip + ", " + stage, inputs.size())) {
      List<R> results = Jobs.map(inputs, job, progress);
      Map<I, R> byInput = new LinkedHashMap<>();
      for (int i = 0; i < inputs.size(); i++) {
        byInput.put(inputs.get(i), results.get(i));
      }
      return byInput;
    }
  }

  /** For what is not printed: plots, frames and their sections. */
  public HtmlReport page() {
    return html;
  }

  /** Starts a section that is not printed. */
  public HtmlReport section(String title) {
    return html.section(clip + ": " + title);
  }

  public void heading(String title) {
    section(title);
    text.append("== ").append(clip).append(": ").append(title).append('\n');
  }

  public void say(String paragraph) {
    html.paragraph(paragraph);
    text.append(paragraph.replaceAll("(.{1,100})(?: |$)", "$1\n")).append('\n');
  }

  /** Puts a table in the text, the report and a CSV file. */
  public void print(Sheet sheet) {
    text.append(sheet.forPeople().toText()).append('\n');
    show(sheet);
  }

  /** Puts a table in the report and a CSV file. */
  void show(Sheet sheet) {
    html.table(sheet.forPeople());
    file(sheet);
  }

  /** Puts a table in a CSV file alone. */
  public void file(Sheet sheet) {
    sheet.appendTo(files.computeIfAbsent(sheet.name(), unused -> sheet.newFile()), clip);
  }
}
