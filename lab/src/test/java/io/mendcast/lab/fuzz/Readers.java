package io.mendcast.lab.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.capture.CapturedStream;
import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtsp.Challenge;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.proto.rtsp.RtspFraming;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.v1.Control;
import io.mendcast.resilience.Coders;
import io.mendcast.server.Sender;
import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.FullHttpRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives bytes to each kind of reader. A refusal with a message is no failure; all else is. */
final class Readers {
  private static final long MOST_SAMPLES = 4_000_000;
  private static final int MOST_FRAMES = 10_000;

  private Readers() {}

  static long codedFile(byte[] bytes) {
    try {
      return drain(Coders.openFile(new ByteArrayInputStream(bytes), Concealment.MOTION));
    } catch (IOException | UnsupportedStreamException refusal) {
      return 0;
    }
  }

  static long y4m(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".y4m"), bytes);
    try {
      return drain(Sources.open(SourceSpec.of(file.toString()), notice -> {}));
    } catch (IOException refusal) {
      return 0;
    } finally {
      Files.delete(file);
    }
  }

  private static long drain(VideoSource source) throws IOException {
    try (source) {
      Picture picture = source.format().newPicture();
      long frames = 0;
      while (frames * picture.luma().length < MOST_SAMPLES && source.read(picture)) {
        frames++;
      }
      return frames;
    }
  }

  static long receiver(List<byte[]> datagrams) {
    return receiver(datagrams, reply -> {});
  }

  static long receiver(List<byte[]> datagrams, Consumer<byte[]> replies) {
    int[] shown = {0};
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100_000_000, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame ->
                assertThat(++shown[0]).as("frames from a moment's packets").isLessThan(MOST_FRAMES),
            replies,
            0);
    try {
      long nanos = 0;
      for (byte[] datagram : datagrams) {
        nanos += Capture.STEP_NANOS;
        receiver.onDatagram(datagram, nanos);
      }
      receiver.finish(nanos);
    } catch (UnsupportedStreamException refusal) {
      return 0;
    }
    return shown[0];
  }

  static long relay(List<byte[]> datagrams) {
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100_000_000, 1), codec -> null, null, frame -> {}, reply -> {}, 0);
    receiver.relayTo((flow, datagram) -> assertThat(datagram.length).isLessThan(1 << 16), false);
    long nanos = 0;
    try {
      for (byte[] datagram : datagrams) {
        nanos += Capture.STEP_NANOS;
        receiver.onDatagram(datagram, nanos);
      }
      receiver.finish(nanos);
    } catch (UnsupportedStreamException refusal) {
      return 0;
    }
    return receiver.stats().relayed().forwarded();
  }

  static long sender(List<byte[]> datagrams) {
    Sender sender = Capture.sender("auto");
    sender.encode(Capture.picture(0));
    long nanos = 0;
    for (byte[] datagram : datagrams) {
      nanos += Capture.STEP_NANOS;
      sender.advance(nanos, sent -> {});
      sender.receive(datagram, nanos);
    }
    sender.encode(Capture.picture(1));
    return sender.stats().feedback().reports();
  }

  /** RTCP as it is, and a bare message under a checksum that holds. */
  static byte[] sealControl(byte[] datagram) {
    try {
      Control control = Control.parseFrom(datagram);
      RtcpPacket message =
          control.hasStreamInfo()
              ? ControlMessages.wrap(control.getStreamInfo())
              : control.hasSignatures()
                  ? ControlMessages.wrap(control.getSignatures())
                  : control.hasLinkReport()
                      ? ControlMessages.wrap(1, control.getLinkReport())
                      : ControlMessages.wrap(1, control.getQualityReport());
      int ssrc = control.getStreamInfo().getSsrc() | control.getSignatures().getSsrc();
      return Rtcp.write(List.of(new RtcpPacket.ReceiverReport(ssrc, List.of()), message));
    } catch (InvalidProtocolBufferException notAMessage) {
      return datagram;
    }
  }

  static long sdp(byte[] bytes) {
    Optional<SessionDescription> description =
        SessionDescription.parse(new String(bytes, StandardCharsets.UTF_8));
    List<byte[]> headers =
        description
            .flatMap(
                each ->
                    PayloadFormat.named(each.encoding())
                        .map(format -> format.headers(each.parameters())))
            .orElse(List.of());
    try {
      Coders.decoder(Codec.H264, Concealment.MOTION).readHeaders(headers);
    } catch (UnsupportedStreamException refusal) {
      return 0;
    }
    return headers.size();
  }

  static long rtsp(byte[] bytes) {
    EmbeddedChannel connection = new EmbeddedChannel();
    RtspFraming.addTo(connection.pipeline(), packet -> {});
    long transports = 0;
    try {
      connection.writeInbound(Unpooled.wrappedBuffer(bytes));
      for (Object message : connection.inboundMessages()) {
        if (message instanceof FullHttpRequest request) {
          String proof = request.headers().get("Authorization", "");
          Credentials login = Credentials.parse("ann:s3cret");
          Challenge.usable(List.of(proof))
              .forEach(offer -> login.answer(offer, "PLAY", "/", 1, "c"));
          login.areProvedBy(proof, Credentials.challenge("1"), "PLAY");

          transports += Transport.parse(request.headers().get("Transport", "")).stream().count();
        }
      }
    } catch (TooLongFrameException refusal) {
      return 0;
    } finally {
      connection.releaseInbound();
      connection.releaseOutbound();
    }
    return transports;
  }

  static long capture(byte[] bytes) {
    long[] shown = {0};
    try {
      var capture = new io.mendcast.client.capture.Capture(() -> new ByteArrayInputStream(bytes));
      CapturedStream stream = capture.streams().get(0);
      assertThat(stream + stream.proxyFlags()).doesNotContain("NaN", "Infinity");
      capture.play(
          stream,
          new Receiver(
              new ReceiverSettings(100_000_000, 1),
              codec -> Coders.decoder(codec, Concealment.MOTION),
              null,
              frame -> shown[0]++,
              reply -> {},
              capture.startNanos()),
          () -> shown[0] > MOST_FRAMES);
    } catch (IOException | UnsupportedStreamException refusal) {
      return 0;
    }
    return shown[0];
  }
}
