package io.mendcast.lab.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where an experiment leaves its files. Opened first, so that a bad path costs no long run. */
public final class ReportFolder {
  private final Path folder;

  public ReportFolder(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException("cannot write results to " + folder + ": it is not a folder");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(folder)) {
      throw new IOException("cannot write results to " + folder + ": permission denied");
    }
    this.folder = folder;
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  public Path write(Table table) throws IOException {
    return Files.writeString(folder.resolve(table.name() + ".csv"), table.toCsv());
  }

  public Path write(String name, HtmlReport report) throws IOException {
    return Files.writeString(folder.resolve(name + ".html"), report.toHtml());
  }
}
