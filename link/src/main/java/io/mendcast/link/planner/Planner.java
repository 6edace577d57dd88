package io.mendcast.link.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Walks downhill over the {@link CostModel}s of neighbouring plans. */
final class Planner {
  private static final int[] PAYLOAD_BYTES = {120, 160, 210, 280, 370, 480, 620, 800, 1000, 1200};
  private static final double[] FEC_RATIOS = {
    0, 0.04, 0.07, 0.1, 0.14, 0.18, 0.22, 0.27, 0.33, 0.4, 0.48, 0.58, 0.7, 0.85, 1.05, 1.3, 1.7,
    2.3, 3.2
  };
  private static final double[] ECC_FAILURES = {1e-6, 1e-3, 1e-2, 5e-2, 0.2};

  /** Indices into the three tables. */
  private record Choice(int payload, int fec, int failures) {}

  private final boolean usesFec;
  private final boolean usesEcc;
  private final int maxDatagramBytes;
  private Choice choice = new Choice(PAYLOAD_BYTES.length - 1, 0, 0);

  Planner(LinkConfig config) {
    usesFec = config.fec();
    usesEcc = config.ecc();
    maxDatagramBytes = config.maxDatagramBytes();
  }

  /** Takes at most so many steps from the last plan, which bounds the time that it takes. */
  ProtectionPlan best(PlannerInput input, int steps) {
    Map<Choice, Double> costs = new HashMap<>();
    Comparator<Choice> byCost =
        Comparator.comparingDouble(
            each ->
                costs.computeIfAbsent(
                    each, unused -> new CostModel(input, plan(each, input)).costDb()));
    for (int step = 0; step < steps; step++) {
      choice = neighbours(input).min(byCost).orElseThrow();
    }
    return plan(choice, input);
  }

  /**
   * The present choice comes first, so that it wins a tie. Too little FEC is no better than none,
   * so there are leaps.
   */
  private Stream<Choice> neighbours(PlannerInput input) {
    List<Choice> near = new ArrayList<>(List.of(choice));
    for (int payload = choice.payload - 1; payload <= choice.payload + 1; payload++) {
      for (int fec = choice.fec - 1; fec <= choice.fec + 1; fec++) {
        near.add(new Choice(payload, fec, choice.failures));
      }
    }
    near.add(new Choice(choice.payload, choice.fec, choice.failures - 1));
    near.add(new Choice(choice.payload, choice.fec, choice.failures + 1));
    near.add(new Choice(choice.payload, 0, 0));
    double loss = input.link().loss();
    int ample = Math.abs(Arrays.binarySearch(FEC_RATIOS, 2 * loss / (1 - loss) + 0.1) + 1);
    near.add(
        new Choice(
            Math.min(choice.payload, 4), Math.min(FEC_RATIOS.length - 1, ample), choice.failures));
    return near.stream()
        .filter(
            each ->
                each.payload >= 0
                    && each.payload < PAYLOAD_BYTES.length
                    && each.failures >= 0
                    && each.failures < ECC_FAILURES.length
                    && each.fec >= 0
                    && each.fec < (usesFec ? FEC_RATIOS.length : 1));
  }

  private ProtectionPlan plan(Choice chosen, PlannerInput input) {
    return new ProtectionPlan(
            PAYLOAD_BYTES[chosen.payload],
            FEC_RATIOS[chosen.fec],
            usesEcc ? ECC_FAILURES[chosen.failures] : 1)
        .within(maxDatagramBytes, input.link());
  }
}
