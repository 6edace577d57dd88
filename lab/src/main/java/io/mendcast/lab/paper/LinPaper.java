package io.mendcast.lab.paper;

import io.mendcast.lab.report.Clip;
import java.io.IOException;
import java.util.List;

/** The experiments of Lin's paper on difference expansion in intra pictures. */
public final class LinPaper implements Paper {
  private static final int MOST_PICTURES = 100;

  @Override
  public String name() {
    return "lin";
  }

  @Override
  public String title() {
    return "Lin and others: reversible embedding in intra pictures";
  }

  @Override
  public List<String> usualClips() {
    return List.of("foreman_qcif", "carphone_qcif");
  }

  @Override
  public void study(Clip clip, int runs, Findings findings) throws IOException {
    Clip start = clip.first(MOST_PICTURES);
    findings.begin(start, runs);
    new LinTables(start, runs, findings).report();
  }
}
