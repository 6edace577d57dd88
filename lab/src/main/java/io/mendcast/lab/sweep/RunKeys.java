package io.mendcast.lab.sweep;

import io.mendcast.client.Report;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.lab.Scenario;
import io.mendcast.lab.Simulation;
import io.mendcast.link.LinkSender;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proxy.Channel;
import io.mendcast.resilience.Coders;
import io.mendcast.server.Sender;
import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Digests all that decides a run: the pictures, the settings, the seed and the program itself. */
final class RunKeys {
  private static final int KEY_BYTES = 12;

  /** A class of each module that takes part in a run. */
  private static final List<Class<?>> MODULES =
      List.of(
          Picture.class,
          VideoEncoder.class,
          Coders.class,
          RtpPacket.class,
          LinkSender.class,
          Sender.class,
          Channel.class,
          Report.class,
          Simulation.class);

  private final Map<SourceSpec, String> videos = new HashMap<>();
  private final String program;

  RunKeys() throws IOException {
    MessageDigest digest = newDigest();
    for (Path home : MODULES.stream().map(RunKeys::home).distinct().toList()) {
      try (Stream<Path> files = Files.walk(home)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          digest.update(Files.readAllBytes(file));
        }
      }
    }
    program = text(digest);
  }

  String of(Scenario scenario, long seed) throws IOException {
    if (!videos.containsKey(scenario.input())) {
      videos.put(scenario.input(), video(scenario.input()));
    }
    MessageDigest digest = newDigest();
    // Without the path of the clip, which may differ between the machines of one sweep.
    String all =
        program
            + " "
            + videos.get(scenario.input())
            + " "
            + scenario.toString().replace("input=" + scenario.input().input(), "")
            + " "
            + seed;
    digest.update(all.getBytes(StandardCharsets.UTF_8));
    return text(digest);
  }

  private static String video(SourceSpec input) throws IOException {
    MessageDigest digest = newDigest();
    try (VideoSource source = Sources.open(input, notice -> {})) {
      Picture picture = source.format().newPicture();
      while (source.read(picture)) {
        digest.update(picture.luma());
        digest.update(picture.cb());
        digest.update(picture.cr());
      }
      return source.format() + text(digest);
    }
  }

  /** The jar or the folder that a class was loaded from. */
  private static Path home(Class<?> member) {
    return Path.of(
        URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static String text(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, KEY_BYTES);
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
