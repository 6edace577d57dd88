package io.mendcast.app.demo;

import io.mendcast.app.console.Lockstep;
import io.mendcast.proto.v1.ChannelState;
import io.mendcast.resilience.SchemeSpec;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.io.IOException;
import java.util.List;

/** The demo's two streams under one choice of codec and scheme. */
record DemoPair(DemoChoice choice, DemoLink protectedLink, DemoLink plain)
    implements AutoCloseable {
  /** Gives the conditions for a codec and a scheme, or refuses them. */
  interface Setup {
    DemoLink.Conditions of(DemoChoice choice);
  }

  static DemoPair open(
      PictureTee video, DemoChoice choice, Setup setup, Lockstep screens, MeterRegistry registry)
      throws IOException {
    DemoLink.Conditions conditions = setup.of(choice);
    // Both have the same profile, so that the difference is the scheme's alone.
    DemoLink plain =
        new DemoLink(
            video,
            SchemeSpec.NONE,
            setup
                .of(new DemoChoice(choice.codec(), SchemeSpec.NONE))
                .inProfile(conditions.coding().profile()),
            screens.addViewer(),
            registry,
            Tags.of("stream", "unprotected"));
    try {
      DemoLink protectedLink =
          new DemoLink(
              video,
              choice.scheme(),
              conditions,
              screens.addViewer(),
              registry,
              Tags.of("stream", "protected"));
      return new DemoPair(choice, protectedLink, plain);
    } catch (IOException | RuntimeException e) {
      plain.close();
      throw e;
    }
  }

  List<DemoLink> links() {
    return List.of(protectedLink, plain);
  }

  /** Changes both channels alike. */
  ChannelState change(ChannelState patch) {
    plain.change(patch);
    return protectedLink.change(patch);
  }

  void stop() {
    links().forEach(DemoLink::stop);
  }

  @Override
  public void close() {
    links().forEach(DemoLink::close);
  }
}
