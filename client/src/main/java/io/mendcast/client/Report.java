package io.mendcast.client;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import io.mendcast.codec.Outcome;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The figures of a run, or their means over runs, as {@code --report} writes them. */
public final class Report {
  public static final int FORMAT_VERSION = 1;

  private final Map<String, Double> figures;

  private Report(Map<String, Double> figures) {
    this.figures = figures;
  }

  public static Report of(ReceiverStats stats) {
    Map<String, Number> all = new LinkedHashMap<>();
    all.put("frames", stats.frames().shown());
    all.put("frames_frozen", stats.frames().frozen());
    all.put("frames_late", stats.frames().late());
    all.put("frames_scored", stats.score().frames());
    all.put("psnr_y", stats.score().psnrY());
    all.put("psnr_y_on_time", stats.timeliness().score().psnrY());
    all.put("delay_ms_p50", stats.timeliness().delay().p50());
    all.put("delay_ms_p95", stats.timeliness().delay().p95());
    all.put("ssim", stats.score().ssim());
    all.put("estimated_psnr_y", stats.meanEstimate().psnrY());
    all.put("wire_kbps", stats.wireKbps());
    all.put("received_kbps", stats.receivedKbps());
    all.put("packets_received", stats.packets().received());
    all.put("packets_lost", stats.packets().lost());
    all.put("packets_late", stats.packets().late());
    all.put("packets_duplicate", stats.packets().duplicate());
    all.put("packets_salvaged", stats.packets().salvaged());
    all.put("packets_rebuilt", stats.repairs().rebuilt());
    all.put("packets_resent", stats.repairs().resent());
    all.put("packets_corrected", stats.repairs().corrected());
    all.put("packets_ruined", stats.repairs().ruined());
    all.put("packets_unrepaired", stats.unrepaired());
    if (stats.relayed().received() > 0) {
      all.put("packets_missed", stats.relayed().missed());
      all.put("datagrams_forwarded", stats.relayed().forwarded());
    }
    all.put("frames_redecoded", stats.repairs().redecoded());
    all.put("jitter_ms", stats.jitterSeconds() * 1000);
    for (Outcome outcome : Outcome.values()) {
      all.put("macroblocks_" + outcome.name().toLowerCase(Locale.ROOT), stats.macroblocks(outcome));
    }
    all.put("extracted_bits", stats.extractedBits());
    Map<String, Double> figures = new LinkedHashMap<>();
    all.forEach((name, value) -> figures.put(name, value.doubleValue()));
    return new Report(figures);
  }

  /** Each figure's mean over one run or more. */
  public static Report mean(List<Report> runs) {
    Map<String, Double> means = new LinkedHashMap<>(runs.get(0).figures);
    means.replaceAll(
        (name, first) -> runs.stream().mapToDouble(run -> run.get(name)).average().orElse(first));
    return new Report(means);
  }

  /** Adds or replaces a figure, such as a {@code wire_kbps} that was counted at the sender. */
  public Report with(String name, double value) {
    Map<String, Double> changed = new LinkedHashMap<>(figures);
    changed.put(name, value);
    return new Report(changed);
  }

  /** The figures' names, in the order of the JSON. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(figures.keySet());
  }

  /** Returns NaN for a figure that was not measured. */
  public double get(String name) {
    return figures.getOrDefault(name, Double.NaN);
  }

  /** Leaves out the figures that were not measured. */
  public String toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format_version", FORMAT_VERSION);
    figures.forEach(
        (name, value) -> {
          if (Double.isFinite(value)) {
            json.addProperty(name, rounded(value));
          }
        });
    return new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n";
  }

  /** A figure as the JSON states it. */
  public static BigDecimal rounded(double value) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(4, RoundingMode.HALF_EVEN).stripTrailingZeros();
    // A negative scale would be written with an exponent.
    return rounded.setScale(Math.max(0, rounded.scale()));
  }
}
