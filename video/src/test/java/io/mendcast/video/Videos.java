package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes and reads small videos for the tests. */
final class Videos {
  private Videos() {}

  static VideoFormat format(int width, int height) {
    return new VideoFormat(width, height, FrameRate.of(30));
  }

  static Picture scene(int width, int height, int frame) {
    Picture picture = new Picture(width, height);
    new TestScene(format(width, height)).render(frame, picture);
    return picture;
  }

  static Path write(Path file, Picture... pictures) throws IOException {
    try (VideoSink sink =
        Sinks.open(file.toString(), format(pictures[0].width(), pictures[0].height()))) {
      for (Picture picture : pictures) {
        sink.write(picture);
      }
    }
    return file;
  }

  static List<Picture> read(SourceSpec spec, List<String> notices) throws IOException {
    List<Picture> pictures = new ArrayList<>();
    try (VideoSource source = Sources.open(spec, notices::add)) {
      Picture picture = source.format().newPicture();
      while (source.read(picture)) {
        pictures.add(picture.copy());
      }
    }
    return pictures;
  }

  static String ffmpeg(Object... arguments) throws IOException {
    Prerequisites.requireTool("ffmpeg");
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-y"));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(log).isZero();
    return log;
  }
}
