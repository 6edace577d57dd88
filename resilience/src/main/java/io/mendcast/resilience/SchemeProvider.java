package io.mendcast.resilience;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The schemes of one package. Name an implementation in this module's {@code
 * META-INF/services/io.mendcast.resilience.SchemeProvider}, and every command offers them.
 */
public interface SchemeProvider {
  /** By the names that users write, in the order in which help lists them. */
  List<Map.Entry<String, Scheme>> schemes();

  /** For H.263 schemes that tell the receiver something: a new field for one stream's labels. */
  default Optional<LabelField> newLabelField() {
    return Optional.empty();
  }
}
