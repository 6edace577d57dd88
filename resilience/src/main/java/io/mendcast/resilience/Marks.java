package io.mendcast.resilience;

import io.mendcast.resilience.chen.CutOffs;
import io.mendcast.resilience.lie.Variant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the H.263 picture at hand carries, which its label tells the receiver. */
public final class Marks {
  private @Nullable Variant variant;
  private @Nullable CutOffs cutOffs;
  private boolean cutOffsVary;

  public Optional<Variant> variant() {
    return Optional.ofNullable(variant);
  }

  public void setVariant(@Nullable Variant next) {
    variant = next;
  }

  public Optional<CutOffs> cutOffs() {
    return Optional.ofNullable(cutOffs);
  }

  /** Cut-offs that {@code vary} hold for this picture alone. */
  public void setCutOffs(@Nullable CutOffs next, boolean vary) {
    cutOffs = next;
    cutOffsVary = vary;
  }

  boolean cutOffsVary() {
    return cutOffsVary;
  }
}
