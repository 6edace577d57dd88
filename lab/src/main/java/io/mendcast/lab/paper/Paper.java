package io.mendcast.lab.paper;

import io.mendcast.lab.report.Clip;
import java.io.IOException;
import java.util.List;

/** The experiments of one paper. */
public interface Paper {
  /** Names the report's file. */
  String name();

  String title();

  List<String> usualClips();

  /** Runs everything on one clip, repeating each random trial with the seeds below {@code runs}. */
  void study(Clip clip, int runs, Findings findings) throws IOException;
}
