package io.mendcast.lab.webrtc;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.mendcast.lab.congestion.TimeSeries;
import io.mendcast.lab.speed.TempFile;
import io.mendcast.lab.speed.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One page calls itself through the proxy. That happens in a process of its own, in a network
 * namespace with nothing but loopback, so that no packet can go another way.
 *
 * @param codec {@code H264} or {@code AV1}
 * @param kbps the rate that WebRTC is pinned to or, with a {@code trace}, its ceiling
 * @param trace a Mahimahi trace for the forward direction, or empty
 */
public record WebRtcCall(
    String y4m, int frames, String codec, int kbps, double loss, double burst, String trace) {
  /** What a call showed. {@code wireKbps} is what was sent. */
  public record Result(
      double psnr,
      double wireKbps,
      double delayMillisP50,
      double delayMillisP95,
      List<TimeSeries.Second> seconds) {}

  static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  /** Why no call can be made here, if none can. */
  public static Optional<String> obstacle() {
    if (Tool.find("chromium", "--version").isEmpty()) {
      return Optional.of("chromium is not on the PATH or does not run");
    }
    try {
      new Tool("unshare", "").call("-rnpf --mount-proc ip link set lo up");
      return Optional.empty();
    } catch (IOException refused) {
      return Optional.of("it needs a network namespace, made with Linux's unshare and ip");
    }
  }

  /** Takes as long as the frames last. */
  public Result run() throws IOException {
    try (TempFile result = new TempFile(".json")) {
      new Tool("unshare", "")
          .call(
              "-rnpf --mount-proc --kill-child sh -c",
              "ip link set lo up && exec \"$@\"",
              "sh",
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-cp",
              System.getProperty("java.class.path"),
              CallHost.class.getName(),
              GSON.toJson(this),
              result.path().toString());
      return GSON.fromJson(Files.readString(result.path()), Result.class);
    }
  }
}
