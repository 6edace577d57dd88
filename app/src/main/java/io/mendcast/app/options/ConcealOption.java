package io.mendcast.app.options;

import io.mendcast.codec.Concealment;
import picocli.CommandLine.Option;

/** The choice of concealment, for every command that decodes. */
public final class ConcealOption {
  @Option(
      names = "--conceal",
      paramLabel = "copy|spatial|motion",
      description = "How to fill in what is lost (default: motion).")
  private Concealment concealment = Concealment.MOTION;

  public Concealment concealment() {
    return concealment;
  }
}
