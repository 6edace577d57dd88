package io.mendcast.resilience.expansion;

import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeProvider;
import java.util.List;
import java.util.Map;

/** The three features of Lin's paper. */
public final class ExpansionSchemes implements SchemeProvider {
  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    return List.of(
        Map.entry("de-queen", new HiddenFeatures(Measure::queens)),
        Map.entry("de-mean", new HiddenFeatures(Measure::means)),
        Map.entry("de-dct", new HiddenFeatures(Measure::frequencies)));
  }
}
