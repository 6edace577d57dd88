package io.mendcast.app;

import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists what a program can call of the entry points, and of every type in their signatures. */
final class JavaSurface {
  private static final String ENTRY_POINTS =
      "video.Picture video.VideoSource video.Sources video.Sinks video.TestScene video.Quality"
          + " codec.VideoEncoder codec.VideoDecoder codec.EncoderSettings resilience.Coders resilience.SchemeSpec"
          + " server.Sender server.LiveSender client.Receiver client.LiveReceiver"
          + " proxy.LossyProxy proxy.Channel proxy.ChannelSettings lab.Simulation";
  private static final Pattern OURS = Pattern.compile("io\\.mendcast\\.(?:[a-z]+\\.)+[A-Z][\\w$]*");

  private JavaSurface() {}

  public static void main(String[] args) throws ClassNotFoundException {
    signatures().forEach(System.out::println);
  }

  static Set<String> signatures() throws ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    Set<String> seen = new TreeSet<>();
    Deque<String> open = new ArrayDeque<>();
    Stream.of(ENTRY_POINTS.split(" ")).forEach(name -> open.add("io.mendcast." + name));
    while (!open.isEmpty()) {
      String name = open.remove();
      for (String line : seen.add(name) ? signaturesOf(Class.forName(name)) : List.<String>of()) {
        lines.add(
            line.replaceAll("java\\.(lang|util)\\.|io\\.mendcast\\.|public |synchronized ", ""));
        OURS.matcher(line).results().forEach(type -> open.add(type.group()));
      }
    }
    return lines;
  }

  private static List<String> signaturesOf(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString().replace("sealed ", "")));
    Stream.of(type.getGenericInterfaces())
        .forEach(parent -> lines.add(type.getName() + " implements " + parent.getTypeName()));
    Stream.of(type.getDeclaredFields())
        .filter(JavaSurface::isPublic)
        .forEach(field -> lines.add(field.toGenericString()));
    Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(JavaSurface::isPublic)
        .forEach(method -> lines.add(method.toGenericString()));
    return lines;
  }

  private static boolean isPublic(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }
}
