package io.mendcast.server.protect;

import io.mendcast.resilience.LinkScheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Walks downhill over the {@link Forecast}s of neighbouring plans. */
final class Planner {
  private static final int[] SLICE_BYTES = {120, 160, 210, 280, 370, 480, 620, 800, 1000, 1200};
  private static final double[] REPAIRS = {
    0, 0.04, 0.07, 0.1, 0.14, 0.18, 0.22, 0.27, 0.33, 0.4, 0.48, 0.58, 0.7, 0.85, 1.05, 1.3, 1.7,
    2.3, 3.2
  };
  private static final double[] FAILURES = {1e-6, 1e-3, 1e-2, 5e-2, 0.2};

  /** Indices into the three tables. */
  private record Choice(int slice, int repair, int failures) {}

  private final boolean repairs;
  private final boolean corrects;
  private Choice choice = new Choice(SLICE_BYTES.length - 1, 0, 0);

  Planner(Set<LinkScheme> parts) {
    repairs = parts.contains(LinkScheme.FEC);
    corrects = parts.contains(LinkScheme.ECC);
  }

  /** Takes at most so many steps from the last plan, which bounds the time that it takes. */
  Plan best(Situation situation, int steps) {
    Map<Choice, Double> costs = new HashMap<>();
    Comparator<Choice> byCost =
        Comparator.comparingDouble(
            each -> costs.computeIfAbsent(each, unused -> cost(plan(each), situation)));
    for (int step = 0; step < steps; step++) {
      choice = neighbours(situation).min(byCost).orElseThrow();
    }
    return plan(choice);
  }

  /**
   * The present choice comes first, so that it wins a tie. Too little repair is no better than
   * none, so there are leaps.
   */
  private Stream<Choice> neighbours(Situation situation) {
    List<Choice> near = new ArrayList<>(List.of(choice));
    for (int slice = choice.slice - 1; slice <= choice.slice + 1; slice++) {
      for (int repair = choice.repair - 1; repair <= choice.repair + 1; repair++) {
        near.add(new Choice(slice, repair, choice.failures));
      }
    }
    near.add(new Choice(choice.slice, choice.repair, choice.failures - 1));
    near.add(new Choice(choice.slice, choice.repair, choice.failures + 1));
    near.add(new Choice(choice.slice, 0, 0));
    double loss = situation.link().loss();
    int ample = Math.abs(Arrays.binarySearch(REPAIRS, 2 * loss / (1 - loss) + 0.1) + 1);
    near.add(
        new Choice(
            Math.min(choice.slice, 4), Math.min(REPAIRS.length - 1, ample), choice.failures));
    return near.stream()
        .filter(
            each ->
                each.slice >= 0
                    && each.slice < SLICE_BYTES.length
                    && each.failures >= 0
                    && each.failures < FAILURES.length
                    && each.repair >= 0
                    && each.repair < (repairs ? REPAIRS.length : 1));
  }

  private Plan plan(Choice chosen) {
    return new Plan(
        SLICE_BYTES[chosen.slice],
        REPAIRS[chosen.repair],
        corrects ? FAILURES[chosen.failures] : 1);
  }

  private static double cost(Plan plan, Situation situation) {
    int bytes = plan.guardedBytes(plan.sliceBytes(), situation.link());
    return bytes > Plan.MAX_PACKET_BYTES ? bytes : new Forecast(situation, plan).costDb();
  }
}
