package io.mendcast.app.demo;

import io.mendcast.app.console.Lockstep;
import io.mendcast.codec.Codec;
import io.mendcast.codec.Profile;
import io.mendcast.lab.RunResult;
import io.mendcast.proto.v1.ChannelState;
import io.mendcast.resilience.SchemeSpec;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The demo's streams under one choice of codec and schemes. */
record DemoRound(DemoChoice choice, List<DemoLink> links) implements AutoCloseable {
  /** Gives the conditions for a codec and a scheme, or refuses them. */
  interface Setup {
    DemoLink.Conditions of(Codec codec, SchemeSpec scheme);
  }

  static DemoRound open(
      PictureTee video, DemoChoice choice, Setup setup, Lockstep screens, MeterRegistry registry)
      throws IOException {
    List<DemoLink> links = new ArrayList<>();
    try {
      for (SchemeSpec scheme : choice.schemes()) {
        links.add(
            new DemoLink(
                video,
                scheme,
                conditions(choice, scheme, setup),
                screens.addViewer(),
                registry,
                Tags.of("stream", DemoChoice.STREAMS.get(links.size()))));
      }
      return new DemoRound(choice, List.copyOf(links));
    } catch (IOException | RuntimeException e) {
      links.forEach(DemoLink::close);
      throw e;
    }
  }

  /**
   * All have the protected stream's profile where they can, so that the difference is the schemes'
   * alone.
   */
  static DemoLink.Conditions conditions(DemoChoice choice, SchemeSpec scheme, Setup setup) {
    Profile profile = setup.of(choice.codec(), choice.scheme()).coding().profile();
    return setup
        .of(choice.codec(), scheme)
        .inProfile(
            scheme.allowsHighProfile() || scheme.equals(choice.scheme())
                ? profile
                : Profile.BASELINE);
  }

  List<RunResult> results() {
    return links.stream().map(DemoLink::result).toList();
  }

  /** Changes all channels alike. */
  ChannelState change(ChannelState patch) {
    links.stream().skip(1).forEach(link -> link.change(patch));
    return links.get(0).change(patch);
  }

  void stop() {
    links.forEach(DemoLink::stop);
  }

  @Override
  public void close() {
    links.forEach(DemoLink::close);
  }
}
