package io.mendcast.resilience.resync;

import io.mendcast.resilience.LabelField;
import io.mendcast.resilience.Scheme;
import io.mendcast.resilience.SchemeProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The variants of Lie's paper, and its baseline. */
public final class ResyncSchemes implements SchemeProvider {
  @Override
  public List<Map.Entry<String, Scheme>> schemes() {
    List<Map.Entry<String, Scheme>> schemes = new ArrayList<>();
    schemes.add(Map.entry("resync", new Resynchronization(null)));
    for (Variant variant : Variant.values()) {
      schemes.add(Map.entry(variant.schemeName(), new Resynchronization(variant)));
    }
    schemes.add(Map.entry("armp", new ExtraMarkers()));
    return schemes;
  }

  @Override
  public Optional<LabelField> newLabelField() {
    return Optional.of(new ResyncField());
  }
}
